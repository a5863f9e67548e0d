package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.geometry.internal.mesh.Mesh;
import vvof.geometry.internal.mesh.MeshShape;
import vvof.io.internal.field.Hdf5File;
import vvof.io.internal.field.ImageFile;
import vvof.io.internal.field.Levels;
import vvof.io.internal.files.InputException;
import vvof.io.internal.mesh.MeshFile;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** The shapes that come from files. Keys are checked at once, and files read when first needed. */
public final class FileShapes {
  public static final List<String> MESH_TYPES = List.of("stl", "obj", "off");

  private FileShapes() {}

  static Shape mesh(Table table, Grid grid) {
    if (grid.dimensions() != 3) {
      throw table.error("a mesh needs a 3D grid");
    }
    table.file("file");
    Placement placement = new Placement(table, 3);
    boolean merge = table.flag("merge", false);
    return new DeferredShape(() -> table.checked(() -> cut(table, placement, grid, merge)));
  }

  private static Shape cut(Table table, Placement placement, Grid grid, boolean merge) {
    Mesh mesh = readMesh(table);
    table.keep(null);
    Box box = mesh.bounds();
    double[] low = {box.minX(), box.minY(), box.minZ()};
    double[] sides = {box.maxX() - low[0], box.maxY() - low[1], box.maxZ() - low[2]};
    MeshShape shape =
        new MeshShape(
            placement.fits()
                ? mesh.mapped(
                    low, placement.fittedScale(sides, grid), placement.fittedCorner(sides, grid))
                : mesh.mapped(
                    new double[3],
                    placement.perAxis(axis -> placement.scale(axis, 1)),
                    placement.perAxis(placement::move)),
            placement.perAxis(grid::origin),
            grid.spacing(),
            IntStream.range(0, 3).map(grid::cells).toArray());
    Optional<String> overlap = merge ? Optional.empty() : shape.selfOverlap();
    if (overlap.isPresent()) {
      throw new InputException(
          table.file("file")
              + ": the mesh overlaps or crosses itself near "
              + overlap.get()
              + ", so its volume is in doubt; --set shape.merge=true takes the union of its parts");
    }
    return shape;
  }

  static Shape array(Table table, Grid grid) {
    table.file("file");
    if (table.has("dataset")) {
      table.text("dataset");
    }
    levels(table);
    Placement placement = new Placement(table, grid.dimensions());
    return new DeferredShape(() -> spread(table, placement, grid));
  }

  private static Shape spread(Table table, Placement placement, Grid grid) {
    FractionField field = readArray(table);
    table.keep(null);
    Grid pixels = field.grid();
    if (pixels.dimensions() > grid.dimensions() && pixels.cells(2) > 1) {
      throw table.error("file", "is 3D, with " + pixels.cells(2) + " layers, but the grid is 2D");
    }
    double[] counts = placement.perAxis(pixels::cells);
    if (placement.fits()) {
      return new FieldShape(
          field, placement.fittedCorner(counts, grid), placement.fittedScale(counts, grid));
    }
    return new FieldShape(
        field,
        placement.perAxis(n -> grid.origin(n) + placement.move(n)),
        placement.perAxis(n -> placement.scale(n, grid.cells(n) * grid.spacing() / counts[n])));
  }

  public static Mesh readMesh(Table table) {
    if (table.kept() instanceof Mesh mesh) {
      return mesh;
    }
    Path file = table.file("file");
    try {
      return MeshFile.read(file).closed();
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  public static FractionField readArray(Table table) {
    if (table.kept() instanceof FractionField field) {
      return field;
    }
    Path file = table.file("file");
    return table.is("type", "image")
        ? ImageFile.read(file, levels(table))
        : Hdf5File.read(
            file,
            table.has("dataset") ? table.text("dataset") : Hdf5File.defaultDataset(file),
            levels(table));
  }

  private static Levels levels(Table table) {
    return new Levels(
        table.has("threshold")
            ? OptionalDouble.of(table.number("threshold"))
            : OptionalDouble.empty(),
        table.flag("invert", false));
  }
}
