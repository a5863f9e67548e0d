package vvof.cases.internal.model;

import java.nio.file.Path;
import java.util.Optional;
import vvof.cases.internal.shape.ShapeType;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.LatticeCsv;
import vvof.io.internal.text.TextInput;
import vvof.solver.Capillary;
import vvof.solver.Grid;

/**
 * The contents of {@code [capillary]}.
 *
 * @param pressureTable the text of the pressure's file, of which a run folder keeps a copy
 */
record CapillaryTable(Capillary forces, Optional<String> pressureTable) {
  private static final String PRESSURE = "pressure";

  static CapillaryTable read(Table table, Grid grid) {
    table.allowOnly("surface_tension", "density", "gravity", PRESSURE);
    Capillary forces = Capillary.of(table.positive("surface_tension"));
    if (table.has("gravity")) {
      forces = withWeight(forces, table, grid);
    } else if (table.has("density")) {
      table.number("density");
    }
    if (table.has(PRESSURE) && table.required(PRESSURE) instanceof Table) {
      return withTable(forces, table.table(PRESSURE), grid);
    }
    if (table.has(PRESSURE)) {
      forces = forces.withPressure(table.formula(PRESSURE, grid.dimensions() == 2 ? "xy" : "xyz"));
    }
    return new CapillaryTable(forces, Optional.empty());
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

  private static CapillaryTable withTable(Capillary forces, Table pressure, Grid grid) {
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
    return new CapillaryTable(forces.withPressure(values), Optional.of(text));
  }
}
