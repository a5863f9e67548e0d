package vvof.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * A body in motion. Results are the same, bit for bit, on any number of threads. Only {@link
 * #requestStop} may be called from another thread than the one that runs it.
 */
public final class Simulation implements AutoCloseable {
  private static final int SAMPLES = 200;

  private final FractionField field;
  private final Workers workers;
  private final Stepper stepper;
  private final List<TopologyEvent> events = new ArrayList<>();
  private volatile boolean stopRequested;
  private double time;
  private long steps;
  private int components;

  /** The furthest that the interface can have moved since the pieces were counted, in cells. */
  private double travel;

  private Simulation(Builder builder) {
    field = builder.field.copy();
    workers = new Workers(builder.threads);
    stepper = new Stepper(field.tiles, builder.motion, workers, builder.maxTimeStep);
    components = stepper.pieces.count();
  }

  /** Starts to set up a simulation of a copy of a field. */
  public static Builder builder(FractionField field) {
    return new Builder(field);
  }

  /**
   * Steps until the schedule or the body ends.
   *
   * @throws NumericalException if a step cannot be taken
   */
  public Stop run(Schedule schedule, Observer observer) {
    double interval = schedule.end() / SAMPLES;
    observer.observe(this, Moment.OUTPUT);
    while (time < schedule.end()) {
      double target = schedule.nextTarget(time);
      double before = time;
      double step = stepper.step(time, steps, target - time, interval);
      time = step == target - time ? target : time + step;
      steps++;
      travel += step * stepper.size.rate;
      boolean vanished = !field.hasInterface();
      boolean stopped = stopRequested;
      boolean output = time == target || vanished;
      boolean sample = Math.floor(time / interval + 1e-6) > Math.floor(before / interval + 1e-6);
      if (output || sample || travel >= 1) {
        countPieces();
      }
      observer.observe(
          this, output || stopped ? Moment.OUTPUT : sample ? Moment.SAMPLE : Moment.STEP);
      if (vanished) {
        return Stop.VANISHED;
      }
      if (stopped && time < schedule.end()) {
        return Stop.INTERRUPTED;
      }
    }
    return Stop.END;
  }

  private void countPieces() {
    travel = 0;
    int count = stepper.pieces.count();
    if (count != components) {
      components = count;
      events.add(new TopologyEvent(time, count));
    }
  }

  /** Makes {@link #run} return after the step that it is taking. */
  public void requestStop() {
    stopRequested = true;
  }

  /** The time reached. */
  public double time() {
    return time;
  }

  /** The number of steps taken. */
  public long steps() {
    return steps;
  }

  /** The live field, which the next step changes; {@link FractionField#copy} keeps it. */
  public FractionField field() {
    return field;
  }

  /** The number of pieces, counted at each sample and whenever the surface has moved a cell. */
  public int components() {
    return components;
  }

  /** The changes in the number of pieces so far. */
  public List<TopologyEvent> events() {
    return List.copyOf(events);
  }

  /** Measures the present state. */
  public Measurements measure() {
    return new Measurements(stepper.surface(), field.volume(), components);
  }

  /** Counts of the work done so far. */
  public Statistics statistics() {
    return new Statistics(
        stepper.cellSteps,
        stepper.fittedCurvatures,
        stepper.removedVolume * field.grid().unitVolume());
  }

  /** Ends the worker threads. */
  @Override
  public void close() {
    workers.close();
  }

  /** The settings of a simulation. */
  public static final class Builder {
    private final FractionField field;
    private Motion motion = Motion.none();
    private int threads = Runtime.getRuntime().availableProcessors();
    private double maxTimeStep = Double.POSITIVE_INFINITY;

    private Builder(FractionField field) {
      this.field = field;
    }

    /** Sets the motion; there is none by default. */
    public Builder motion(Motion motion) {
      if (motion.flow != null) {
        motion.flow.checkFits(field.grid());
      }
      this.motion = motion;
      return this;
    }

    /** Sets the most threads to use; all cores by default. */
    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    /** Bounds the time step. The solver takes a shorter one where stability needs it. */
    public Builder maxTimeStep(double maxTimeStep) {
      if (!(maxTimeStep > 0)) {
        throw new IllegalArgumentException("the time step must be positive, not " + maxTimeStep);
      }
      this.maxTimeStep = maxTimeStep;
      return this;
    }

    /** The simulation at time 0. */
    public Simulation build() {
      return new Simulation(this);
    }
  }
}
