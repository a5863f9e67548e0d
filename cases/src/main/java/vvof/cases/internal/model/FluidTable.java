package vvof.cases.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vvof.cases.internal.shape.GridKeys;
import vvof.cases.internal.shape.SolidTables;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.solver.Fluid;
import vvof.solver.FluidSide;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.Side;
import vvof.solver.SpaceTimeFunction;

/** Reads {@code [fluid]}, and the keys of {@code [boundary]} and of solids that only it obeys. */
record FluidTable(Fluid fluid, Grid grid, Vector3 gravity, boolean amongSolids) implements Law {
  static final Feature.Type TYPE = new Feature.Type("fluid", FluidTable::read);

  static final String OPEN = "open";
  private static final String VELOCITY = "velocity";
  private static final String BRINGS = "brings";

  /** A side's keys. */
  static final List<String> SIDE_KEYS = List.of(SolidTables.SLIP, VELOCITY, OPEN, BRINGS);

  private static final String BODY = "body";
  private static final String SURROUNDINGS = "surroundings";
  private static final String START = "initial_velocity";

  private static FluidTable read(Table document, Grid grid) {
    Table table = document.table(TYPE.table());
    table.allowOnly("surface_tension", "gravity", BODY, SURROUNDINGS, "pressure", START);
    table.required(BODY);
    Fluid fluid = phase(table.table(BODY), Fluid::of);
    if (table.has(SURROUNDINGS)) {
      fluid = phase(table.table(SURROUNDINGS), fluid::withSurroundings);
    }
    fluid = fluid.withSurfaceTension(table.nonNegative("surface_tension", 0));
    Vector3 gravity = GridKeys.gravity(table, grid);
    fluid = fluid.withGravity(gravity);
    if (table.has("pressure")) {
      fluid = fluid.withPressure(table.formula("pressure", GridKeys.coordinates(grid) + "t"));
    }
    if (table.has(START)) {
      fluid = fluid.withInitialVelocity(vector(table, START, GridKeys.coordinates(grid), grid));
    }
    Table boundary = document.table("boundary");
    for (Side side : Stream.of(Side.values()).limit(2L * grid.dimensions()).toList()) {
      String key = BoundaryTable.keyOf(boundary, side);
      // Both ends of the radius may be named at once, though one is the axis.
      boolean isAxis =
          key.equals("x") && side == Side.XMIN && grid.isAxisymmetric() && grid.origin(0) == 0;
      fluid = isAxis ? fluid : fluid.withSide(side, side(boundary, key, grid));
    }
    for (Map.Entry<String, Double> slip :
        new SolidTables(document, grid).slipLengths().entrySet()) {
      fluid = fluid.withSlipOn(slip.getKey(), slip.getValue());
    }
    return new FluidTable(fluid, grid, gravity, document.has(SolidTables.TABLE));
  }

  private static Fluid phase(Table table, BiFunction<Double, Double, Fluid> maker) {
    table.allowOnly("density", "viscosity");
    double density = table.positive("density");
    double viscosity = table.nonNegative("viscosity");
    return table.checked(() -> maker.apply(density, viscosity));
  }

  private static SpaceTimeFunction[] vector(Table table, String key, String variables, Grid grid) {
    return table.formulas(key, variables, grid.dimensions()).toArray(SpaceTimeFunction[]::new);
  }

  private static FluidSide side(Table boundary, String key, Grid grid) {
    if (!(boundary.has(key) && boundary.required(key) instanceof Table)) {
      return boundary.is(key, OPEN) ? FluidSide.open() : FluidSide.slipping();
    }
    Table wall = boundary.table(key);
    boolean open = wall.has(OPEN) && wall.flag(OPEN, false);
    for (String other : List.of(VELOCITY, SolidTables.SLIP)) {
      if (open && wall.has(other)) {
        throw wall.error(other, "cannot be given on an open side");
      }
    }
    FluidSide side = open ? FluidSide.open() : closedSide(wall, grid);
    if (!wall.has(BRINGS)) {
      return side;
    }
    if (!open && !wall.has(VELOCITY)) {
      throw wall.error(BRINGS, "needs a velocity, or open = true");
    }
    return side.bringing(wall.choice(BRINGS, List.of(BODY, SURROUNDINGS)).equals(BODY) ? 1 : 0);
  }

  private static FluidSide closedSide(Table wall, Grid grid) {
    if (wall.has(VELOCITY)) {
      return FluidSide.moving(
          wall.nonNegative(SolidTables.SLIP, 0),
          vector(wall, VELOCITY, GridKeys.coordinates(grid) + "t", grid));
    }
    return wall.has(SolidTables.SLIP)
        ? FluidSide.wall(wall.nonNegative(SolidTables.SLIP))
        : FluidSide.slipping();
  }

  @Override
  public Motion motion(Table motionTable, Grid grid) {
    MotionTable.refuseUnder(TYPE.table(), motionTable);
    return Motion.fluid(fluid);
  }

  @Override
  public double bulkMemory() {
    return fluid.memory(grid, amongSolids);
  }

  @Override
  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("kinetic_energy", now -> now.fluid().kineticEnergy()));
    columns.add(new Column("max_speed", now -> now.fluid().maxSpeed()));
    columns.add(new Column("velocity_x", now -> now.fluid().meanVelocity().x()));
    columns.add(new Column("velocity_y", now -> now.fluid().meanVelocity().y()));
    if (grid.dimensions() == 3) {
      columns.add(new Column("velocity_z", now -> now.fluid().meanVelocity().z()));
    }
    ToDoubleFunction<Sample> potential = EnergyColumns.TOTAL.value();
    columns.add(
        new Column("energy", now -> potential.applyAsDouble(now) + now.fluid().kineticEnergy()));
    columns.addAll(EnergyColumns.PARTS);
    return columns;
  }

  @Override
  public Map<String, Object> summary(ToDoubleFunction<String> last, boolean succeeded) {
    Map<String, Object> entries = new LinkedHashMap<>();
    for (String name : List.of("kinetic_energy", "max_speed")) {
      entries.put(name, last.applyAsDouble(name));
    }
    return entries;
  }
}
