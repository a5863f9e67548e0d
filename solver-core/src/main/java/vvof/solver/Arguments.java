package vvof.solver;

/** Checks of a caller's arguments. Each throws an {@link IllegalArgumentException}. */
final class Arguments {
  private Arguments() {}

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static double finite(String what, double value) {
    return checked(what, value, true, "finite");
  }

  /** Returns a value that is finite and above 0. */
  static double positive(String what, double value) {
    return checked(what, value, value > 0, "positive");
  }

  /** Returns a value that is finite and not below 0. */
  static double nonNegative(String what, double value) {
    return checked(what, value, value >= 0, "zero or positive");
  }

  private static double checked(String what, double value, boolean inRange, String rule) {
    if (!inRange || !Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be " + rule + ", not " + value);
    }
    return value;
  }
}
