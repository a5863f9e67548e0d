package vvof.solver.internal.solid;

import vvof.geometry.ImplicitFunction;

/**
 * The distance within a cell at a sharp edge, from its values and gradients at the corners of the
 * cell's halves. In each half-sized cube it is the highest of the corners' tangent planes where the
 * solid is convex, and the lowest in a crease. That keeps an edge sharp wherever it lies.
 */
final class EdgeCell {
  /** The step of a gradient, in cells. */
  private static final double STEP = 1e-5;

  /** Samples lie this far inside the cell, so that none is on an edge that follows the grid. */
  private static final double INSET = 1e-3;

  /** Samples this near to the surface give its normal. */
  private static final double NEAR = 0.2;

  /** Whether a line can be pinned here. */
  final boolean isConvex;

  /**
   * For each of 3 × 3 (× 3) points, its tangent plane: the value at the cell's corner, and slopes.
   */
  private final float[] planes;

  /** One bit for each half-sized cube in which the distance is convex. */
  private final int convexParts;

  private final int corners;

  /** Along the mean normal of the surface within the cell. */
  final double[] normal = new double[3];

  /** Samples the cell (i, j, k) of a distance that takes and gives cells. */
  EdgeCell(
      ImplicitFunction.Values distance, int i, int j, int k, int dimensions, boolean isConvex) {
    this.isConvex = isConvex;
    corners = 1 << dimensions;
    planes = new float[4 * (dimensions == 2 ? 9 : 27)];
    for (int n = 0; 4 * n < planes.length; n++) {
      double x = sample(n, 0);
      double y = sample(n, 1);
      double z = sample(n, 2);
      double value = distance.at(i + x, j + y, k + z);
      double gx = (distance.at(i + x + STEP, j + y, k + z) - value) / STEP;
      double gy = (distance.at(i + x, j + y + STEP, k + z) - value) / STEP;
      double gz = dimensions == 2 ? 0 : (distance.at(i + x, j + y, k + z + STEP) - value) / STEP;
      // A distance has no other slope, but a formula's estimate of it may.
      double scale = 1 / Math.max(1, Math.sqrt(gx * gx + gy * gy + gz * gz) / 2);
      planes[4 * n] = (float) (value - scale * (gx * x + gy * y + gz * z));
      planes[4 * n + 1] = (float) (scale * gx);
      planes[4 * n + 2] = (float) (scale * gy);
      planes[4 * n + 3] = (float) (scale * gz);
    }
    int parts = 0;
    for (int part = 0; part < corners; part++) {
      parts |= bend(part) > 0 ? 1 << part : 0;
    }
    convexParts = parts;
    for (int n = 0; 4 * n < planes.length; n++) {
      double value = plane(n, sample(n, 0), sample(n, 1), sample(n, 2));
      double weight = Math.pow(NEAR * NEAR + value * value, -2);
      for (int axis = 0; axis < 3; axis++) {
        normal[axis] += weight * planes[4 * n + 1 + axis];
      }
    }
  }

  /** The insets differ, so that no sample is on the bisector of such an edge either. */
  private static double sample(int point, int axis) {
    int step = axis == 0 ? point % 3 : axis == 1 ? point / 3 % 3 : point / 9;
    return 0.5 * step + (step == 2 ? -INSET : INSET) * (1 + 0.3 * axis);
  }

  private static int point(int corner) {
    return (corner & 1) + 3 * (corner >> 1 & 1) + 9 * (corner >> 2);
  }

  /** How far the corners of a part lie above each other's tangent planes. */
  private double bend(int part) {
    double sum = 0;
    for (int a = 0; a < corners; a++) {
      int at = point(part) + point(a);
      for (int b = 0; b < corners; b++) {
        sum +=
            plane(at, sample(at, 0), sample(at, 1), sample(at, 2))
                - plane(point(part) + point(b), sample(at, 0), sample(at, 1), sample(at, 2));
      }
    }
    return sum;
  }

  private double plane(int point, double x, double y, double z) {
    return planes[4 * point]
        + planes[4 * point + 1] * x
        + planes[4 * point + 2] * y
        + planes[4 * point + 3] * z;
  }

  /** At a position from the cell's lowest corner; z is 0 in 2D. */
  double distance(double x, double y, double z) {
    int part = (x < 0.5 ? 0 : 1) + (y < 0.5 ? 0 : 2) + (z < 0.5 ? 0 : 4);
    double sign = (convexParts >> part & 1) == 1 ? 1 : -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < corners; corner++) {
      double value = sign * plane(point(part) + point(corner), x, y, z);
      most = value > most ? value : most;
    }
    return sign * most;
  }
}
