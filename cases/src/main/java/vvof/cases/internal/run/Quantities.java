package vvof.cases.internal.run;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import vvof.solver.Stop;
import vvof.solver.TopologyEvent;

/** What a reference may speak of: the history's columns, and values derived from a run. */
public final class Quantities {
  /** A value at one row of the history; empty if the run cannot tell. */
  private interface OfRow {
    OptionalDouble at(RunResult run, int row);
  }

  private static final Map<String, OfRow> DERIVED =
      Map.of(
          "radius", Quantities::radius,
          "volume_lost", Quantities::volumeLost,
          "shape_error", Quantities::shapeError);

  private static final Map<String, Function<RunResult, OptionalDouble>> EVENTS =
      Map.of("pinch_time", Quantities::pinchTime, "vanish_time", Quantities::vanishTime);

  private Quantities() {}

  public static Set<String> names() {
    Set<String> names = new TreeSet<>(History.columns());
    names.addAll(DERIVED.keySet());
    names.addAll(EVENTS.keySet());
    return names;
  }

  public static boolean isEvent(String quantity) {
    return EVENTS.containsKey(quantity);
  }

  /** A quantity's value at a row. An event's time is the same at every row. */
  static OptionalDouble measure(String quantity, RunResult run, int row) {
    Function<RunResult, OptionalDouble> event = EVENTS.get(quantity);
    if (event != null) {
      return event.apply(run);
    }
    OfRow derived = DERIVED.get(quantity);
    return derived != null
        ? derived.at(run, row)
        : OptionalDouble.of(run.history().value(row, quantity));
  }

  /** The radius of the disk or ball of the same volume. */
  private static OptionalDouble radius(RunResult run, int row) {
    double volume = run.history().value(row, "volume");
    boolean planar = run.source().grid().dimensions() == 2;
    return OptionalDouble.of(
        planar ? Math.sqrt(volume / Math.PI) : Math.cbrt(0.75 * volume / Math.PI));
  }

  private static OptionalDouble volumeLost(RunResult run, int row) {
    return OptionalDouble.of(run.history().value(0, "volume") - run.history().value(row, "volume"));
  }

  /** The L1 distance from the start. Only the last field is kept, so only the last row has one. */
  private static OptionalDouble shapeError(RunResult run, int row) {
    return row == run.history().size() - 1
        ? OptionalDouble.of(run.finalField().distanceTo(run.initialField()))
        : OptionalDouble.empty();
  }

  private static OptionalDouble pinchTime(RunResult run) {
    double atStart = run.history().value(0, "components");
    return run.events().stream()
        .filter(event -> event.components() > atStart)
        .mapToDouble(TopologyEvent::time)
        .findFirst();
  }

  private static OptionalDouble vanishTime(RunResult run) {
    return run.stop().equals(Optional.of(Stop.VANISHED))
        ? OptionalDouble.of(run.time())
        : OptionalDouble.empty();
  }
}
