package vvof.solver.internal.fit;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;

/**
 * Turns a cell's normal until its plane, carried on into the neighbours, best matches their
 * fractions: LVIRA, from Pilliod and Puckett, "Second-order accurate volume-of-fluid algorithms for
 * tracking material interfaces". It reproduces any plane exactly, also beside a solid wall, whose
 * far side is left out. The minimum is found by damped Gauss–Newton steps.
 */
public final class PlaneFit {
  /**
   * These two keep the normal equations solvable where no neighbour feels a turn, or both turns act
   * alike.
   */
  private static final double RIDGE = 1e-12;

  /** See {@link #RIDGE}. */
  private static final double DECOUPLING = 1e-9;

  /**
   * Turns in radians: that of the differences, the most in one step, and one too small to matter.
   */
  private static final double PROBE = 1e-5;

  private static final double LONGEST_TURN = 0.5;
  private static final double CONVERGED = 1e-3;

  /** For each neighbour used: its offset, fraction, and the plane's misses in it. */
  private final int[] offsets = new int[3 * 18];

  private final double[] targets = new double[18];
  private final double[] weights = new double[18];
  private final double[][] misses = new double[3][18];
  private final double[] frame = new double[9];
  private int count;
  private double fraction;

  /**
   * Improves the cell's normal, given its {@link Neighborhood}.
   *
   * @param diagonalWeight the weight of a miss across an edge; across a face it is 1
   */
  public void refine(Band band, int cell, double[] around, double diagonalWeight, int steps) {
    select(band, cell, around, diagonalWeight);
    double[] n = band.normal;
    double error = 0;
    for (int step = 0; step < steps; step++) {
      Frames.complete(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2], frame);
      error = step == 0 ? error(0, 0, misses[0]) : error;
      error(PROBE, 0, misses[1]);
      if (band.dimensions == 3) {
        error(0, PROBE, misses[2]);
      }
      double aa = RIDGE;
      double ab = 0;
      double bb = RIDGE;
      double ar = 0;
      double br = 0;
      for (int m = 0; m < count; m++) {
        double a = (misses[1][m] - misses[0][m]) / PROBE;
        double b = band.dimensions == 2 ? 0 : (misses[2][m] - misses[0][m]) / PROBE;
        aa += a * a;
        ab += a * b;
        bb += b * b;
        ar += a * misses[0][m];
        br += b * misses[0][m];
      }
      double determinant = aa * bb - ab * ab * (1 - DECOUPLING);
      double a = (ab * br - bb * ar) / determinant;
      double b = (ab * ar - aa * br) / determinant;
      double turn = Math.sqrt(a * a + b * b);
      double scale = Math.min(1, LONGEST_TURN / turn);
      for (double before = error; scale * turn > CONVERGED; scale *= 0.5) {
        error = error(scale * a, scale * b, misses[0]);
        if (error < before) {
          break;
        }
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
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (band.neighbor[6 * cell + face] == Band.SOLID) {
        continue;
      }
      add(around, face, face, 1);
      for (int other = 0; diagonalWeight > 0 && other < (face & ~1); other++) {
        if (band.neighbor[6 * cell + other] != Band.SOLID) {
          add(around, face, other, diagonalWeight);
        }
      }
    }
  }

  /** Adds the neighbour across a face, or across the edge between two. */
  private void add(double[] around, int face, int other, double weight) {
    Arrays.fill(offsets, 3 * count, 3 * count + 3, 0);
    offsets[3 * count + Face.axis(face)] = Face.sign(face);
    offsets[3 * count + Face.axis(other)] = Face.sign(other);
    weights[count] = weight;
    targets[count] =
        around[13 + offsets[3 * count] + 3 * offsets[3 * count + 1] + 9 * offsets[3 * count + 2]];
    count++;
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
