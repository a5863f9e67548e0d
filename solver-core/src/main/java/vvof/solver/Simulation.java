package vvof.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;

/**
 * A body in motion. Results are the same, bit for bit, on any number of threads. Only {@link
 * #requestStop} may be called from another thread than the one that runs it.
 */
public final class Simulation implements AutoCloseable {
  private static final int SAMPLES = 200;
  private static final int SAMPLES_PER_RELAXATION = 100;

  /** The ends that a stored state remembers, numbered from 1. */
  private static final List<Stop> FINAL_STOPS =
      List.of(Stop.VANISHED, Stop.EQUILIBRIUM, Stop.NO_EQUILIBRIUM);

  private final FractionField field;
  private final Workers workers;
  private final Motion motion;
  private final Stepper stepper;
  private final @Nullable RestWatch rest;
  private final List<TopologyEvent> events = new ArrayList<>();
  private volatile boolean stopRequested;
  private boolean resumed;
  private @Nullable Stop ended;
  private @Nullable String stopReason;
  private double time;
  private long steps;
  private int components;

  /** How far tips and necks can have moved since the pieces were counted, in cells. */
  private double travel;

  private Simulation(Builder builder) {
    field = builder.field.copy();
    motion = builder.motion;
    workers = Workers.forSteps(builder.threads);
    stepper = new Stepper(field.tiles, motion, builder.scheme, workers, builder.maxTimeStep);
    rest = motion.mobility > 0 ? new RestWatch(stepper, motion, workers) : null;
    components = stepper.pieces.count();
    if (builder.state != null) {
      restore(builder.state);
    }
  }

  /** Starts to set up a simulation of a copy of a field. */
  public static Builder builder(FractionField field) {
    return new Builder(field);
  }

  /**
   * Steps until the schedule or the body ends. The observer first sees the present state: as an
   * output, or as an ordinary step if it was resumed.
   *
   * @throws NumericalException if a step cannot be taken
   */
  public Stop run(Schedule schedule, Observer observer) {
    RestWatch watch = schedule.stopsAtRest() ? rest : null;
    if (schedule.stopsAtRest() && watch == null) {
      throw new IllegalArgumentException("only motion by curvature can be run to equilibrium");
    }
    stepper.tracksPath = watch != null;
    double interval = schedule.end() / SAMPLES;
    if (watch != null) {
      interval = Math.min(interval, watch.relaxationTime() / SAMPLES_PER_RELAXATION);
    }
    observer.observe(this, resumed ? Moment.STEP : Moment.OUTPUT);
    resumed = false;
    ended = watch == null ? null : ended;
    if (ended == null && !field.hasInterface() && steps > 0) {
      return Stop.VANISHED;
    }
    while (ended == null && time < schedule.end()) {
      if (stopRequested) {
        stopRequested = false;
        return Stop.INTERRUPTED;
      }
      observer.observe(this, advance(schedule.nextTarget(time), interval, watch));
    }
    if (ended == null && watch != null && motion.capillary != null && time > 0) {
      stopReason = "the shape is still moving at the end time";
      return Stop.NO_EQUILIBRIUM;
    }
    if (ended == Stop.NO_EQUILIBRIUM && stopReason == null) {
      stopReason = "the stored run found none";
    }
    return ended == null ? Stop.END : ended;
  }

