package vvof.solver;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/**
 * A body in motion. Results are the same, bit for bit, on any number of threads. Only {@link
 * #requestStop} may be called from another thread than the one that runs it.
 */
public final class Simulation implements AutoCloseable {
  private static final int SAMPLES = 200;

  /** The ends that a stored state remembers, numbered from 1. */
  private static final List<Stop> FINAL_STOPS =
      List.of(Stop.VANISHED, Stop.EQUILIBRIUM, Stop.NO_EQUILIBRIUM);

  private final FractionField field;
  private final Motion motion;
  private final Workers workers;
  private final Course course;

  /** A surface is large, so all who want that of one step share it, for as long as any holds it. */
  private WeakReference<Surface> lastSurface = new WeakReference<>(null);

  private long surfaceStep;
  private final Clock clock = new Clock();
  private volatile boolean stopRequested;
  private boolean resumed;
  private @Nullable Stop ended;
  private @Nullable String stopReason;

  private Simulation(Builder builder) {
    field = builder.field.copy();
    motion = builder.motion;
    workers = Workers.forSteps(builder.threads);
    course =
        builder.drainage != null
            ? new DrainageCourse(field, motion, builder.drainage, clock, workers, builder.bounds)
            : SolidCourse.isFor(field)
                ? new SolidCourse(field, motion, clock, workers, builder.bounds)
                : new BoxCourse(
                    field,
                    motion,
                    clock,
                    new Assembly(field.tiles, motion, builder.scheme, workers, builder.bounds));
    if (builder.state != null) {
      restore(builder.state);
    } else {
      Optional<String> objection = course.objection().or(this::start);
      if (objection.isPresent()) {
        workers.close();
        throw new IllegalArgumentException(objection.get());
      }
    }
  }

  /** Sets the course going, or says why it cannot be. */
  private Optional<String> start() {
    try {
      course.start();
      return Optional.empty();
    } catch (StepFailure failure) {
      return Optional.ofNullable(failure.getMessage());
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
    boolean toRest = schedule.stopsAtRest();
    if (toRest && !motion.relaxes()) {
      throw new IllegalArgumentException("only motion by curvature can be run to equilibrium");
    }
    course.begin(toRest);
    lastSurface.clear();
    observer.observe(this, resumed ? Moment.STEP : Moment.OUTPUT);
    resumed = false;
    ended = toRest ? ended : null;
    if (ended == null && !course.hasSurface() && steps() > 0) {
      return Stop.VANISHED;
    }
    while (ended == null && time() < schedule.end()) {
      if (stopRequested) {
        stopRequested = false;
        return Stop.INTERRUPTED;
      }
      clock.aim(schedule.nextTarget(time()), Math.min(schedule.end() / SAMPLES, course.interval()));
      observer.observe(this, advance());
    }
    if (ended == null && toRest && motion.forces.isPresent() && time() > 0) {
      stopReason = "the shape is still moving at the end time";
      return Stop.NO_EQUILIBRIUM;
    }
    if (ended == Stop.NO_EQUILIBRIUM && stopReason == null) {
      stopReason = "the stored run found none";
    }
    return ended == null ? Stop.END : ended;
  }

  /** Takes a step, and notes whether the run has ended. */
  private Moment advance() {
    Optional<Course.Ending> ending;
    try {
      ending = course.advance();
    } catch (StepFailure failure) {
      throw new NumericalException(failure);
    }
    ended = ending.map(Course.Ending::stop).orElse(null);
    stopReason = ending.flatMap(Course.Ending::reason).orElse(null);
    return ended != null || clock.isAtTarget() || course.isAtOutput()
        ? Moment.OUTPUT
        : clock.isAtSample() ? Moment.SAMPLE : Moment.STEP;
  }

  /** Makes {@link #run} return after the step that it is taking. */
  public void requestStop() {
    stopRequested = true;
  }

  /** The time reached. */
  public double time() {
    return clock.time();
  }

  /** The number of steps taken. */
  public long steps() {
    return clock.steps();
  }

  /** The live field, which the next step changes; {@link FractionField#copy} keeps it. */
  public FractionField field() {
    return field;
  }

  /** The number of pieces, counted at each sample and whenever the surface has moved a cell. */
  public int components() {
    return course.pieces().count();
  }

  /** The changes in the number of pieces so far. */
  public List<TopologyEvent> events() {
    return course.pieces().changes().stream()
        .map(change -> new TopologyEvent(change.time(), change.count()))
        .toList();
  }

  /** Why the last run ended with {@link Stop#NO_EQUILIBRIUM}. */
  public Optional<String> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** Measures the present state. */
  public Measurements measure() {
    return course.measure();
  }

  /** Measures each piece that has a surface, the largest first. */
  public List<Piece> pieces() {
    return survey().pieces().stream().map(PieceMeasures::size).toList();
  }

  /** All measures of the present state's pieces. Ask it what you need before the next step. */
  public Survey survey() {
    return course.survey();
  }

  /** Where the surface meets the walls: each point in 2D, and a mean for each wall in 3D. */
  public List<Contact> contacts() {
    return field
        .grid()
        .domain
        .faces(wall -> true)
        .boxed()
        .flatMap(face -> contacts(Side.of(face)).stream())
        .toList();
  }

  /** The contacts with one wall. */
  public List<Contact> contacts(Side side) {
    return course.contacts(side.face()).stream().map(Contact::of).toList();
  }

  /** The points at which the surface crosses a segment, in order along it. */
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    return course.crossings(from, to);
  }

