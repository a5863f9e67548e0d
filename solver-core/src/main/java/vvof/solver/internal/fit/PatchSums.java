package vvof.solver.internal.fit;

import java.util.Arrays;

/**
 * The normal equations of a {@link Quadric} through many patches, in one pass. With the frame's
 * coordinates, they are the weighted sums of the products of a patch's means of 1, x, x²/2, y,
 * y²/2, x y, z and z²/2. These also tell how the patches lie, and how well a fit meets them.
 */
public final class PatchSums {
  static final int TERMS = 8;

  /** The upper triangle, row by row. */
  private final double[] sums = new double[TERMS * TERMS];

  private final double[] frame = new double[9];
  private double scale;

  /** Forgets all patches, and takes the frame of a unit normal. */
  public void reset(double[] normal) {
    reset(normal[0], normal[1], normal[2]);
  }

  void reset(double nx, double ny, double nz) {
    Frames.complete(nx, ny, nz, frame);
    Arrays.fill(sums, 0);
  }

  /** Adds a patch with a centroid, and a {@link Patch#spread} that starts at an index. */
  public void add(double px, double py, double pz, double[] spread, int at, double weight) {
    double[] f = frame;
    double x = f[0] * px + f[1] * py;
    double y = f[3] * px + f[4] * py + f[5] * pz;
    double z = f[6] * px + f[7] * py + f[8] * pz;
    double u = spread[at] * f[3] + spread[at + 1] * f[4] + spread[at + 2] * f[5];
    double v = spread[at + 1] * f[3] + spread[at + 4] * f[4] + spread[at + 5] * f[5];
    double w = spread[at + 2] * f[3] + spread[at + 5] * f[4] + spread[at + 8] * f[5];
    double alongX =
        f[0] * (f[0] * spread[at] + 2 * f[1] * spread[at + 1]) + f[1] * f[1] * spread[at + 4];
    double alongY = f[3] * u + f[4] * v + f[5] * w;
    double xx = 0.5 * (x * x + alongX);
    double yy = 0.5 * (y * y + alongY);
    double xy = x * y + f[0] * u + f[1] * v;
    double zz = 0.5 * (z * z + spread[at] + spread[at + 4] + spread[at + 8] - alongX - alongY);
    addRow(0, weight, x, xx, y, yy, xy, z, zz);
    addRow(1, weight * x, x, xx, y, yy, xy, z, zz);
    addRow(2, weight * xx, x, xx, y, yy, xy, z, zz);
    addRow(3, weight * y, x, xx, y, yy, xy, z, zz);
    addRow(4, weight * yy, x, xx, y, yy, xy, z, zz);
    addRow(5, weight * xy, x, xx, y, yy, xy, z, zz);
    addRow(6, weight * z, x, xx, y, yy, xy, z, zz);
    sums[0] += weight;
    sums[TERMS * TERMS - 1] += weight * zz * zz;
  }

  /** The row is a constant at each call, so the compiler drops what lies below the diagonal. */
  private void addRow(
      int row, double w, double x, double xx, double y, double yy, double xy, double z, double zz) {
    int at = TERMS * row;
    if (row <= 1) {
      sums[at + 1] += w * x;
    }
    if (row <= 2) {
      sums[at + 2] += w * xx;
    }
    if (row <= 3) {
      sums[at + 3] += w * y;
    }
    if (row <= 4) {
      sums[at + 4] += w * yy;
    }
    sums[at + 5] += w * xy;
    sums[at + 6] += w * z;
    sums[at + 7] += w * zz;
  }

  /** Call after the last patch. */
  public void finish() {
    scale = sums[0] > 0 ? 1 / sums[0] : 0;
  }

  /** The weighted sum of a product of two terms, m ≤ n. */
  double sum(int m, int n) {
    return sums[TERMS * m + n];
  }

  /** The weighted mean of a product of two terms, m ≤ n; 0 with no patches. */
  double mean(int m, int n) {
    return scale * sums[TERMS * m + n];
  }

  /** How far the patches lie to one side of the origin, along the frame's plane. */
  public double lean() {
    return Math.sqrt(mean(0, 1) * mean(0, 1) + mean(0, 3) * mean(0, 3));
  }

  /** Their least variance in any direction along that plane. */
  public double narrowestVariance(int dimensions) {
    double a = 2 * mean(0, 2) - mean(0, 1) * mean(0, 1);
    if (dimensions == 2) {
      return a;
    }
    double b = 2 * mean(0, 4) - mean(0, 3) * mean(0, 3);
    double mixed = mean(0, 5) - mean(0, 1) * mean(0, 3);
    return 0.5 * (a + b) - Math.sqrt(0.25 * (a - b) * (a - b) + mixed * mixed);
  }
}
