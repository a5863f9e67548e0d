package vvof.cases.internal;

import java.util.List;
import vvof.cases.internal.formula.Formula;
import vvof.solver.Flow;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.NormalSpeed;
import vvof.solver.SpaceTimeFunction;

/** Reads {@code [motion]}. */
final class MotionTable {
  private MotionTable() {}

  static Motion read(Table table, Grid grid) {
    table.allowOnly("curvature", "speed", "velocity");
    String variables = grid.dimensions() == 2 ? "xyt" : "xyzt";
    Motion motion = Motion.none();
    double mobility = table.nonNegative("curvature", 0);
    if (mobility > 0) {
      motion = motion.withCurvature(mobility);
    }
    Formula speed =
        table.has("speed")
            ? table.formula("speed", variables)
            : Formula.constant(table.number("speed", 0));
    if (!speed.isZero()) {
      motion = motion.withSpeed(NormalSpeed.of(speed));
    }
    if (table.has("velocity")) {
      List<Formula> velocity = table.formulas("velocity", variables, grid.dimensions());
      if (!velocity.stream().allMatch(Formula::isZero)) {
        motion = motion.withFlow(Flow.velocity(velocity.toArray(SpaceTimeFunction[]::new)));
      }
    }
    return motion;
  }
}