  /** The interface as polygons. */
  public Surface surface() {
    Surface surface = surfaceStep == steps() ? lastSurface.get() : null;
    if (surface == null) {
      surface = new Surface(course.polygons(), fluid());
      lastSurface = new WeakReference<>(surface);
      surfaceStep = steps();
    }
    return surface;
  }

  /** The velocity and the pressure, if the motion is that of a {@link Fluid}. */
  public Optional<FluidState> fluid() {
    return course.current().map(FluidState::new);
  }

  /** The curve so far, if there is a {@link Builder#drainage}. */
  public Optional<DrainageCurve> drainage() {
    return course.drainage();
  }

  /**
   * All that {@link Builder#resume} needs beside the field and the settings. Store the arrays as
   * they are; some may be empty or hold infinities.
   */
  public Map<String, double[]> state() {
    return save(new State(new TreeMap<>()));
  }

  /**
   * The same without copies of a {@link Fluid}'s large arrays. Store it before the next step, and
   * change nothing in it.
   */
  public Map<String, double[]> liveState() {
    return save(new State(new TreeMap<>(), /* borrows= */ true));
  }

  private Map<String, double[]> save(State state) {
    state.put("ended", ended == null ? 0 : FINAL_STOPS.indexOf(ended) + 1);
    clock.save(state);
    course.statefulParts().forEach(part -> part.save(state));
    return state.arrays();
  }

  private void restore(State state) {
    resumed = true;
    clock.restore(state);
    int end = (int) state.number("ended");
    ended = end == 0 ? null : FINAL_STOPS.get(end - 1);
    course.statefulParts().forEach(part -> part.restore(state));
  }

  /** The doubts about the run so far, such as features that the grid could not resolve. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    course
        .statefulParts()
        .forEach(
            part -> part.reportDoubts((kind, message) -> warnings.add(new Warning(kind, message))));
    return List.copyOf(warnings);
  }

  /** Counts of the work done so far. */
  public Statistics statistics() {
    Tally tally = course.tally();
    return new Statistics(
        tally.cellSteps,
        tally.fittedCurvatures,
        tally.removedVolume * field.grid().domain.unitVolume());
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
    private @Nullable Drainage drainage;
    private int threads = Runtime.getRuntime().availableProcessors();
    private StepSize.Bounds bounds = new StepSize.Bounds(Double.POSITIVE_INFINITY, 1);

    private Builder(FractionField field) {
      this.field = field;
    }

    /** Sets the motion; there is none by default. */
    public Builder motion(Motion motion) {
      motion.flow.ifPresent(flow -> flow.checkFits(field.grid()));
      this.motion = motion;
      return this;
    }

    /**
     * Holds pressures in turn on a body that has a {@link Motion#capillary}. Each state of rest is
     * an output, and the run comes to its equilibrium at the last.
     */
    public Builder drainage(Drainage drainage) {
      drainage.checkFits(field.grid());
      this.drainage = drainage;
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
      bounds = new StepSize.Bounds(maxTimeStep, bounds.factor());
      return this;
    }

    /** Shortens by a factor, up to 1, the steps that accuracy sets and the cell size does not. */
    public Builder stepFactor(double factor) {
      if (!(factor > 0 && factor <= 1)) {
        throw new IllegalArgumentException(
            "the step factor must be above 0 and at most 1, not " + factor);
      }
      bounds = new StepSize.Bounds(bounds.maxTimeStep(), factor);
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
      Combinations.check(field, motion, scheme);
      if (drainage != null) {
        DrainageCourse.check(motion);
      }
      if (drainage != null || SolidCourse.isFor(field)) {
        SolidCourse.check(field.grid().domain, motion, scheme);
      }
      return new Simulation(this);
    }
  }
}
