package vvof.solver.internal.speed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.support.Workers;

/**
 * The semi-implicit step. A displacement d along the normal changes the speed V to V + A d, with A
 * = mobility × {@link SurfaceLaplacian} + r (see {@link NormalMotion}). So the mean speed over a
 * step is d(dt) / dt, where d' = V + A d and d(0) = 0. To first order that is (1 - A dt/2)⁻¹ V;
 * short waves get just the speed that flattens them, and V = 0 stays 0, so the rest shape is
 * unchanged.
 *
 * <p>The linear equation takes one second-order Runge–Kutta–Chebyshev step (Sommeijer, Shampine and
 * Verwer, "RKC: an explicit solver for parabolic PDEs"). Its stages grow as the square root of the
 * step, like the iterations of a Krylov solver, but it needs no symmetry and no sums across
 * threads.
 */
public final class SpeedSmoothing implements Averaging {
  /** s stages are stable up to -A dt = 2 s² / 3 without damping, and less far with it. */
  private static final double STABILITY_PER_SQUARED_STAGE = 0.67;

  /** The part of the step at which the path is compared with a straight line. */
  private static final double PROBED_PART = 0.4;

  /** Short waves keep about a third of their size, so A may be three times too weak for them. */
  private static final double DAMPING = 4;

  /** Cells in one piece of a stage's work. */
  static final int CHUNK = 2 * Band.CHUNK;

  private final Band band;
  private final @Nullable FalseGain gain;
  private final Workers workers;
  private final SurfaceLaplacian laplacian;
  private final NormalMotion motion;
  private final double mobility;
  private final boolean pinned;
  private double[] response = {};
  private final double[] bounds;

  /** The Chebyshev polynomials T_j(w0) and their first two derivatives. */
  private double[][] chebyshev = new double[3][0];

  private int stages;
  private double w0;
  private double w1;
  private double step;

  private double[] growth = {};
  private double[] yielding = {};
  private double[] source = {};
  private double[] areas = {};

  /** d / dt at the last two stages, and the mean speed up to the middle stage. */
  private double[] last = {};

  private double[] older = {};
  private double[] early = {};

  private double lastFactor;
  private double olderFactor;
  private double rateFactor;
  private double sourceFactor;

  private final Workers.Task build = this::build;
  private final Workers.Task stage = this::stage;

  /**
   * @param gain if the surface is closed, and its volume is to be exact to second order
   */
  public SpeedSmoothing(Band band, Workers workers, NormalMotion motion, @Nullable FalseGain gain) {
    this.gain = gain;
    this.band = band;
    this.workers = workers;
    this.motion = motion;
    mobility = motion.diffusivity();
    pinned = band.domain.hasWall(Wall::isPinned);
    laplacian = SurfaceLaplacian.damping(band, motion.tension);
    bounds = new double[Workers.PADDING * workers.count()];
  }

  @Override
  public void apply(Trial trial) {
    prepare(motion.growth, trial.step());
    trial.noteError(smooth(band.speed, band.speed));
    motion.grown = true;
  }

  /** A pinned rim does not follow a change of pressure. */
  @Override
  public double[] uniformResponse() {
    if (!pinned && yielding == band.ones) {
      return band.ones;
    }
    response = band.fit(response, 1);
    smooth(yielding, response);
    return response;
  }

  /** Sets up the operator for the present band, and the stages for a step. */
  private void prepare(double[] growth, double step) {
    this.growth = growth;
    yielding = motion.yielding();
    this.step = step;
    laplacian.reserve();
    last = band.fit(last, 1);
    older = band.fit(older, 1);
    early = band.fit(early, 1);
    Arrays.fill(bounds, 0);
    workers.run(Band.FIRST, band.end, Band.CHUNK, build);
    double stiffness = 0;
    for (double bound : bounds) {
      stiffness = Math.max(stiffness, bound * step);
    }
    stages = Math.max(2, (int) Math.sqrt(stiffness / STABILITY_PER_SQUARED_STAGE));
    while (stabilityLimit() < stiffness) {
      stages++;
    }
  }

