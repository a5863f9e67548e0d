package vvof.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Courant numbers on the band's faces: the mean of V n over the one or two interface cells at
 * the face, plus the background flow. Averaging with the zero of a full or empty cell would halve
 * the speed. Nothing moves through a mirror wall but the background flow.
 */
final class FaceVelocities {
  /** Doubles between the threads' maxima, to give each a cache line. */
  private static final int PADDING = 16;

  private final Band band;
  private final Workers workers;
  private final FlowSampler @Nullable [] flow;
  private final double[] largest;
  private final boolean moving;
  private double time;
  private double step;

  /** Whether the flow is given by its velocities, and so may have a divergence. */
  private final boolean compressible;

  private double[] divergence = {};
  private boolean diverges;

  private final Workers.Task sampleFlow = this::sampleAndCheck;
  private final Workers.Task centerFlow = this::centerFlow;
  private final Workers.Task moveAlone = this::moveAlone;
  private final Workers.Task shareFaces = this::shareFaces;
  private final Workers.Task assemble = this::assemble;

  FaceVelocities(Band band, Workers workers, @Nullable Flow background, boolean moving) {
    this.moving = moving;
    compressible = background != null && background.kind == Flow.Kind.VELOCITY;
    this.band = band;
    this.workers = workers;
    largest = new double[PADDING * workers.count()];
    if (background == null) {
      flow = null;
    } else {
      flow = new FlowSampler[workers.count()];
      Arrays.setAll(flow, worker -> new FlowSampler(band.grid, background));
    }
  }

  /** Puts the background flow's mean velocities over a step into {@link Band#courant}. */
  void sampleFlow(double middle, double step) {
    time = middle;
    this.step = step;
    if (flow != null) {
      divergence = band.fit(divergence, 1);
      diverges = false;
      workers.run(Band.FIRST, band.end, Band.CHUNK, sampleFlow);
      if (diverges) {
        workers.run(Band.FIRST, band.end, Band.CHUNK, centerFlow);
      }
    }
  }

  /** The rate ∮ u·n at which the body grows has itself grown by ∮ u·n ∇·u dt / 2 at mid-step. */
  private void centerFlow(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        double sum = divergence[cell] + divergence[across >= Band.FIRST ? across : cell];
        band.courant[6 * cell + face] *= NormalMotion.halfStepFactor(0.5 * sum, step);
      }
    }
  }

  private void sampleAndCheck(int worker, int from, int to) {
    sampleFlow(worker, from, to);
    double[] u = band.courant;
    double total = 0;
    for (int cell = from; compressible && cell < to; cell++) {
      int n = 6 * cell;
      double radial = band.faceRatio(cell, 1) * u[n + 1] - band.faceRatio(cell, 0) * u[n];
      divergence[cell] = radial + (u[n + 3] - u[n + 2]) + (u[n + 5] - u[n + 4]);
      total += Math.abs(divergence[cell]);
    }
    if (total * step > (to - from) * Tiles.ROUNDING) {
      diverges = true;
    }
  }

  private void sampleFlow(int worker, int from, int to) {
    if (flow == null) {
      Arrays.fill(band.courant, 6 * from, 6 * to, 0);
      return;
    }
    flow[worker].sample(time, band.index, from, to, band.courant);
    for (int face = 6 * from; face < 6 * to; face++) {
      if (!Double.isFinite(band.courant[face])) {
        throw new NumericalException(
            time,
            "the background flow is "
                + band.courant[face]
                + " near "
                + band.describe(face / 6)
                + "; check its formula for a division by zero or a root of a negative number");
      }
    }
  }

  /** Adds the normal motion, scales by the step, and returns the largest Σ |u| / h of a cell. */
  double assemble(double step) {
    this.step = step;
    Arrays.fill(largest, 0);
    workers.run(Band.FIRST, band.end, Band.CHUNK, assemble);
    double rate = 0;
    for (int worker = 0; worker < workers.count(); worker++) {
      rate = Math.max(rate, largest[PADDING * worker]);
    }
    return rate;
  }

  private void assemble(int worker, int from, int to) {
    double[] courant = band.courant;

    boolean carried = flow != null;
    double rate = largest[PADDING * worker];
    for (int cell = from; cell < to; cell++) {
      double sum = 0;
      for (int axis = 0; axis < band.dimensions; axis++) {
        int face = 6 * cell + 2 * axis;
        double low = moving ? band.faceVelocity(band.speed, cell, 2 * axis) : 0;
        double high = moving ? band.faceVelocity(band.speed, cell, 2 * axis + 1) : 0;

        if (carried) {
          low += courant[face];
          high += courant[face + 1];
        }
        courant[face] = step * low;
        courant[face + 1] = step * high;
        sum += Math.max(Math.abs(low), Math.abs(high) * band.faceRatio(cell, 2 * axis + 1));
      }
      rate = Math.max(rate, sum);
    }
    largest[PADDING * worker] = rate;
  }

  /** The cell with the largest Courant number. */
  int fastestCell() {
    int fastest = 6 * Band.FIRST;
    for (int face = fastest; face < 6 * band.end; face++) {
      fastest = Math.abs(band.courant[face]) > Math.abs(band.courant[fastest]) ? face : fastest;
    }
    return fastest / 6;
  }

  /** Adds the background flow's normal component at a time to {@link Band#speed}. */
  void addFlowToSpeeds(double time) {
    sampleFlow(time, 0);
    for (int cell = Band.FIRST; flow != null && cell < band.end; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        band.speed[cell] += 0.5 * band.courant[6 * cell + face] * band.normal[3 * cell + face / 2];
      }
    }
  }

  /** Gives their faces to the cells from {@code first} on, which joined the band in mid-step. */
  void extend(int first) {
    workers.run(first, band.end, Band.SMALL_CHUNK, moveAlone);
    workers.run(first, band.end, Band.SMALL_CHUNK, shareFaces);
  }

  private void moveAlone(int worker, int from, int to) {
    sampleFlow(worker, from, to);
    for (int cell = from; cell < to; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        double own =
            across == Band.WALL || !moving
                ? 0
                : band.speed[cell] * band.normal[3 * cell + face / 2];
        band.courant[6 * cell + face] = step * (band.courant[6 * cell + face] + own);
      }
    }
  }

  /** Of two cells at a face, the earlier one decides. */
  private void shareFaces(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        if (across >= Band.FIRST && across < cell) {
          band.courant[6 * cell + face] = band.courant[6 * across + (face ^ 1)];
        }
      }
    }
  }
}
