package vvof.solver.internal.speed;

import java.util.Arrays;
import java.util.function.Supplier;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/** A speed that a function gives at each point of the surface, for which r = ∂speed/∂n. */
public final class GivenSpeed implements SpeedTerm {
  /** The distance over which ∂speed/∂n is taken, in cells. */
  private static final double PROBE = 0.125;

  /** The function, for one thread. */
  @FunctionalInterface
  public interface Law {
    /**
     * The speed, in the user's units, at a cell's interface point moved {@code shift} cells
     * outward.
     */
    double at(int cell, double shift, double time);
  }

  private final Band band;
  private final Law[] laws;

  public GivenSpeed(Band band, Workers workers, Supplier<Law> law) {
    this.band = band;
    laws = new Law[workers.count()];
    Arrays.setAll(laws, worker -> law.get());
  }

  @Override
  public void add(int worker, int from, int to, double time, double[] growth) {
    double h = band.domain.spacing();
    Law law = laws[worker];
    for (int cell = from; cell < to; cell++) {
      double speed = law.at(cell, 0, time);
      if (!Double.isFinite(speed)) {
        throw new StepFailure(
            time,
            "the normal speed is "
                + speed
                + " near "
                + band.describe(cell)
                + "; check its formula for a division by zero or a root of a negative number");
      }
      double slope = (law.at(cell, PROBE, time) - speed) / (PROBE * h);
      band.speed[cell] += speed / h;
      growth[cell] += Double.isFinite(slope) ? slope : 0;
    }
  }
}
