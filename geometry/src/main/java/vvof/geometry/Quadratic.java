package vvof.geometry;

/** q(p) = c + g · p + p · H p / 2 on the cube [-1/2, 1/2]³. */
final class Quadratic {
  private final double constant;
  private final double[] gradient;

  /** H, row by row. */
  private final double[] hessian;

  private Quadratic(double constant, double[] gradient, double[] hessian) {
    this.constant = constant;
    this.gradient = gradient;
    this.hessian = hessian;
  }

  /** The distance between neighbours along an axis, in the 3 × 3 × 3 values of {@link #fit}. */
  static int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? 3 : 9;
  }

  /** Central differences of the values at -1/2, 0 and 1/2 along each axis, x varying fastest. */
  static Quadratic fit(double[] values, boolean linear) {
    int middle = values.length / 2;
    double[] gradient = new double[3];
    double[] hessian = new double[9];
    for (int a = 0; a < 3; a++) {
      int up = middle + stride(a);
      int down = middle - stride(a);
      gradient[a] = values[up] - values[down];
      if (!linear) {
        hessian[4 * a] = 4 * ((values[up] - values[middle]) + (values[down] - values[middle]));
        for (int b = 0; b < a; b++) {
          int s = stride(b);
          double mixed = (values[up + s] - values[up - s]) - (values[down + s] - values[down - s]);
          hessian[3 * a + b] = mixed;
          hessian[3 * b + a] = mixed;
        }
      }
    }
    return new Quadratic(values[middle], gradient, hessian);
  }

  double value(double[] p) {
    double x = p[0];
    double y = p[1];
    double z = p[2];
    return constant
        + x * (gradient[0] + 0.5 * hessian[0] * x + hessian[1] * y + hessian[2] * z)
        + y * (gradient[1] + 0.5 * hessian[4] * y + hessian[5] * z)
        + z * (gradient[2] + 0.5 * hessian[8] * z);
  }

  /** The derivative along an axis at the center. */
  double slope(int axis) {
    return gradient[axis];
  }

  double slope(int axis, double[] p) {
    int row = 3 * axis;
    return gradient[axis] + hessian[row] * p[0] + hessian[row + 1] * p[1] + hessian[row + 2] * p[2];
  }

  Vector3 gradient() {
    return new Vector3(gradient[0], gradient[1], gradient[2]);
  }

  Vector3 gradient(double[] p) {
    return new Vector3(slope(0, p), slope(1, p), slope(2, p));
  }

  double secondDerivative(int a, int b) {
    return hessian[3 * a + b];
  }

  /** The most that any first derivative strays from its value at the center. */
  double bend() {
    double bend = 0;
    for (int row = 0; row < 9; row += 3) {
      double sum = Math.abs(hessian[row]) + Math.abs(hessian[row + 1]) + Math.abs(hessian[row + 2]);
      bend = Math.max(bend, sum / 2);
    }
    return bend;
  }

  /** A bound on the values. */
  Interval range() {
    return rangePlus(0, this);
  }

  /** A bound on the values of this plus a multiple of another. */
  Interval rangePlus(double factor, Quadratic other) {
    double reach = 0;
    for (int i = 0; i < 3; i++) {
      reach += Math.abs(gradient[i] + factor * other.gradient[i]) / 2;
    }
    for (int i = 0; i < 9; i++) {
      reach += Math.abs(hessian[i] + factor * other.hessian[i]) / 8;
    }
    double middle = constant + factor * other.constant;
    return new Interval(middle - reach, middle + reach);
  }

  /**
   * The exact range on a face: an extreme lies at a corner, on an edge or at the critical point.
   */
  Interval rangeOnFace(int axis, double side) {
    int a = (axis + 1) % 3;
    int b = (axis + 2) % 3;
    double[] p = new double[3];
    p[axis] = side;
    double aa = secondDerivative(a, a);
    double ab = secondDerivative(a, b);
    double bb = secondDerivative(b, b);
    double critical = clamp((ab * slope(b, p) - bb * slope(a, p)) / (aa * bb - ab * ab));
    p[a] = critical;
    Interval range = rangeOnLine(p, b);
    for (int end = -1; end <= 1; end += 2) {
      p[a] = end / 2.0;
      range = range.hull(rangeOnLine(p, b));
      p[b] = end / 2.0;
      range = range.hull(rangeOnLine(p, a));
    }
    return range;
  }

  private Interval rangeOnLine(double[] p, int axis) {
    p[axis] = 0;
    double c = value(p);
    double b = slope(axis, p);
    double a = secondDerivative(axis, axis) / 2;
    double turn = clamp(-b / (2 * a));
    return Interval.of(c - b / 2 + a / 4, c + b / 2 + a / 4)
        .hull(Interval.of(c + turn * (b + a * turn)));
  }

  /** The nearest coordinate in the cube; 0 for NaN. */
  static double clamp(double t) {
    return t > 0.5 ? 0.5 : t < -0.5 ? -0.5 : Double.isNaN(t) ? 0 : t;
  }
}
