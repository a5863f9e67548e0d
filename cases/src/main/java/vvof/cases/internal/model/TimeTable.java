package vvof.cases.internal.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import vvof.cases.internal.toml.Table;
import vvof.io.internal.text.Numbers;
import vvof.solver.Grid;
import vvof.solver.Schedule;

/**
 * The contents of {@code [time]}.
 *
 * @param end infinite for a run that only equilibrium ends
 */
record TimeTable(double end, boolean stopsAtRest, OptionalDouble maxStep, double stepFactor) {
  private static final String END = "end";
  private static final String STEP_FACTOR = "step_factor";
  private static final String EQUILIBRIUM = "equilibrium";

  static TimeTable read(Table table, Grid grid, boolean stopsAtRestByDefault) {
    table.allowOnly(END, "dt", "until", STEP_FACTOR);
    boolean stopsAtRest =
        table
            .choice("until", List.of(END, EQUILIBRIUM), stopsAtRestByDefault ? EQUILIBRIUM : END)
            .equals(EQUILIBRIUM);
    return new TimeTable(
        stopsAtRest && !table.has(END) ? Double.POSITIVE_INFINITY : table.nonNegative(END),
        stopsAtRest,
        table.has("dt") ? OptionalDouble.of(step(table, grid)) : OptionalDouble.empty(),
        table.has(STEP_FACTOR) ? stepFactor(table) : 1);
  }

  /** An end of 0 asks for the start alone, and so for no equilibrium. */
  Schedule schedule() {
    if (!stopsAtRest || end == 0) {
      return Schedule.until(end);
    }
    return Double.isFinite(end) ? Schedule.untilEquilibrium(end) : Schedule.untilEquilibrium();
  }

  /** The step may be a formula in the cell size h, so that it follows the grid. */
  private static double step(Table table, Grid grid) {
    double step = table.formula("dt", "", Map.of("h", grid.spacing())).at(0, 0, 0, 0);
    if (step <= 0) {
      throw table.error("dt", "must be positive, not " + Numbers.exact(step));
    }
    return table.use("dt", step);
  }

  private static double stepFactor(Table table) {
    double factor = table.positive(STEP_FACTOR);
    if (factor > 1) {
      throw table.error(STEP_FACTOR, "must be at most 1, not " + Numbers.exact(factor));
    }
    return factor;
  }
}
