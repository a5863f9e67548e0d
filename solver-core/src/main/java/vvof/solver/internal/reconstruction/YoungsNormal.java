package vvof.solver.internal.reconstruction;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.fit.Frames;

/** Youngs' normal: -∇C by central differences, smoothed across with the weights 1, 2, 1. */
final class YoungsNormal {
  private YoungsNormal() {}

  /** Sets the cell's normal from its {@link Neighborhood}. */
  static void set(Band band, int cell, double[] c) {
    double x = difference(c, 1, 3, 9);
    double y = difference(c, 3, 1, 9);
    double z = difference(c, 9, 1, 3);
    double length = Math.sqrt(x * x + y * y + z * z);
    // A lone speck, or the middle of a symmetric sheet, has no gradient. Any direction will do.
    double scale = length > Frames.NO_LENGTH ? 1 / length : 0;
    band.normal[3 * cell] = scale == 0 ? 1 : x * scale;
    band.normal[3 * cell + 1] = y * scale;
    band.normal[3 * cell + 2] = z * scale;
  }

  private static double difference(double[] c, int along, int a, int b) {
    return smoothed(c, 13 - along, a, b) - smoothed(c, 13 + along, a, b);
  }

  private static double smoothed(double[] c, int n, int a, int b) {
    return 4 * c[n]
        + 2 * ((c[n - a] + c[n + a]) + (c[n - b] + c[n + b]))
        + ((c[n - a - b] + c[n + a + b]) + (c[n - a + b] + c[n + a - b]));
  }
}
