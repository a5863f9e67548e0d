package vvof.cases.internal;

import vvof.geometry.Vector3;
import vvof.solver.Capillary;
import vvof.solver.Grid;
import vvof.solver.SpaceTimeFunction;

/** Reads {@code [capillary]}. */
final class CapillaryTable {
  private CapillaryTable() {}

  static Capillary read(Table table, Grid grid) {
    table.allowOnly("surface_tension", "density", "gravity", "pressure");
    Capillary forces = Capillary.of(table.positive("surface_tension"));
    if (table.has("gravity")) {
      forces = withWeight(forces, table, grid);
    } else if (table.has("density")) {
      table.number("density");
    }
    return table.has("pressure") ? forces.withPressure(pressure(table, grid)) : forces;
  }

  private static Capillary withWeight(Capillary forces, Table table, Grid grid) {
    Vector3 gravity = ShapeType.point(table, "gravity", grid);
    if (gravity.length() > 0 && !table.has("density")) {
      throw table.error("density", "is missing: gravity needs the body's less the surroundings'");
    }
    if (grid.isAxisymmetric() && gravity.x() != 0) {
      throw table.error("gravity", "must be along y, the axis of this axisymmetric grid");
    }
    return table.checked(() -> forces.withWeight(table.number("density", 0), gravity));
  }

  private static SpaceTimeFunction pressure(Table table, Grid grid) {
    return table.formula("pressure", grid.dimensions() == 2 ? "xy" : "xyz");
  }
}
