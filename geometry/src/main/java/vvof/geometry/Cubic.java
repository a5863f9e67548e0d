package vvof.geometry;

/**
 * Solves a u + b u² + c u³ = d in closed form, where the left side rises on [0, 1].
 *
 * <p>With y = d / u this is y³ - a y² - b d y - c d² = 0. The wanted root is then the largest,
 * which the formulas of Cardano and Viète give without cancellation, and nothing is divided by c,
 * so they hold as the cubic fades into a quadratic or a line.
 */
final class Cubic {
  /** Below this, the powers of d underflow. The coefficients are at most of order 1. */
  private static final double NEGLIGIBLE = 1e-50;

  private Cubic() {}

  /** The least root in [0, 1]. */
  static double firstRoot(double a, double b, double c, double d) {
    if (d < NEGLIGIBLE) {
      return 0;
    }
    double y = c == 0 ? largestRoot(a, b * d) : largestRoot(a, b * d, c * d * d);
    return y > d ? d / y : 1;
  }

  /** Of y² = a y + b. */
  private static double largestRoot(double a, double b) {
    return 0.5 * (a + Math.sqrt(Math.abs(a * a + 4 * b)));
  }

  /** Of y³ = a y² + b y + c, which y = z + a / 3 turns into z³ = 3 p z + 2 q. */
  private static double largestRoot(double a, double b, double c) {
    double shift = a * (1.0 / 3);
    double p = shift * shift + b * (1.0 / 3);
    double q = shift * (shift * shift + 0.5 * b) + 0.5 * c;
    // q² - p³, expanded so that its leading powers of a cancel exactly.
    double discriminant =
        c * (0.25 * c + shift * (shift * shift + 0.5 * b))
            - b * b * (shift * shift * (1.0 / 12) + b * (1.0 / 27));
    // With q < 0 < p, a positive discriminant can only be the rounding of a double root.
    if (p > 0 && (discriminant <= 0 || (q < 0 && discriminant < 1e-13 * q * q))) {
      double root = Math.sqrt(p);
      double cosine = Math.max(-1, Math.min(1, q / (p * root)));
      return shift + 2 * root * cosineOfThird(cosine);
    }
    double cube = Math.cbrt(q + Math.copySign(Math.sqrt(Math.abs(discriminant)), q));
    return cube == 0 ? shift : shift + cube + p / cube;
  }

  /**
   * cos(acos(x) / 3), to rounding and several times quicker than those two calls. It is (1 + r h) /
   * 2 with r = √(2 + 2 x), where h is the simple root of h² (r h + 3) = 1. A parabola gives three
   * digits of h, and a step each of Halley's and Newton's methods give the rest.
   */
  static double cosineOfThird(double x) {
    double r = Math.sqrt(2 + 2 * x);
    double h = 0.577 - r * (0.0505 - 0.006 * r);
    double value = h * h * (r * h + 3) - 1;
    double slope = 3 * h * (r * h + 2);
    h -= value * slope / (slope * slope - 3 * value * (r * h + 1));
    h -= (h * h * (r * h + 3) - 1) / (3 * h * (r * h + 2));
    return 0.5 + 0.5 * r * h;
  }
}
