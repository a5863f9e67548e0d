package vvof.cases.internal.model;

import java.util.List;
import java.util.Optional;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.toml.Table;
import vvof.solver.Grid;
import vvof.solver.RayleighPlesset;

/** Reads {@code [bubble]}, which moves the surface by the Rayleigh–Plesset equation. */
final class BubbleTable {
  private static final double ADIABATIC_AIR = 1.4;

  private BubbleTable() {}

  static Optional<RayleighPlesset> read(Table document, Grid grid) {
    if (!document.has("bubble")) {
      return Optional.empty();
    }
    Table table = document.table("bubble");
    table.allowOnly(
        "radius",
        "wall_speed",
        "density",
        "far_pressure",
        "vapor_pressure",
        "gas_pressure",
        "polytropic_exponent",
        "surface_tension",
        "viscosity");
    if (grid.isPlanar()) {
      throw table.error("a bubble is a sphere, so it needs a 3D or an axisymmetric grid");
    }
    double radius = table.has("radius") ? table.positive("radius") : shapeRadius(document, table);
    Formula far = table.formula("far_pressure", "t");
    return Optional.of(
        table.checked(
            () ->
                RayleighPlesset.builder(radius)
                    .farPressure(time -> far.at(0, 0, 0, time))
                    .density(table.positive("density"))
                    .wallSpeed(table.number("wall_speed", 0))
                    .vaporPressure(table.number("vapor_pressure", 0))
                    .gas(
                        table.nonNegative("gas_pressure", 0),
                        table.number("polytropic_exponent", ADIABATIC_AIR))
                    .surfaceTension(table.nonNegative("surface_tension", 0))
                    .viscosity(table.nonNegative("viscosity", 0))
                    .build()));
  }

  /** It is not written to the case as run, so that the two radii cannot drift apart there. */
  private static double shapeRadius(Table document, Table bubble) {
    List<Table> shapes = document.tables("shape");
    if (shapes.size() != 1
        || !(shapes.get(0).is("type", "sphere") || shapes.get(0).is("type", "circle"))) {
      throw bubble.error("radius", "is missing; it may be left out only if the body is one sphere");
    }
    return shapes.get(0).positive("radius");
  }
}
