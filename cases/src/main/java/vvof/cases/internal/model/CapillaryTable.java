package vvof.cases.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vvof.cases.internal.shape.GridKeys;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.LatticeCsv;
import vvof.io.internal.text.TextInput;
import vvof.solver.Capillary;
import vvof.solver.Conservation;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.Side;
import vvof.solver.Solids;

/**
 * Reads {@code [capillary]}, which moves the surface down its energy to a shape at rest.
 *
 * @param inputFiles the pressure's table, if a file gives it
 * @param drains whether {@code [drainage]} decides which volumes are held
 */
record CapillaryTable(
    Table table, Capillary forces, Vector3 gravity, Map<String, String> inputFiles, boolean drains)
    implements Law {
  static final Feature.Type TYPE = new Feature.Type("capillary", CapillaryTable::read);

  private static final String PRESSURE = "pressure";
  private static final String VOLUME = "volume";
  private static final String BODY_PRESSURE = "body_pressure";

  private static CapillaryTable read(Table document, Grid grid) {
    // The case as run lists tables as they are first read, and has [motion] before this one.
    document.table("motion");
    Table table = document.table(TYPE.table());
    table.allowOnly("surface_tension", "density", "gravity", PRESSURE, VOLUME, BODY_PRESSURE);
    Capillary forces = Capillary.of(table.positive("surface_tension"));
    forces = withHeld(forces, table, grid);
    boolean drains = document.has(DrainageTable.TYPE.table());
    Vector3 gravity = GridKeys.gravity(table, grid);
    if (table.has("gravity")) {
      forces = withWeight(forces, gravity, table);
    } else if (table.has("density")) {
      table.number("density");
    }
    if (table.has(PRESSURE) && table.required(PRESSURE) instanceof Table) {
      return withTable(forces, gravity, table, grid, drains);
    }
    if (table.has(PRESSURE)) {
      forces = forces.withPressure(table.formula(PRESSURE, GridKeys.coordinates(grid)));
    }
    return new CapillaryTable(table, forces, gravity, Map.of(), drains);
  }

  /** Reads what is held: the start's volume, another, or the body's pressure. */
  private static Capillary withHeld(Capillary forces, Table table, Grid grid) {
    if (table.has(VOLUME) && table.has(BODY_PRESSURE)) {
      throw table.error(
          BODY_PRESSURE,
          "leaves the volume free, so it cannot be given with " + table.path(VOLUME));
    }
    String key = table.has(VOLUME) ? VOLUME : BODY_PRESSURE;
    if (table.has(key)
        && Stream.of(Side.values())
            .map(grid::boundary)
            .anyMatch(wall -> wall.isPinned() && wall.angle().isPresent())) {
      throw table.error(
          key, "cannot be given with a hold_angle, which sets the pressure and the volume");
    }
    if (table.has(VOLUME)) {
      table.positive(VOLUME);
    }
    return table.has(BODY_PRESSURE) ? forces.withBodyPressure(table.number(BODY_PRESSURE)) : forces;
  }

  @Override
  public FractionField start(FractionField body, Supplier<Solids> solids, int threads) {
    return table.has(VOLUME)
        ? table.checked(() -> solids.get().resize(body, table.positive(VOLUME), threads))
        : body;
  }

  private static Capillary withWeight(Capillary forces, Vector3 gravity, Table table) {
    if (gravity.length() > 0 && !table.has("density")) {
      throw table.error("density", "is missing: gravity needs the body's less the surroundings'");
    }
    return table.checked(() -> forces.withWeight(table.number("density", 0), gravity));
  }

  private static CapillaryTable withTable(
      Capillary forces, Vector3 gravity, Table table, Grid grid, boolean drains) {
    Table pressure = table.table(PRESSURE);
    pressure.allowOnly("file");
    Path file = pressure.file("file");
    pressure.use("file", RunFolder.PRESSURE_TABLE);
    String text = TextInput.read(file, LatticeCsv.MAX_BYTES);
    LatticeCsv values = LatticeCsv.parse(text, file.toString(), PRESSURE, grid.dimensions());
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double low = grid.origin(axis);
      if (!values.reaches(axis, low, low + grid.cells(axis) * grid.spacing())) {
        throw pressure.error(
            "file",
            "lies wholly outside the box along " + "xyz".charAt(axis) + "; check its units");
      }
    }
    return new CapillaryTable(
        table,
        forces.withPressure(values),
        gravity,
        Map.of(RunFolder.PRESSURE_TABLE, text),
        drains);
  }

  @Override
  public Motion motion(Table motionTable, Grid grid) {
    if (drains || table.has(BODY_PRESSURE)) {
      if (motionTable.has(MotionTable.CONSERVE)) {
        throw motionTable.error(
            MotionTable.CONSERVE,
            "cannot be given with " + table.path(BODY_PRESSURE) + ", which frees the volume");
      }
      MotionTable.refuseUnder(TYPE.table(), motionTable);
      return Motion.capillary(forces);
    }
    Conservation conservation = MotionTable.conservationUnder(TYPE.table(), motionTable);
    if (conservation == Conservation.NONE) {
      throw motionTable.error(
          MotionTable.CONSERVE,
          "cannot be false with [capillary]; a body_pressure or a hold_angle frees the volume");
    }
    return Motion.capillary(forces).withConservation(conservation);
  }

  @Override
  public boolean seeksRest() {
    return true;
  }

  @Override
  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(PRESSURE, now -> now.measured().pressure().orElseThrow()));
    columns.add(EnergyColumns.TOTAL);
    columns.addAll(EnergyColumns.PARTS);
    return columns;
  }

  @Override
  public Map<String, Object> summary(ToDoubleFunction<String> last, boolean succeeded) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put(PRESSURE, succeeded ? last.applyAsDouble(PRESSURE) : Double.NaN);
    if (succeeded) {
      Map<String, Object> energy = new LinkedHashMap<>();
      energy.put("total", last.applyAsDouble("energy"));
      for (String part : List.of("surface", "wall", "gravity", "pressure")) {
        energy.put(part, last.applyAsDouble(part + "_energy"));
      }
      entries.put("energy", energy);
    }
    return entries;
  }
}
