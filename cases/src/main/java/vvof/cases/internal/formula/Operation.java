package vvof.cases.internal.formula;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Everything that a formula can compute. An operation of one argument ignores the second. */
enum Operation {
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  NEGATE(1),
  SQUARE(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  EXP(1),
  LOG(1),
  LOG10(1),
  SQRT(1),
  CBRT(1),
  POW(2),
  HYPOT(2),
  ABS(1),
  SIGN(1),
  STEP(1),
  FLOOR(1),
  CEIL(1),
  MOD(2),
  MIN(2),
  MAX(2);

  private final int arity;

  Operation(int arity) {
    this.arity = arity;
  }

  /** The operations that are called by name, which are all but the operators. */
  static Map<String, Operation> functions() {
    Set<Operation> operators = Set.of(ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, SQUARE);
    Map<String, Operation> functions = new LinkedHashMap<>();
    for (Operation operation : values()) {
      if (!operators.contains(operation)) {
        functions.put(operation.name().toLowerCase(Locale.ROOT), operation);
      }
    }
    return functions;
  }

  int arity() {
    return arity;
  }

  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case SQUARE -> a * a;
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case POW -> Math.pow(a, b);
      case HYPOT -> Math.sqrt(a * a + b * b);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case STEP -> Math.min(1, Math.signum(a) + 1);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case MOD -> a - b * Math.floor(a / b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
    };
  }

  /** Sets {@code a[n] = apply(a[n], b[n])}. The common operations get loops that vectorise. */
  void applyToAll(double[] a, double[] b, int count) {
    switch (this) {
      case ADD -> {
        for (int n = 0; n < count; n++) {
          a[n] += b[n];
        }
      }
      case SUBTRACT -> {
        for (int n = 0; n < count; n++) {
          a[n] -= b[n];
        }
      }
      case MULTIPLY -> {
        for (int n = 0; n < count; n++) {
          a[n] *= b[n];
        }
      }
      case DIVIDE -> {
        for (int n = 0; n < count; n++) {
          a[n] /= b[n];
        }
      }
      case NEGATE -> {
        for (int n = 0; n < count; n++) {
          a[n] = -a[n];
        }
      }
      case SQRT -> {
        for (int n = 0; n < count; n++) {
          a[n] = Math.sqrt(a[n]);
        }
      }
      default -> {
        for (int n = 0; n < count; n++) {
          a[n] = apply(a[n], b[n]);
        }
      }
    }
  }
}