  /** Takes a step towards a time that must be hit, and notes whether the run has ended. */
  private Moment advance(double target, double interval, @Nullable RestWatch watch) {
    double before = time;
    double step = stepper.step(time, steps, target - time, interval);
    time = step == target - time ? target : time + step;
    steps++;
    travel += stepper.smooth ? 0 : Math.max(step * stepper.size.rate, Double.MIN_NORMAL);
    boolean vanished = !field.hasInterface();
    boolean sample = Math.floor(time / interval + 1e-6) > Math.floor(before / interval + 1e-6);
    int pieces = components;
    if (vanished || (sample && travel > 0) || time == target || travel >= 1) {
      countPieces();
    }
    stopReason = null;
    if (watch != null && motion.capillary != null && (vanished || components > pieces)) {
      stopReason =
          vanished
              ? "no free surface is left"
              : "the body has broken into " + components + " pieces";
    } else if (vanished) {
      ended = Stop.VANISHED;
    } else if (watch != null && sample) {
      stopReason = watch.failure(time);
      ended = watch.isAtRest(time, steps) ? Stop.EQUILIBRIUM : null;
    }
    ended = stopReason != null ? Stop.NO_EQUILIBRIUM : ended;
    return ended != null || time == target ? Moment.OUTPUT : sample ? Moment.SAMPLE : Moment.STEP;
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

  /** Why the last run ended with {@link Stop#NO_EQUILIBRIUM}. */
  public Optional<String> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** Measures the present state. */
  public Measurements measure() {
    Band band = stepper.surface();
    Piece whole = SurfaceSums.of(band, workers).toPiece(band.grid, field.volume(workers));
    Capillary forces = motion.capillary;
    return forces == null
        ? new Measurements(whole, components, OptionalDouble.empty(), Optional.empty())
        : new Measurements(
            whole,
            components,
            OptionalDouble.of(CapillaryMeasures.pressure(band, forces, time)),
            Optional.of(CapillaryMeasures.energy(stepper.cells, forces, whole.area(), time)));
  }

  /** Measures each piece that has a surface, the largest first. */
  public List<Piece> pieces() {
    stepper.surface();
    return stepper.pieces.measure();
  }

  /** Where the surface meets the walls: each point in 2D, and a mean for each wall in 3D. */
  public List<Contact> contacts() {
    stepper.surface();
    return stepper.contactLines.contacts();
  }

  /** The points at which the surface crosses a segment, in order along it. */
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    return Crossings.find(stepper.surfaceCells(), from, to);
  }

  /** The interface as polygons. */
  public Surface surface() {
    return stepper.polygons(time);
  }

  /**
   * All that {@link Builder#resume} needs beside the field and the settings. Store the arrays as
   * they are; some may be empty or hold infinities.
   */
  public Map<String, double[]> state() {
    State state = new State(new TreeMap<>());
    state.put("time", time);
    state.put("steps", (double) steps);
    state.put("ended", ended == null ? 0 : FINAL_STOPS.indexOf(ended) + 1);
    state.put("pieces.count", components);
    state.put("pieces.travel", travel);
    state.put(
        "pieces.events",
        events.stream().flatMapToDouble(e -> DoubleStream.of(e.time(), e.components())).toArray());
    stepper.save(state);
    if (rest != null) {
      rest.save(state);
    }
    return state.arrays();
  }

  private void restore(State state) {
    resumed = true;
    time = state.number("time");
    steps = (long) state.number("steps");
    int end = (int) state.number("ended");
    ended = end == 0 ? null : FINAL_STOPS.get(end - 1);
    components = (int) state.number("pieces.count");
    travel = state.number("pieces.travel");
    double[] stored = state.array("pieces.events");
    for (int n = 0; n + 1 < stored.length; n += 2) {
      events.add(new TopologyEvent(stored[n], (int) stored[n + 1]));
    }
    stepper.restore(state);
    if (rest != null) {
      rest.restore(state);
    }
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
    private Scheme scheme = Scheme.standard();
    private @Nullable State state;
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

    /** Sets the numerical methods; {@link Scheme#standard} by default. */
    public Builder scheme(Scheme scheme) {
      this.scheme = scheme;
      return this;
    }

    /**
     * Continues from a {@link Simulation#state}. With the field of that moment and the same
     * settings, the run goes on with the same bits.
     */
    public Builder resume(Map<String, double[]> state) {
      this.state = new State(Map.copyOf(state));
      return this;
    }

    /** The simulation, at time 0 unless it is resumed. */
    public Simulation build() {
      Grid grid = field.grid();
      boolean planar = grid.dimensions() == 2 && !grid.isAxisymmetric() && !grid.hasSolidWall();
      boolean plain =
          motion.speed == null && motion.flow == null && motion.conservation == Conservation.NONE;
      if (scheme.method != Scheme.Method.VOF && !(planar && plain)) {
        throw new IllegalArgumentException(
            "the level-set method does only plain curvature flow, on a planar 2D grid with mirror"
                + " walls or periodic ends");
      }
      if (grid.isAxisymmetric()
          && motion.capillary != null
          && motion.capillary.weightAlong(0) != 0) {
        throw new IllegalArgumentException(
            "on an axisymmetric grid, gravity must be along the axis, y");
      }

      return new Simulation(this);
    }
  }
}
