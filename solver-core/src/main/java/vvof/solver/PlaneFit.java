package vvof.solver;

import vvof.geometry.UnitCube;

/**
 * Turns a cell's normal until its plane, carried on into the neighbours, best matches their
 * fractions: LVIRA, from Pilliod and Puckett, "Second-order accurate volume-of-fluid algorithms for
 * tracking material interfaces". It reproduces any plane exactly, also beside a solid wall, whose
 * far side is left out. The minimum is found by damped Gauss–Newton steps.
 */
final class PlaneFit {
  private static final double PROBE = 1e-5;
  private static final double LONGEST_TURN = 0.5;
  private static final double CONVERGED = 1e-3;

  /** For each neighbour used: its offset, fraction, and the plane's misses in it. */
  private final double[] offsets = new double[3 * 27];

  private final double[] targets = new double[27];
  private final double[] weights = new double[27];
  private final double[][] misses = new double[3][27];
  private final double[] frame = new double[9];
  private int count;
  private double fraction;

  /**
   * Improves the cell's normal, given its {@link Neighborhood}.
   *
   * @param diagonalWeight the weight of a miss across an edge; across a face it is 1
   */
  void refine(Band band, int cell, double[] around, double diagonalWeight, int steps) {
    select(band, cell, around, diagonalWeight);
    double[] n = band.normal;
    for (int step = 0; step < steps; step++) {
      Frames.complete(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2], frame);
      double error = error(0, 0, misses[0]);
      error(PROBE, 0, misses[1]);
      error(0, band.dimensions == 2 ? 0 : PROBE, misses[2]);
      double aa = 1e-12;
      double ab = 0;
      double bb = 1e-12;
      double ar = 0;
      double br = 0;
      for (int m = 0; m < count; m++) {
        double a = (misses[1][m] - misses[0][m]) / PROBE;
        double b = (misses[2][m] - misses[0][m]) / PROBE;
        aa += a * a;
        ab += a * b;
        bb += b * b;
        ar += a * misses[0][m];
        br += b * misses[0][m];
      }
      double determinant = aa * bb - ab * ab * (1 - 1e-9);
      double a = (ab * br - bb * ar) / determinant;
      double b = (ab * ar - aa * br) / determinant;
      double turn = Math.sqrt(a * a + b * b);
      double scale = Math.min(1, LONGEST_TURN / turn);
      while (scale * turn > CONVERGED && !(error(scale * a, scale * b, misses[1]) < error)) {
        scale *= 0.5;
      }
      double length = Math.sqrt(1 + scale * scale * turn * turn);
      for (int axis = 0; axis < 3; axis++) {
        n[3 * cell + axis] = turned(axis, scale * a, scale * b) / length;
      }
      if (scale * turn <= CONVERGED) {
        return;
      }
    }
  }

  private void select(Band band, int cell, double[] around, double diagonalWeight) {
    fraction = band.fraction[cell];
    count = 0;
    for (int n = band.dimensions == 2 ? 9 : 0; n < (band.dimensions == 2 ? 18 : 27); n++) {
      boolean used = n != 13;
      int far = 0;
      for (int axis = 0, rest = n; used && axis < 3; axis++, rest /= 3) {
        int offset = rest % 3 - 1;
        far += offset * offset;
        offsets[3 * count + axis] = offset;
        used = offset == 0 || band.neighbor[6 * cell + 2 * axis + (offset + 1) / 2] != Band.SOLID;
      }
      weights[count] = far == 1 ? 1 : far == 2 ? diagonalWeight : 0;
      if (used && weights[count] > 0) {
        targets[count++] = around[n];
      }
    }
  }

  private double turned(int axis, double a, double b) {
    return frame[6 + axis] + a * frame[axis] + b * frame[3 + axis];
  }

  /** The sum of the squared misses of the plane turned by a and b along the frame's tangents. */
  private double error(double a, double b, double[] out) {
    double nx = turned(0, a, b);
    double ny = turned(1, a, b);
    double nz = turned(2, a, b);
    double offset = UnitCube.offset(nx, ny, nz, fraction);
    double sum = 0;
    for (int m = 0; m < count; m++) {
      double shift = nx * offsets[3 * m] + ny * offsets[3 * m + 1] + nz * offsets[3 * m + 2];
      out[m] = weights[m] * (UnitCube.fraction(nx, ny, nz, offset - shift) - targets[m]);
      sum += out[m] * out[m];
    }
    return sum;
  }
}
