package vvof.cases.internal.model;

import java.util.List;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.toml.Table;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.NumericalException;
import vvof.solver.RayleighPlesset;

/** Reads {@code [bubble]}, which moves the surface by the Rayleigh–Plesset equation. */
record BubbleTable(RayleighPlesset bubble) implements Law {
  static final Feature.Type TYPE = new Feature.Type("bubble", BubbleTable::read);

  private static final double ADIABATIC_AIR = 1.4;

  private static BubbleTable read(Table document, Grid grid) {
    Table table = document.table(TYPE.table());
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
    return new BubbleTable(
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

  @Override
  public Motion motion(Table motionTable, Grid grid) {
    return MotionTable.withSpeedOf(TYPE.table(), bubble, motionTable, grid);
  }

  /** Scaling by the first volume also suits a bubble that mirror walls cut in half. */
  @Override
  public List<Column> columns() {
    double first = bubble.radius(0);
    return List.of(
        new Column(
            "radius", now -> first * Math.cbrt(now.measured().volume() / now.initialVolume())),
        new Column("ode_radius", now -> radiusIfKnown(now.simulation().time())));
  }

  /** The last row of a run that its equation ended must still be written. */
  private double radiusIfKnown(double time) {
    try {
      return bubble.radius(time);
    } catch (NumericalException e) {
      return Double.NaN;
    }
  }
}