  private void build(int worker, int from, int to) {
    double bound = bounds[Workers.PADDING * worker];
    for (int cell = from; cell < to; cell++) {
      // Linear growth means nothing past one e-fold, and is unbounded at a corner.
      growth[cell] = Math.max(-2 / step, Math.min(growth[cell], 1 / step));
      bound =
          Math.max(
              bound, mobility * yielding[cell] * laplacian.build(cell) - Math.min(growth[cell], 0));
    }
    bounds[Workers.PADDING * worker] = bound;
  }

  /** Tabulates the polynomials for the present stages, and gives the largest stable -A dt. */
  private double stabilityLimit() {
    if (chebyshev[0].length <= stages) {
      chebyshev = new double[3][2 * stages];
    }
    double[] value = chebyshev[0];
    double[] slope = chebyshev[1];
    double[] bend = chebyshev[2];
    w0 = 1 + DAMPING / ((double) stages * stages);
    value[0] = 1;
    value[1] = w0;
    slope[1] = 1;
    for (int j = 2; j <= stages; j++) {
      value[j] = 2 * w0 * value[j - 1] - value[j - 2];
      slope[j] = 2 * value[j - 1] + 2 * w0 * slope[j - 1] - slope[j - 2];
      bend[j] = 4 * slope[j - 1] + 2 * w0 * bend[j - 1] - bend[j - 2];
    }
    w1 = slope[stages] / bend[stages];
    return (1 + w0) / w1;
  }

  private double weight(int stage) {
    int j = Math.max(stage, 2);
    return chebyshev[2][j] / (chebyshev[1][j] * chebyshev[1][j]);
  }

  /**
   * Writes the mean over the step of the speeds {@code in}. Returns the error estimate: the root
   * mean square, in cells, of how far the path bends away from a straight line in time.
   */
  private double smooth(double[] in, double[] out) {
    source = in;
    areas = gain == null ? band.ones : gain.begin();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      older[cell] = 0;
      last[cell] = weight(1) * w1 * in[cell];
    }
    int middle = (int) (stages * Math.sqrt(PROBED_PART));
    for (int j = 2; j <= stages; j++) {
      if (j - 1 == middle) {
        System.arraycopy(last, 0, early, 0, band.end);
      }
      lastFactor = 2 * w0 * weight(j) / weight(j - 1);
      olderFactor = -weight(j) / weight(j - 2);
      rateFactor = 2 * w1 * weight(j) / weight(j - 1);
      sourceFactor = rateFactor * weight(j - 1) * chebyshev[0][j - 1];
      workers.run(Band.FIRST, band.end, CHUNK, stage);
      if (gain != null) {
        gain.endStage(lastFactor, olderFactor, rateFactor * step);
      }
      double[] newest = older;
      older = last;
      last = newest;
    }
    double part = weight(middle) * w1 * chebyshev[1][middle];
    double sum = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double change = last[cell] - early[cell] / part;
      sum += change * change;
    }
    if (gain != null) {
      gain.takeBack(in, last);
    }
    System.arraycopy(last, Band.FIRST, out, Band.FIRST, band.size());
    return step * Math.sqrt(sum / Math.max(1, band.size())) / (2 * (1 - part));
  }

  private void stage(int worker, int from, int to) {
    double gained = 0;
    for (int cell = from; cell < to; cell++) {
      double spreading = mobility * yielding[cell] * laplacian.apply(last, cell);
      double rate = spreading + growth[cell] * last[cell];
      gained += areas[cell] * spreading;
      older[cell] =
          lastFactor * last[cell]
              + olderFactor * older[cell]
              + rateFactor * step * rate
              + sourceFactor * source[cell];
    }
    if (gain != null) {
      gain.note(from, gained);
    }
  }
}
