package vvof.solver.internal.speed;

import java.util.Arrays;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.reconstruction.HeightColumns;
import vvof.solver.internal.support.Workers;

/**
 * What a speed V(n) needs beyond its value. It carries slopes along the surface at g = ∂V/∂n, so
 * half a step on it has changed by -g·∇V dt / 2. Where slopes run together they make a corner, and
 * Lax and Friedrichs' term -h |g| κ / 2 picks the viscosity solution there. That term fades as (h
 * κ)² on a smooth surface. V varies sharply with n, so the blur of the sweeps, n_a² V_aa / 4 along
 * each axis a across the column, is taken off too.
 */
final class Turning {
  /** Lax and Friedrichs' factor, with a margin for the slopes between the tilts. */
  private static final double VISCOSITY = 0.6;

  /** In 1 / h: from here on a bend is a corner. */
  private static final double CORNER = 0.4;

  /** The cells that a slope may travel in a step, on a curve. */
  private static final double COURANT = 0.25;

  /** The tangents of the tilts between which |g| is sought. The first gives g itself. */
  private static final double[] TILTS = {0.05, 0.3, 0.6};

  private final Band band;
  private final Workers workers;
  private final Probe[] probes;
  private double[] speeds = {};
  private double[] slopes = {};
  private double step;
  private final Workers.Task advance = this::advance;

  Turning(Band band, Workers workers, GivenSpeed.Law[] laws) {
    this.band = band;
    this.workers = workers;
    probes = Arrays.stream(laws).map(Probe::new).toArray(Probe[]::new);
  }

  void begin() {
    speeds = band.fit(speeds, 1);
    slopes = band.fit(slopes, 3);
    for (Probe probe : probes) {
      probe.steepest = 0;
    }
  }

  /** Takes note of a speed, in the user's units, that has just been found at a cell. */
  void note(int worker, int cell, double speed, double time, double weight) {
    speeds[cell] = speed / band.domain.spacing();
    Arrays.fill(slopes, 3 * cell, 3 * cell + 3, 0);
    if (probes[worker].law.readNormal()) {
      band.speed[cell] += weight * probes[worker].tilt(cell, speed, time);
    }
  }

  /** After every cell has been noted. */
  void finish(Trial trial) {
    double steepest = 0;
    for (Probe probe : probes) {
      steepest = Math.max(steepest, probe.steepest);
    }
    if (steepest > 0) {
      trial.noteLimit(COURANT / ((band.dimensions - 1) * steepest));
      step = trial.step();
      workers.run(Band.FIRST, band.end, Band.CHUNK, advance);
    }
  }

  private void advance(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int axis = band.columnAxis[cell];
      band.speed[cell] -= excess(cell, HeightColumns.firstAcross(axis, band.dimensions));
      if (band.dimensions == 3) {
        band.speed[cell] -= excess(cell, HeightColumns.secondAcross(axis, 3));
      }
    }
  }

  /** Along an axis across the cell's column, the part of g·∇V dt / 2 and of the sweeps' blur. */
  private double excess(int cell, int axis) {
    int low = band.partner[6 * cell + 2 * axis];
    int high = band.partner[6 * cell + 2 * axis + 1];
    double before = speeds[low == Band.WALL ? cell : low];
    double after = speeds[high == Band.WALL ? cell : high];
    if (low == cell || high == cell) {
      return 0.5 * step * slopes[3 * cell + axis] * (after - before);
    }
    double slant = band.normal[3 * cell + axis] * band.normal[3 * cell + axis];
    double blur = 0.25 * slant * (before + after - 2 * speeds[cell]);
    return 0.25 * step * slopes[3 * cell + axis] * (after - before)
        + (band.hasHeights[cell] ? blur : 0);
  }

  /** One thread's tools. */
  private final class Probe {
    final GivenSpeed.Law law;

    /** The largest |g| so far, in cells. */
    double steepest;

    private final double[] frame = new double[9];
    private final double[] normal = new double[3];

    Probe(GivenSpeed.Law law) {
      this.law = law;
    }

    /** Notes g at a cell, and returns the viscous term. */
    double tilt(int cell, double speed, double time) {
      double[] n = band.normal;
      double h = band.domain.spacing();
      Frames.complete(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2], frame);
      double largest = 0;
      for (int tangent = 0; tangent < 3 * (band.dimensions - 1); tangent += 3) {
        for (int side = -1; side <= 1; side += 2) {
          double last = speed;
          for (int m = 0; m < TILTS.length; m++) {
            double next = tilted(cell, tangent, side * TILTS[m], time);
            next = Double.isFinite(next) ? next : last;
            double slope = (next - last) / ((TILTS[m] - (m == 0 ? 0 : TILTS[m - 1])) * h);
            largest = Math.max(largest, Math.abs(slope));
            for (int axis = 0; m == 0 && axis < 3; axis++) {
              slopes[3 * cell + axis] += 0.5 * side * slope * frame[tangent + axis];
            }
            last = next;
          }
        }
      }
      steepest = Math.max(steepest, largest);
      double mean = band.curvature[cell] / 2;
      double apart =
          band.domain.isPlanar()
              ? mean
              : Math.sqrt(Math.max(0, 0.5 * band.bending[cell] - mean * mean));
      return -VISCOSITY * largest * (faded(mean + apart) + faded(mean - apart));
    }

    private double tilted(int cell, int tangent, double tilt, double time) {
      double cosine = 1 / Math.sqrt(1 + tilt * tilt);
      for (int axis = 0; axis < 3; axis++) {
        normal[axis] = cosine * (frame[6 + axis] + tilt * frame[tangent + axis]);
      }
      return law.facing(cell, normal, time);
    }
  }

  private static double faded(double curvature) {
    return curvature * Math.min(1, curvature * curvature / (CORNER * CORNER));
  }
}
