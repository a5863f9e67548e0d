package vvof.solver.internal.diffusion;

import java.util.Arrays;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.Workers;

/**
 * Keeps a few sharp places from setting the step of a whole surface. Where a neck forms or a hole
 * closes, the speed grows without bound, and among many particles that is always so somewhere. Such
 * a cell goes only as far as the sweeps allow, and its neighbours take the volume that is left. The
 * event then lasts a few steps longer, and what was held back counts as an error.
 */
final class Restraint {
  /** Σκᵢ² h² of a bend with a radius of 6 cells. A surface with none is never held back. */
  private static final double SHARP = 0.028;

  /** The Courant number that a cell is held to, which leaves the step some room to grow. */
  private static final double COURANT = 0.35;

  /** 1 + this × K is a mean over the neighbours. */
  private static final double SPREAD = 0.45;

  private static final int ROUNDS = 2;

  /** A sharp place is wrong by more than this on any step, in cells, so no more of it counts. */
  private static final double LARGEST_ERROR = 0.02;

  private final Band band;
  private final Exchange exchange;
  private final Workers workers;
  private double[] excess = {};
  private double[] shares = {};
  private final Workers.Task spread = this::spread;

  Restraint(Band band, Exchange exchange, Workers workers) {
    this.band = band;
    this.exchange = exchange;
    this.workers = workers;
  }

  /** Limits the band's speeds after an implicit step, and returns the error of both, in cells. */
  double apply(ImplicitStep implicit, double step) {
    excess = band.fit(excess, 1);
    shares = band.fit(shares, 1);
    boolean any = cut(step, false);

    double sum = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double error = Math.abs(implicit.error(cell)) + step * Math.abs(excess[cell]);
      error = isSharp(cell) ? Math.min(error, LARGEST_ERROR) : error;
      sum += error * error;
    }
    for (int round = 0; round < ROUNDS && any; round++) {
      workers.run(Band.FIRST, band.end, SparseRows.CHUNK, spread);
      any = cut(step, true);
    }
    return Math.sqrt(sum / Math.max(1, band.size()));
  }

  private boolean isSharp(int cell) {
    if (band.bending[cell] > SHARP || band.curvature[cell] * band.curvature[cell] > 2 * SHARP) {
      return true;
    }
    return !band.hasHeights[cell] && !band.isNearSolid(cell);
  }

  /**
   * Slows the cells that share the faces of a sharp one, and says whether there were any.
   *
   * @param smoothToo whether smooth cells count too, since those beside a neck are thrown as far
   */
  private boolean cut(double step, boolean smoothToo) {
    Arrays.fill(shares, 1);
    boolean any = false;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double share = smoothToo || isSharp(cell) ? COURANT / (step * rate(cell)) : 1;
      for (int face = 0; share < 1 && face < 2 * band.dimensions; face++) {
        int other = band.partner[6 * cell + face];
        shares[other] = Math.min(shares[other], share);
        shares[cell] = Math.min(shares[cell], share);
        any = true;
      }
    }
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      excess[cell] = (1 - shares[cell]) * band.speed[cell];
      band.speed[cell] -= excess[cell];
    }
    return any;
  }

  /** A bound on the Σ |u| that the sweeps will find in a cell. */
  private double rate(int cell) {
    double sum = 0;
    for (int axis = 0; axis < band.dimensions; axis++) {
      double low = velocity(band.partner[6 * cell + 2 * axis], axis);
      double high = velocity(band.partner[6 * cell + 2 * axis + 1], axis);
      sum += 0.5 * (velocity(cell, axis) + Math.max(low, high));
    }
    return sum;
  }

  private double velocity(int cell, int axis) {
    return Math.abs(band.speed[cell] * band.normal[3 * cell + axis])
        * CellAreas.curvedScale(band, cell);
  }

  private void spread(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      band.speed[cell] += excess[cell] + SPREAD * exchange.apply(excess, cell);
    }
  }
}
