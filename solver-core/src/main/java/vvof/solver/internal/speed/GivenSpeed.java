package vvof.solver.internal.speed;

import java.util.Arrays;
import java.util.function.Supplier;
import vvof.solver.internal.advection.TimeProbe;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/** A speed that a function gives at each point of the surface, for which r = ∂speed/∂n. */
public final class GivenSpeed implements SpeedTerm {
  /** The distance over which ∂speed/∂n is taken, in cells. */
  private static final double PROBE = 0.125;

  /** The function, for one thread. */
  public interface Law {
    /** The speed, in the user's units, at a cell's interface point moved by some cells. */
    double at(int cell, double x, double y, double z, double time);

    /** The same at the point itself, if it had another normal. */
    double facing(int cell, double[] normal, double time);

    /** Whether the last value depended on the normal. */
    boolean readNormal();
  }

  private final Band band;
  private final Law[] laws;
  private final TimeProbe probe;
  private final Turning turning;

  /** The mean over the step is that of the times this far either side of its middle. */
  private double apart;

  /**
   * @param name tells its saved state from that of other terms
   */
  public GivenSpeed(Band band, Workers workers, String name, Supplier<Law> law) {
    this.band = band;
    laws = new Law[workers.count()];
    Arrays.setAll(laws, worker -> law.get());
    turning = new Turning(band, workers, laws);
    probe = new TimeProbe(band, name + ".scale", 1, this::sampleAt);
  }

  private void sampleAt(double time, int[] cells, int count, double[] out) {
    for (int n = 0; n < count; n++) {
      out[n] = laws[0].at(cells[n], 0, 0, 0, time) / band.domain.spacing();
    }
  }

  @Override
  public void examine(Trial trial) {
    apart = trial.step() > 0 && probe.examine(trial) ? TimeProbe.GAUSS * trial.step() : 0;
    turning.begin();
  }

  @Override
  public void finish(Trial trial) {
    turning.finish(trial);
  }

  @Override
  public void add(int worker, int from, int to, double time, double[] growth) {
    if (apart == 0) {
      add(worker, from, to, time, 1, growth);
    } else {
      add(worker, from, to, time - apart, 0.5, growth);
      add(worker, from, to, time + apart, 0.5, growth);
    }
  }

  /** The cells go by at one time, for which a law may have work to do once. */
  private void add(int worker, int from, int to, double time, double weight, double[] growth) {
    Law law = laws[worker];
    double h = band.domain.spacing();
    for (int cell = from; cell < to; cell++) {
      double speed = law.at(cell, 0, 0, 0, time);
      if (!Double.isFinite(speed)) {
        throw StepFailure.ofSpeed(time, speed, band.describe(cell));
      }
      turning.note(worker, cell, speed, time, weight);
      double[] n = band.normal;
      double outside =
          law.at(cell, PROBE * n[3 * cell], PROBE * n[3 * cell + 1], PROBE * n[3 * cell + 2], time);
      double slope = (outside - speed) / (PROBE * h);
      band.speed[cell] += weight * speed / h;
      growth[cell] += Double.isFinite(slope) ? weight * slope : 0;
    }
  }

  @Override
  public double push(int worker, int cell, double x, double y, double z, double time) {
    Law law = laws[worker];
    double speed =
        apart == 0
            ? law.at(cell, x, y, z, time)
            : 0.5 * (law.at(cell, x, y, z, time - apart) + law.at(cell, x, y, z, time + apart));
    // A formula need only hold on the surface.
    boolean moved = x != 0 || y != 0 || z != 0;
    return moved && !Double.isFinite(speed)
        ? push(worker, cell, 0, 0, 0, time)
        : speed / band.domain.spacing();
  }

  @Override
  public void commit() {
    probe.commit();
  }

  @Override
  public void save(State state) {
    probe.save(state);
  }

  @Override
  public void restore(State state) {
    probe.restore(state);
  }
}
