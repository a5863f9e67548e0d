package vvof.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.measure.CapillaryMeasures;
import vvof.solver.internal.measure.Census;
import vvof.solver.internal.measure.Crossings;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.measure.Polygons;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.rest.RestWatch;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.ContactLines;
import vvof.solver.internal.wall.SeenContacts;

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
  private final Optional<Forces> forces;

  /** The forces again, if each piece has a pressure of its own. */
  private final Optional<Forces> ownForces;

  private final Assembly stages;
  private final Body body;
  private final Clock clock = new Clock();
  private volatile boolean stopRequested;
  private boolean resumed;
  private @Nullable Stop ended;
  private @Nullable String stopReason;

  private Simulation(Builder builder) {
    field = builder.field.copy();
    forces = builder.motion.forces;
    ownForces = forces.filter(given -> builder.motion.conservation.isByPiece());
    Workers workers = Workers.forSteps(builder.threads);
    stages = new Assembly(field.tiles, builder.motion, builder.scheme, workers, builder.bounds);
    body = stages.body;
    if (builder.state != null) {
      restore(builder.state);
    } else {
      Optional<String> objection = stages.objection();
      if (objection.isPresent()) {
        workers.close();
        throw new IllegalArgumentException(objection.get());
      }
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
    Optional<RestWatch> watch = stages.rest.filter(rest -> schedule.stopsAtRest());
    if (schedule.stopsAtRest() && watch.isEmpty()) {
      throw new IllegalArgumentException("only motion by curvature can be run to equilibrium");
    }
    body.tally().trackPath(watch.isPresent());
    observer.observe(this, resumed ? Moment.STEP : Moment.OUTPUT);
    resumed = false;
    ended = watch.isEmpty() ? null : ended;
    if (ended == null && !field.hasInterface() && steps() > 0) {
      return Stop.VANISHED;
    }
    while (ended == null && time() < schedule.end()) {
      if (stopRequested) {
        stopRequested = false;
        return Stop.INTERRUPTED;
      }
      double interval = watch.isPresent() ? watch.get().interval(time()) : Double.POSITIVE_INFINITY;
      clock.aim(schedule.nextTarget(time()), Math.min(schedule.end() / SAMPLES, interval));
      observer.observe(this, advance(watch));
    }
    if (ended == null && watch.isPresent() && forces.isPresent() && time() > 0) {
      stopReason = "the shape is still moving at the end time";
      return Stop.NO_EQUILIBRIUM;
    }
    if (ended == Stop.NO_EQUILIBRIUM && stopReason == null) {
      stopReason = "the stored run found none";
    }
    return ended == null ? Stop.END : ended;
  }

  /** Takes a step, and notes whether the run has ended. */
  private Moment advance(Optional<RestWatch> watch) {
    double step = step();
    boolean vanished = !field.hasInterface();
    int before = components();
    double moved = Math.max(step * stages.size.rate(), Double.MIN_NORMAL);
    stages.pieces.update(clock, stages.stepper.stayedSmooth() ? 0 : moved, vanished);
    stopReason = null;
    if (watch.isPresent()
        && forces.isPresent()
        && (vanished || (components() > before && !watch.get().mayBreak()))) {
      stopReason =
          vanished
              ? "no free surface is left"
              : "the body has broken into " + components() + " pieces";
    } else if (vanished) {
      ended = Stop.VANISHED;
    } else if (watch.isPresent() && clock.isAtSample()) {
      stopReason = watch.get().failure(time(), steps()).orElse(null);
      ended = watch.get().isAtRest(time(), steps()) ? Stop.EQUILIBRIUM : null;
    }
    ended = stopReason != null ? Stop.NO_EQUILIBRIUM : ended;
    for (int n = 0;
        n < stages.watches.size() && (clock.isAtSample() || clock.isAtTarget() || vanished);
        n++) {
      stages.watches.get(n).observe(time());
    }
    return ended != null || clock.isAtTarget()
        ? Moment.OUTPUT
        : clock.isAtSample() ? Moment.SAMPLE : Moment.STEP;
  }

  private double step() {
    try {
      double step = stages.stepper.step(clock);
      clock.advance(step);
      return step;
    } catch (StepFailure failure) {
      throw new NumericalException(failure);
    }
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
    return stages.pieces.count();
  }

  /** The changes in the number of pieces so far. */
  public List<TopologyEvent> events() {
    return stages.pieces.changes().stream()
        .map(change -> new TopologyEvent(change.time(), change.count()))
        .toList();
  }

  /** Why the last run ended with {@link Stop#NO_EQUILIBRIUM}. */
  public Optional<String> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** Measures the present state. */
  public Measurements measure() {
    BandIndex cells = body.surface().curved();
    Piece whole =
        obliqueStart()
            .map(Survey::whole)
            .orElseGet(
                () ->
                    Piece.of(
                        body.domain(),
                        field.volume(body.workers()),
                        SurfaceSums.of(cells.band, body.workers())));
    return new Measurements(
        whole,
        components(),
        forces.stream()
            .mapToDouble(f -> CapillaryMeasures.pressure(cells.band, f, time()))
            .findAny(),
        forces.map(f -> Energy.of(cells, f, whole.area(), time())));
  }

  /** A start may be cut off by a plain wall at any angle. Only motion makes that wall a mirror. */
  private Optional<Survey> obliqueStart() {
    return (steps() == 0 ? Optional.of(new PlainWalls(field)) : Optional.<PlainWalls>empty())
        .filter(PlainWalls::hasOblique)
        .map(walls -> Survey.of(field, walls, 0, body.workers().count(), done -> {}));
  }

  /** Measures each piece that has a surface, the largest first. */
  public List<Piece> pieces() {
    return survey().pieces().stream().map(PieceMeasures::size).toList();
  }

  /** All measures of the present state's pieces. Ask it what you need before the next step. */
  public Survey survey() {
    return obliqueStart().filter(start -> ownForces.isEmpty()).orElseGet(this::surveyOfBand);
  }

  private Survey surveyOfBand() {
    BandIndex cells = body.surface().curved();
    Regions regions = cells.parting.regions();
    Census census = new Census(field.tiles, regions, 0);
    census.addSurface(cells.band);
    Optional<double[]> pressures =
        ownForces.map(
            f ->
                CapillaryMeasures.pressures(
                    cells.band, f, time(), regions.count(), cells.parting::owner));
    return new Survey(
        field,
        regions,
        census,
        label -> pressures.stream().mapToDouble(all -> all[label]).findAny(),
        this::contacts,
        List.of());
  }

  /** Where the surface meets the walls: each point in 2D, and a mean for each wall in 3D. */
  public List<Contact> contacts() {
    return body.domain()
        .faces(wall -> true)
        .boxed()
        .flatMap(face -> contacts(Side.of(face)).stream())
        .toList();
  }

  /** The contacts with one wall. */
  public List<Contact> contacts(Side side) {
    List<ContactLines.Line> lines =
        body.domain().wall(side.face()).isSolid()
            ? body.surface().contactLines().contacts(side.face())
            : new SeenContacts(field.tiles, side.face()).lines();
    return lines.stream().map(Contact::of).toList();
  }

  /** The points at which the surface crosses a segment, in order along it. */
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    return Crossings.find(body.surface().curved(), from, to);
  }

  /** The interface as polygons. */
  public Surface surface() {
    stages.findSpeeds(time());
    Surface surface = new Surface(new Polygons(body.cells()));
    Arrays.fill(body.band().speed, 0);
    return surface;
  }

  /**
   * All that {@link Builder#resume} needs beside the field and the settings. Store the arrays as
   * they are; some may be empty or hold infinities.
   */
  public Map<String, double[]> state() {
    State state = new State(new TreeMap<>());
    state.put("ended", ended == null ? 0 : FINAL_STOPS.indexOf(ended) + 1);
    clock.save(state);
    stages.statefulParts().forEach(part -> part.save(state));
    return state.arrays();
  }

  private void restore(State state) {
    resumed = true;
    clock.restore(state);
    int end = (int) state.number("ended");
    ended = end == 0 ? null : FINAL_STOPS.get(end - 1);
    stages.statefulParts().forEach(part -> part.restore(state));
  }

  /** The doubts about the run so far, such as features that the grid could not resolve. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    stages
        .statefulParts()
        .forEach(
            part -> part.reportDoubts((kind, message) -> warnings.add(new Warning(kind, message))));
    return List.copyOf(warnings);
  }

  /** Counts of the work done so far. */
  public Statistics statistics() {
    Tally tally = body.tally();
    return new Statistics(
        tally.cellSteps, tally.fittedCurvatures, tally.removedVolume * body.domain().unitVolume());
  }

  /** Ends the worker threads. */
  @Override
  public void close() {
    body.workers().close();
  }

  /** The settings of a simulation. */
  public static final class Builder {
    private final FractionField field;
    private Motion motion = Motion.none();
    private Scheme scheme = Scheme.standard();
    private @Nullable State state;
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
      Assembly.check(field.grid().domain, motion, scheme);
      return new Simulation(this);
    }
  }
}
