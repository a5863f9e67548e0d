package vvof.cases.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.model.Reference;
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
          "volume_drift", Quantities::volumeDrift,
          "energy_rise", Quantities::energyRise,
          "shape_error", ofLastField(Quantities::shapeError),
          "stray_fraction", ofLastField(run -> StrayFraction.largest(run.finalField())));

  private static final Map<String, Function<RunResult, OptionalDouble>> EVENTS =
      Map.of("pinch_time", Quantities::pinchTime, "vanish_time", Quantities::vanishTime);

  private Quantities() {}

  public static Set<String> names(List<String> columns) {
    Set<String> names = new TreeSet<>(columns);
    names.addAll(DERIVED.keySet());
    names.addAll(EVENTS.keySet());
    return names;
  }

  public static boolean isEvent(String quantity) {
    return EVENTS.containsKey(quantity);
  }

  /** Whether a quantity should be zero on every grid, or is a count. */
  public static boolean isInvariant(String quantity) {
    return List.of("volume_drift", "energy_rise", "stray_fraction", "components")
        .contains(quantity);
  }

  /** A quantity's value at the last state; NaN if the run cannot tell. */
  public static double atEnd(String quantity, RunResult run) {
    int last = run.history().size() - 1;
    return run.source().reference().answers().stream()
        .filter(answer -> answer.quantity().equals(quantity))
        .findFirst()
        .map(answer -> measure(answer, run, last))
        .orElseGet(() -> measure(quantity, run, last))
        .orElse(Double.NaN);
  }

  static OptionalDouble measure(Reference.Answer answer, RunResult run, int row) {
    if (answer.formula().isEmpty()) {
      return measure(answer.quantity(), run, row);
    }
    History history = run.history();
    try {
      return OptionalDouble.of(
          Formula.evaluate(
              answer.formula().get(), history.columns(), name -> history.value(row, name)));
    } catch (IllegalArgumentException notFinite) {
      return OptionalDouble.of(Double.NaN);
    }
  }

  /** A quantity's value at a row. An event's time is the same at every row. */
  private static OptionalDouble measure(String quantity, RunResult run, int row) {
    if (run.history().columns().contains(quantity)) {
      return OptionalDouble.of(run.history().value(row, quantity));
    }
    Function<RunResult, OptionalDouble> event = EVENTS.get(quantity);
    if (event != null) {
      return event.apply(run);
    }
    OfRow derived = DERIVED.get(quantity);
    return derived == null ? OptionalDouble.empty() : derived.at(run, row);
  }

  /** The radius of the disk or ball of the same volume. */
  private static OptionalDouble radius(RunResult run, int row) {
    double volume = run.history().value(row, "volume");
    boolean planar = run.source().grid().isPlanar();
    return OptionalDouble.of(
        planar ? Math.sqrt(volume / Math.PI) : Math.cbrt(0.75 * volume / Math.PI));
  }

  private static OptionalDouble volumeLost(RunResult run, int row) {
    return OptionalDouble.of(run.history().value(0, "volume") - run.history().value(row, "volume"));
  }

  /** The furthest that the volume has been from its start so far, relative to that. */
  private static OptionalDouble volumeDrift(RunResult run, int row) {
    double start = run.history().value(0, "volume");
    return IntStream.rangeClosed(0, row)
        .mapToDouble(n -> Math.abs(run.history().value(n, "volume") - start) / start)
        .max();
  }

  /** The most that the energy has been above its earlier lowest, relative to the surface's. */
  private static OptionalDouble energyRise(RunResult run, int row) {
    History history = run.history();
    if (!history.columns().contains("energy")) {
      return OptionalDouble.empty();
    }
    double lowest = Double.POSITIVE_INFINITY;
    double rise = 0;
    for (int n = 0; n <= row; n++) {
      lowest = Math.min(lowest, history.value(n, "energy"));
      rise = Math.max(rise, history.value(n, "energy") - lowest);
    }
    return OptionalDouble.of(rise / history.value(row, "surface_energy"));
  }

  /** Only the last field is kept, so only the last row has such a value. */
  private static OfRow ofLastField(ToDoubleFunction<RunResult> value) {
    return (run, row) ->
        row == run.history().size() - 1
            ? OptionalDouble.of(value.applyAsDouble(run))
            : OptionalDouble.empty();
  }

  private static double shapeError(RunResult run) {
    return run.initialField().get().map(run.finalField()::distanceTo).orElse(Double.NaN);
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
