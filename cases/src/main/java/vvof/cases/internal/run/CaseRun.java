package vvof.cases.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vvof.cases.internal.Case;
import vvof.io.internal.InputException;
import vvof.solver.FractionField;
import vvof.solver.Moment;
import vvof.solver.NumericalException;
import vvof.solver.Simulation;
import vvof.solver.Stop;

/** One run of a case. It writes nothing itself: files and progress come from observers. */
public final class CaseRun implements AutoCloseable {
  private static final double NANOS_PER_SECOND = 1e9;

  private final long startNanos = System.nanoTime();
  private final History history;
  private final Case source;
  private final int threads;
  private final FractionField initialField;
  private final Simulation simulation;
  private long observingNanos;

  /**
   * Fills the grid and sets up the solver. This is the last point at which input is refused.
   *
   * @throws InputException if the case cannot run
   */
  public CaseRun(Case source, int threads) {
    this.source = source;
    this.threads = threads;
    history = new History(source);
    initialField = source.initialField(threads);
    try {
      simulation = source.simulation(initialField).threads(threads).build();
    } catch (IllegalArgumentException e) {
      throw new InputException(source.name() + ": " + e.getMessage(), e);
    }
  }

  /** Runs a case to its end without touching a file. */
  public static RunResult inMemory(Case source, int threads) {
    try (CaseRun run = new CaseRun(source, threads)) {
      return run.run(List.of());
    }
  }

  /** Runs to the end, telling the observers in order. Call it once. */
  public RunResult run(List<RunObserver> observers) {
    long loopStart = System.nanoTime();
    Optional<Stop> stop = Optional.empty();
    Optional<String> failure = Optional.empty();
    try {
      stop =
          Optional.of(
              simulation.run(source.schedule(), (state, moment) -> observe(moment, observers)));
      failure = simulation.stopReason();
    } catch (NumericalException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
      history.record(simulation);
    }
    long end = System.nanoTime();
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
            (end - startNanos) / NANOS_PER_SECOND,
            (end - loopStart - observingNanos) / NANOS_PER_SECOND);
    observers.forEach(observer -> observer.finish(result));
    return result;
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
    long start = System.nanoTime();
    if (moment != Moment.STEP) {
      history.record(simulation);
    }
    for (RunObserver observer : observers) {
      observer.observe(simulation, moment, history);
    }
    observingNanos += System.nanoTime() - start;
  }

  private Map<String, Number> statistics() {
    Map<String, Number> statistics = new LinkedHashMap<>();
    statistics.put("interface_cell_steps", simulation.statistics().interfaceCellSteps());
    statistics.put("fitted_curvatures", simulation.statistics().fittedCurvatures());
    statistics.put("removed_volume", simulation.statistics().removedVolume());
    return statistics;
  }
}
