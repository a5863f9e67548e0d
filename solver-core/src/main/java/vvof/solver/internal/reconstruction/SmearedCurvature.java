package vvof.solver.internal.reconstruction;

import vvof.solver.internal.band.Band;

/**
 * Curvature inside an interface that is smeared over many cells, as in a blurred image. Planes mean
 * nothing there, but C is smooth, so κ = -∇·(∇C / |∇C|) by central differences.
 */
final class SmearedCurvature {
  /** Fractions that span more than this within three cells are a sharp interface. */
  private static final double SHARP = 0.9;

  /** A squared slope below this has no direction. */
  private static final double FLAT = 1e-60;

  /** A neighbourhood whose fractions differ by less than this is a faint fringe. */
  private static final double FAINT = 1e-3;

  private static final int[] STRIDE = {1, 3, 9};

  private SmearedCurvature() {}

  /** Sets curvature and point if the cell's {@link Neighborhood} is smeared, and says if it is. */
  static boolean set(Band band, int cell, double[] c) {
    double least = 1;
    double most = 0;
    for (int n = band.dimensions == 2 ? 9 : 0; n < (band.dimensions == 2 ? 18 : 27); n++) {
      least = Math.min(least, c[n]);
      most = Math.max(most, c[n]);
    }
    boolean noPureCell = least > 0 && most < 1 && most - least < SHARP;
    if (!noPureCell && most - least > FAINT) {
      return false;
    }
    double squared = 0;
    double laplacian = 0;
    double along = 0;
    for (int a = 0; a < band.dimensions; a++) {
      int s = STRIDE[a];
      double slope = 0.5 * (c[13 + s] - c[13 - s]);
      double bend = c[13 + s] - 2 * c[13] + c[13 - s];
      squared += slope * slope;
      laplacian += bend;
      along += slope * slope * bend;
      for (int b = 0; b < a; b++) {
        int t = STRIDE[b];
        double twist = c[13 + s + t] - c[13 + s - t] - c[13 - s + t] + c[13 - s - t];
        along += 0.25 * slope * (c[13 + t] - c[13 - t]) * twist;
      }
    }
    double curvature = squared < FLAT ? 0 : (along / squared - laplacian) / Math.sqrt(squared);
    band.curvature[cell] = curvature;
    band.bending[cell] = 0;
    for (int axis = 0; axis < 3; axis++) {
      band.point[3 * cell + axis] = 0;
    }
    return true;
  }
}
