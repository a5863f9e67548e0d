package vvof.cases.internal;

import java.util.Map;
import java.util.OptionalDouble;
import vvof.io.internal.Numbers;
import vvof.solver.Grid;

/** The contents of {@code [time]}. */
record TimeTable(double end, OptionalDouble maxStep) {

  static TimeTable read(Table table, Grid grid) {
    table.allowOnly("end", "dt");
    double end = table.nonNegative("end");
    return new TimeTable(
        end, table.has("dt") ? OptionalDouble.of(step(table, grid)) : OptionalDouble.empty());
  }

  /** The step may be a formula in the cell size h, so that it follows the grid. */
  private static double step(Table table, Grid grid) {
    double step = table.formula("dt", "", Map.of("h", grid.spacing())).at(0, 0, 0, 0);
    if (step <= 0) {
      throw table.error("dt", "must be positive, not " + Numbers.exact(step));
    }
    return table.use("dt", step);
  }
}
