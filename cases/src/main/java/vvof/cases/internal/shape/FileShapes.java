package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.geometry.internal.mesh.Mesh;
import vvof.geometry.internal.mesh.MeshShape;
import vvof.io.internal.field.Levels;
import vvof.io.internal.field.VoxelFormat;
import vvof.io.internal.field.VoxelSource;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.mesh.MeshFormat;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** The shapes that come from files. Keys are checked at once, and files read when first needed. */
public final class FileShapes {

  private FileShapes() {}

  static ShapeType meshType(MeshFormat format) {
    return new ShapeType(
        keys(format, "scale", "fit", "move", "merge"), (table, grid) -> mesh(format, table, grid));
  }

  static ShapeType arrayType(VoxelFormat format) {
    return new ShapeType(
        keys(format, "threshold", "invert", "scale", "fit", "move"),
        (table, grid) -> array(format, table, grid));
  }

  private static List<String> keys(InputFormat format, String... shared) {
    return Stream.of(List.of("file"), format.keys(), List.of(shared))
        .flatMap(List::stream)
        .toList();
  }

  private static Shape mesh(MeshFormat format, Table table, Grid grid) {
    if (grid.dimensions() != 3) {
      throw table.error("a mesh needs a 3D grid");
    }
    Supplier<Mesh> source = openMesh(format, table);
    Placement placement = new Placement(table, 3);
    boolean merge = table.flag("merge", false);
    return new DeferredShape(
        () -> table.checked(() -> cut(source.get(), table, placement, grid, merge)));
  }

  private static Shape cut(Mesh mesh, Table table, Placement placement, Grid grid, boolean merge) {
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
      throw new KeyNeededException(
          table.file("file")
              + ": the mesh overlaps or crosses itself near "
              + overlap.get()
              + ", so its volume is in doubt; shape.merge takes the union of its parts",
          "shape.merge=true");
    }
    return shape;
  }

  private static Shape array(VoxelFormat format, Table table, Grid grid) {
    Supplier<FractionField> source = openArray(format, table);
    Placement placement = new Placement(table, grid.dimensions());
    return new DeferredShape(() -> spread(source.get(), table, placement, grid));
  }

  private static Shape spread(FractionField field, Table table, Placement placement, Grid grid) {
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

  /** The closed mesh of a shape's file, as it is stored. */
  public static Supplier<Mesh> openMesh(MeshFormat format, Table table) {
    Path file = table.file("file");
    Supplier<Mesh> source = format.open(file, table);
    return () -> table.takeKept(Mesh.class).orElseGet(() -> closed(source, file));
  }

  private static Mesh closed(Supplier<Mesh> source, Path file) {
    try {
      return source.get().closed();
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  /** The fractions of a shape's file, with a cell for each voxel. */
  public static Supplier<FractionField> openArray(VoxelFormat format, Table table) {
    VoxelSource source = format.open(table.file("file"), table);
    Levels levels = levels(table);
    return () -> table.takeKept(FractionField.class).orElseGet(() -> source.read(levels));
  }

  private static Levels levels(Table table) {
    return new Levels(
        table.has("threshold")
            ? OptionalDouble.of(table.number("threshold"))
            : OptionalDouble.empty(),
        table.flag("invert", false));
  }
}
