package vvof.solver.internal.meniscus;

/**
 * A quadric q(p) = c + g·p + p·H p / 2 about an origin, positive outside the body, as {@link
 * Quadric#expand} writes it. It is a view into an array.
 */
final class LocalSurface {
  private double[] values = {};
  private int at;

  LocalSurface view(double[] values, int at) {
    this.values = values;
    this.at = at;
    return this;
  }

  double value(double x, double y, double z) {
    return values[at]
        + values[at + 1] * x
        + values[at + 2] * y
        + values[at + 3] * z
        + 0.5 * form(x, y, z);
  }

  /** p·H p. */
  double form(double x, double y, double z) {
    double[] v = values;
    return v[at + 4] * x * x
        + v[at + 5] * y * y
        + v[at + 6] * z * z
        + 2 * (v[at + 7] * x * y + v[at + 8] * x * z + v[at + 9] * y * z);
  }

  /** What a patch's spread adds to the mean of q over it. */
  double over(double[] spread, int first) {
    double[] v = values;
    return 0.5
            * (v[at + 4] * spread[first]
                + v[at + 5] * spread[first + 4]
                + v[at + 6] * spread[first + 8])
        + v[at + 7] * spread[first + 1]
        + v[at + 8] * spread[first + 2]
        + v[at + 9] * spread[first + 5];
  }

  double trace() {
    return values[at + 4] + values[at + 5] + values[at + 6];
  }

  /** Writes the unit normal at a point, and returns |∇q|. */
  double normal(double x, double y, double z, double[] normal) {
    double[] v = values;
    normal[0] = v[at + 1] + v[at + 4] * x + v[at + 7] * y + v[at + 8] * z;
    normal[1] = v[at + 2] + v[at + 7] * x + v[at + 5] * y + v[at + 9] * z;
    normal[2] = v[at + 3] + v[at + 8] * x + v[at + 9] * y + v[at + 6] * z;
    return Vectors.normalize(normal);
  }
}
