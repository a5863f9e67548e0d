package vvof.cases.internal.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import vvof.cases.internal.model.Case;
import vvof.solver.FractionField;
import vvof.solver.Stop;
import vvof.solver.TopologyEvent;
import vvof.solver.Warning;

/**
 * What came of a run. The history's last row is its last good state.
 *
 * @param stop why it ended; empty if the numerics failed
 * @param failure the time, place and cause of that failure, or why there is no equilibrium
 * @param initialField empty if the run was resumed without its first snapshot
 * @param steppingSeconds the time in the solver, without set-up, measurements and output
 */
public record RunResult(
    Case source,
    int threads,
    Optional<Stop> stop,
    Optional<String> failure,
    History history,
    List<TopologyEvent> events,
    Map<String, Number> statistics,
    Supplier<Optional<FractionField>> initialField,
    FractionField finalField,
    Readings readings,
    List<Warning> warnings,
    double totalSeconds,
    double steppingSeconds) {

  public double time() {
    return history.last("time");
  }

  public long steps() {
    return (long) history.last("step");
  }

  public int components() {
    return (int) history.last("components");
  }

  /** The value of {@code stop} in the summary. */
  public String stopName() {
    if (stop.equals(Optional.of(Stop.VANISHED)) && history.last("volume") > 0) {
      return "filled";
    }
    return stop.map(reason -> reason.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .orElse("failed");
  }

  public boolean succeeded() {
    return stop.filter(reason -> reason != Stop.NO_EQUILIBRIUM && reason != Stop.INTERRUPTED)
        .isPresent();
  }
}
