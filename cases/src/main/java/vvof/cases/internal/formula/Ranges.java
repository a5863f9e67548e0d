package vvof.cases.internal.formula;

import vvof.geometry.Box;
import vvof.geometry.Interval;

/** Bounds on a formula over a box, at time 0. They may be wide but are never narrow. */
final class Ranges {
  private Ranges() {}

  static Interval of(Node node, Box box) {
    if (node instanceof Node.Call call) {
      return apply(call.operation(), of(call.left(), box), of(call.right(), box));
    }
    return new Interval(
        node.at(box.minX(), box.minY(), box.minZ(), 0),
        node.at(box.maxX(), box.maxY(), box.maxZ(), 0));
  }

  private static Interval apply(Operation operation, Interval a, Interval b) {
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.dividedBy(b);
      case NEGATE -> a.negate();
      case SQUARE -> a.square();
      case SIN -> a.sin();
      case COS -> a.cos();
      case TAN -> a.tan();
      case ASIN -> a.asin();
      case ACOS -> a.acos();
      case ATAN2 -> a.atan2(b);
      case COSH -> a.cosh();
      case LOG -> a.log();
      case LOG10 -> a.log().times(1 / Math.log(10));
      case SQRT -> a.sqrt();
      case POW -> a.pow(b);
      case HYPOT -> a.hypot(b);
      case ABS -> a.abs();
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      case MOD -> modulo(a, b);
      case ATAN, SINH, TANH, EXP, CBRT, SIGN, STEP, FLOOR, CEIL ->
          Interval.of(operation.apply(a.lower(), 0), operation.apply(a.upper(), 0));
    };
  }

  private static Interval modulo(Interval a, Interval divisor) {
    Interval periods = a.dividedBy(divisor).floor();
    return periods.lower() == periods.upper()
        ? a.minus(divisor.times(periods))
        : divisor.hull(Interval.of(0));
  }
}
