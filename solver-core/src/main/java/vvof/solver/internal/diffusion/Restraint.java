package vvof.solver.internal.diffusion;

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
  /** Σκᵢ² h² of a bend with a radius of 6 cells. Smoother places are never held back. */
  private static final double SHARP = 0.028;

  /** The Courant number that a cell is held to, which leaves the step some room to grow. */
  private static final double COURANT = 0.35;

  /** 1 + this × K is a mean over the neighbours. */
  private static final double SPREAD = 0.45;

  private static final int ROUNDS = 2;

  /** What is held back is only late, and its place soon forgets it. */
  private static final double WEIGHT = 0.5;

  private final Band band;
  private final Exchange exchange;
  private final Workers workers;
  private double[] excess = {};
  private final Workers.Task spread = this::spread;

  Restraint(Band band, Exchange exchange, Workers workers) {
    this.band = band;
    this.exchange = exchange;
    this.workers = workers;
  }

  /** Limits the band's speeds, and returns the error that this makes, in cells. */
  double apply(double step) {
    excess = band.fit(excess, 1);
    double error = cut(step);
    double left = error;
    for (int round = 0; round < ROUNDS && left > 0; round++) {
      workers.run(Band.FIRST, band.end, Rows.CHUNK, spread);
      left = cut(step);
    }
    return WEIGHT * error;
  }

  private double cut(double step) {
    double[] n = band.normal;
    double sum = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      excess[cell] = 0;
      if (band.bending[cell] > SHARP || band.curvature[cell] * band.curvature[cell] > 2 * SHARP) {
        double axes = Math.abs(n[3 * cell]) + Math.abs(n[3 * cell + 1]) + Math.abs(n[3 * cell + 2]);
        double most = COURANT / (step * axes * CellAreas.curvedScale(band, cell));
        excess[cell] = band.speed[cell] - Math.max(-most, Math.min(band.speed[cell], most));
        band.speed[cell] -= excess[cell];
        sum += excess[cell] * excess[cell];
      }
    }
    return step * Math.sqrt(sum / Math.max(1, band.size()));
  }

  private void spread(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      band.speed[cell] += excess[cell] + SPREAD * exchange.apply(excess, cell);
    }
  }
}
