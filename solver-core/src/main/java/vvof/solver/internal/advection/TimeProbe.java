package vvof.solver.internal.advection;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Keeps a step short enough to follow a user's function of time. At a few interface cells, which
 * change from step to step, the value at mid-step is set beside the mean by Lobatto's five-point
 * rule. Its nodes are irrational, so no period hides between them, and they include the ends, so no
 * jump does.
 */
public final class TimeProbe implements Stateful {
  public static final int CELLS = 16;

  /** The two-point Gauss rule has its nodes this part of a step either side of the middle. */
  public static final double GAUSS = 0.5 / Math.sqrt(3);

  private static final double[] NODES = {
    -0.5, -0.5 * Math.sqrt(3.0 / 7), 0.5 * Math.sqrt(3.0 / 7), 0.5
  };
  private static final double[] WEIGHTS = {1.0 / 20, 49.0 / 180, 49.0 / 180, 1.0 / 20};

  /**
   * The mean may differ from the middle by this part of the largest speed: about 18 steps in a
   * period.
   */
  private static final double TOLERANCE = 5e-3;

  /** Above this part, the middle will not do for the mean. */
  private static final double CURVED = 1e-5;

  /** A jump is passed once it costs less than this, in cells. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A jump says nothing of the step that would do, so a trial shrinks by no more than this. */
  private static final double FASTEST_SHRINKING = 0.2;

  /** Writes speeds, in cells per unit of time, at the first {@code count} of some band cells. */
  @FunctionalInterface
  public interface Speeds {
    void at(double time, int[] cells, int count, double[] out);
  }

  private final Band band;
  private final String name;
  private final int width;
  private final Speeds speeds;
  private final int[] cells = new int[CELLS];
  private final double[] middle;
  private final double[] values;
  private final double[] excess;

  /** The largest speed at the middle of any step so far. */
  private double scale;

  private double trialScale;

  /**
   * @param name that of its saved state
   * @param width the number of speeds for each cell
   */
  public TimeProbe(Band band, String name, int width, Speeds speeds) {
    this.band = band;
    this.name = name;
    this.width = width;
    this.speeds = speeds;
    middle = new double[width * CELLS];
    values = new double[width * CELLS];
    excess = new double[width * CELLS];
  }

  /** Limits the trial's step, and says whether its means need the two Gauss nodes. */
  public boolean examine(Trial trial) {
    int count = Math.min(CELLS, band.size());
    for (int n = 0; n < count; n++) {
      cells[n] =
          Band.FIRST + (int) ((trial.number() + (long) n * band.size() / count) % band.size());
    }
    speeds.at(trial.middle(), cells, count, middle);
    Arrays.fill(excess, 0);
    for (int node = 0; node < NODES.length; node++) {
      speeds.at(trial.middle() + NODES[node] * trial.step(), cells, count, values);
      for (int n = 0; n < width * count; n++) {
        // A function may be singular at the start or the end, and still have a mean.
        excess[n] += Double.isFinite(values[n]) ? WEIGHTS[node] * (values[n] - middle[n]) : 0;
      }
    }
    double miss = 0;
    trialScale = scale;
    for (int n = 0; n < width * count; n++) {
      if (Double.isFinite(middle[n])) {
        miss = Math.max(miss, Math.abs(excess[n]));
        trialScale = Math.max(trialScale, Math.abs(middle[n]));
      }
    }
    if (miss > 0) {
      double factor =
          Math.max(
              Math.sqrt(TOLERANCE * trialScale / miss),
              Math.cbrt(NEGLIGIBLE / (miss * trial.step())));
      trial.noteLimit(trial.step() * Math.max(factor, FASTEST_SHRINKING));
    }
    return miss > CURVED * trialScale;
  }

  /** Call when the last trial has been taken. */
  public void commit() {
    scale = trialScale;
  }

  @Override
  public void save(State state) {
    state.put(name, scale);
  }

  @Override
  public void restore(State state) {
    scale = state.number(name, 0);
  }
}
