package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.io.internal.files.InputException;
import vvof.solver.ContactAngle;
import vvof.solver.Grid;
import vvof.solver.Solid;
import vvof.solver.Solids;
import vvof.solver.Warning;

/** The solids that the {@code [[solid]]} tables describe. One that is not added cuts the last. */
public final class SolidTables {
  public static final String TABLE = "solid";
  public static final String SLIP = "slip_length";

  /** The table under which a box needs no interface, and solids may have slip. */
  static final String FLUID = "fluid";

  private static final String ANGLE = ContactAngles.KEY;
  private static final String NAME = "name";

  /** A solid's first table, and its shapes in order. */
  private record Group(
      Table table, String name, ContactAngle angle, List<Table> tables, List<Shape> parts) {}

  private final Grid grid;
  private final List<Group> groups = new ArrayList<>();
  private @Nullable Solids sampled;

  public SolidTables(Table document, Grid grid) {
    this.grid = grid;
    for (Table table : document.has(TABLE) ? document.tables(TABLE) : List.<Table>of()) {
      Shape part = ShapeType.read(table, grid, List.of(NAME, ANGLE, SLIP));
      if (table.has(SLIP) && !document.has(FLUID)) {
        throw table.error(SLIP, "needs [fluid]");
      }
      if (ShapeOperations.adds(table)) {
        groups.add(
            new Group(
                table,
                name(table),
                ContactAngles.read(table, grid),
                new ArrayList<>(),
                new ArrayList<>()));
      } else if (groups.isEmpty()) {
        throw table.error("op", "must be \"add\" in the first solid, since there is none to cut");
      } else if (table.has(NAME) || table.has(ANGLE) || table.has(SLIP)) {
        throw table.error(
            table.has(NAME) ? NAME : table.has(ANGLE) ? ANGLE : SLIP,
            "belongs in the table of the solid that this one cuts");
      }
      groups.get(groups.size() - 1).tables.add(table);
      groups.get(groups.size() - 1).parts.add(part);
    }
  }

  private String name(Table table) {
    String name = table.has(NAME) ? table.text(NAME) : TABLE + (groups.size() + 1);
    if (name.isBlank() || names().contains(name)) {
      throw table.error(
          NAME,
          name.isBlank() ? "must not be empty" : "is '" + name + "', as an earlier solid's is");
    }
    return name;
  }

  public List<String> names() {
    return groups.stream().map(Group::name).toList();
  }

  /** By name, of the solids that have one. */
  public Map<String, Double> slipLengths() {
    Map<String, Double> lengths = new LinkedHashMap<>();
    groups.stream()
        .filter(group -> group.table.has(SLIP))
        .forEach(group -> lengths.put(group.name, group.table.nonNegative(SLIP)));
    return lengths;
  }

  /** Whether the case itself names a solid, and with a word that can be part of a column's name. */
  public boolean hasOwnColumns(int solid) {
    String name = groups.get(solid).name;
    return groups.get(solid).table.has(NAME) && name.matches("\\w+");
  }

  /** The solids on the grid, which may be none. Their files are read at the first call. */
  public synchronized Solids sample(int threads) {
    if (sampled == null) {
      List<Solid> solids = groups.stream().map(this::solid).toList();
      try {
        sampled = Solids.of(grid, solids, threads);
      } catch (IllegalArgumentException e) {
        throw culprit(solids, threads).error(String.valueOf(e.getMessage()));
      }
    }
    return sampled;
  }

  private Solid solid(Group group) {
    Shape shape =
        ShapeOperations.combine(
            group.tables, group.parts.stream().map(SolidTables::loaded).toList());
    if (shape.overlap(box()) == Shape.Overlap.OUTSIDE) {
      group.table.warn(
          "solid-outside", "the solid '" + group.name + "' lies wholly outside the box");
    }
    Solid solid = Solid.of(group.name, shape, group.angle);
    OptionalDouble voxel =
        group.parts.stream()
            .filter(ScanShape.Deferred.class::isInstance)
            .mapToDouble(scan -> ((ScanShape.Deferred) scan).roughness())
            .max();
    return voxel.isPresent() ? solid.smoothed(voxel.getAsDouble()) : solid;
  }

  private Box box() {
    double[] end = new double[3];
    Arrays.setAll(
        end,
        axis ->
            axis < grid.dimensions() ? grid.origin(axis) + grid.cells(axis) * grid.spacing() : 0);
    return new Box(grid.origin(0), grid.origin(1), grid.origin(2), end[0], end[1], end[2]);
  }

  private static Shape loaded(Shape part) {
    return part instanceof DeferredShape file ? file.get() : part;
  }

  /** The first solid that fails by itself. */
  private Table culprit(List<Solid> solids, int threads) {
    for (int n = 0; n < solids.size() - 1; n++) {
      try {
        Solids.of(grid, List.of(solids.get(n)), threads);
      } catch (IllegalArgumentException e) {
        return groups.get(n).table;
      }
    }
    return groups.get(solids.size() - 1).table;
  }

  /** An error about all solids, at the first one. */
  InputException error(String problem) {
    return groups.get(0).table.error(problem);
  }

  private Stream<Table> tables() {
    return groups.stream().flatMap(group -> group.tables.stream());
  }

  Stream<Path> files() {
    return tables().filter(table -> table.has("file")).map(table -> table.file("file"));
  }

  /** The doubts that came up in {@link #sample}. */
  Stream<Warning> warnings() {
    return tables().flatMap(table -> table.warnings().stream());
  }
}
