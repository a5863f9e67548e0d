package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.Readings;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Warnings;
import vvof.io.internal.files.InputException;
import vvof.solver.FractionField;
import vvof.solver.Moment;
import vvof.solver.NumericalException;
import vvof.solver.Simulation;
import vvof.solver.Stop;
import vvof.solver.Warning;

/** One run of a case. It writes nothing itself: files and progress come from observers. */
public final class CaseRun implements AutoCloseable {
  private static final double NANOS_PER_SECOND = 1e9;

  private final long startNanos;
  private final Case source;
  private final int threads;
  private final RunState earlier;
  private final History history;
  private final Supplier<Optional<FractionField>> initialField;
  private final Simulation simulation;
  private final List<Warning> startWarnings;
  private long steppingNanos;

  /** When the observers last gave way to the solver. */
  private long steppingSinceNanos;

  /**
   * Fills the grid and sets up the solver. This is the last point at which input is refused.
   *
   * @throws InputException if the case cannot run
   */
  public CaseRun(Case source, int threads) {
    this(source, threads, () -> source.initialField(threads));
  }

  /** The same with another start, whose making counts towards the run's seconds. */
  public CaseRun(Case source, int threads, Supplier<FractionField> start) {
    this(System.nanoTime(), source, threads, start.get());
  }

  private CaseRun(long startNanos, Case source, int threads, FractionField start) {
    this(startNanos, source, threads, start, RunState.START, () -> Optional.of(start));
  }

  /** Goes on from a field and the state that a checkpoint holds with it. */
  CaseRun(
      long startNanos,
      Case source,
      int threads,
      FractionField field,
      RunState earlier,
      Supplier<Optional<FractionField>> initialField) {
    this.startNanos = startNanos;
    this.source = source;
    this.threads = threads;
    this.earlier = earlier;
    this.initialField = initialField;
    history = new History(source, earlier.group(RunState.HISTORY));
    Map<String, double[]> state = earlier.group(RunState.SOLVER);
    try {
      Simulation.Builder builder = source.simulation(field, threads);
      simulation = (state.isEmpty() ? builder : builder.resume(state)).build();
    } catch (IllegalArgumentException e) {
      throw new InputException(source.name() + ": " + e.getMessage(), e);
    }
    startWarnings =
        earlier.checkpoint().texts().isEmpty()
            ? Warnings.ofStart(source, simulation.survey())
            : earlier.warnings();
  }

  /** Runs a case to its end without touching a file. */
  public static RunResult inMemory(Case source, int threads) {
    try (CaseRun run = new CaseRun(source, threads)) {
      return run.run(List.of());
    }
  }

  /** Runs to the end, telling the observers in order. Call it once. */
  public RunResult run(List<RunObserver> observers) {
    long firstStep = simulation.steps();
    steppingSinceNanos = System.nanoTime();
    Optional<Stop> stop = Optional.empty();
    Optional<String> failure;
    try {
      stop =
          Optional.of(
              simulation.run(source.schedule(), (state, moment) -> observe(moment, observers)));
      failure = simulation.stopReason();
      if (failure.isPresent() && simulation.steps() == firstStep) {
        failure = Optional.of(earlier.text(RunState.STOP_REASON).orElse(failure.get()));
      }
    } catch (NumericalException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
    }
    if (stop.isEmpty() || stop.get() == Stop.INTERRUPTED) {
      observers.forEach(observer -> observer.breakOff(simulation));
      observe(Moment.OUTPUT, observers);
    }
    double[] seconds = seconds();
    RunResult result =
        new RunResult(
            source,
            threads,
            stop,
            failure,
            history,
            List.copyOf(simulation.events()),
            statistics(),
            initialField,
            simulation.field().copy(),
            Readings.of(source, simulation),
            warnings(),
            seconds[0],
            seconds[1]);
    observers.forEach(observer -> observer.finish(result));
    return result;
  }

  public Case source() {
    return source;
  }

  public Simulation simulation() {
    return simulation;
  }

  public History history() {
    return history;
  }

  /** The doubts about the files and the body at time 0. */
  public List<Warning> startWarnings() {
    return startWarnings;
  }

  private List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(startWarnings);
    warnings.addAll(simulation.warnings());
    return List.copyOf(warnings);
  }

  /** The state that the run began with. */
  public RunState earlier() {
    return earlier;
  }

  /**
   * The present state, named as {@link RunState} says. A fluid's holds only until the next step.
   */
  public Map<String, double[]> state() {
    Map<String, double[]> state = new TreeMap<>();
    simulation.liveState().forEach((name, values) -> state.put(RunState.SOLVER + name, values));
    history.byColumn().forEach((name, values) -> state.put(RunState.HISTORY + name, values));
    state.put(RunState.SECONDS, seconds());
    return state;
  }

  /** Ends the run after the step in progress. Any thread may call it. */
  public void requestStop() {
    simulation.requestStop();
  }

  @Override
  public void close() {
    simulation.close();
  }

  private void observe(Moment moment, List<RunObserver> observers) {
    steppingNanos += System.nanoTime() - steppingSinceNanos;
    if (moment != Moment.STEP) {
      history.record(simulation);
    }
    for (RunObserver observer : observers) {
      observer.observe(simulation, moment, history);
    }
    steppingSinceNanos = System.nanoTime();
  }

  /** Total and stepping, with those before the run was resumed. */
  private double[] seconds() {
    return new double[] {
      earlier.number(RunState.SECONDS, 0) + (System.nanoTime() - startNanos) / NANOS_PER_SECOND,
      earlier.number(RunState.SECONDS, 1) + steppingNanos / NANOS_PER_SECOND
    };
  }

  private Map<String, Number> statistics() {
    Map<String, Number> statistics = new LinkedHashMap<>();
    statistics.put("interface_cell_steps", simulation.statistics().interfaceCellSteps());
    statistics.put("fitted_curvatures", simulation.statistics().fittedCurvatures());
    statistics.put("removed_volume", simulation.statistics().removedVolume());
    return statistics;
  }
}
