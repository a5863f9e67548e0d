package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.geometry.internal.mesh.Mesh;
import vvof.geometry.internal.mesh.MeshShape;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.mesh.MeshFormat;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.solver.Grid;

/** The shapes that come from files. Keys are checked at once, and files read when first needed. */
public final class FileShapes {

  private FileShapes() {}

  static ShapeType meshType(MeshFormat format) {
    return new ShapeType(
        keys(format, List.of("scale", "fit", "move", "merge")),
        (table, grid) -> mesh(format, table, grid));
  }

  static ShapeType arrayType(VoxelFormat format) {
    return new ShapeType(
        keys(format, ScanShape.KEYS), (table, grid) -> new ScanShape.Deferred(format, table, grid));
  }

  private static List<String> keys(InputFormat format, List<String> shared) {
    return Stream.of(List.of("file"), format.keys(), shared).flatMap(List::stream).toList();
  }

  private static Shape mesh(MeshFormat format, Table table, Grid grid) {
    if (grid.dimensions() != 3) {
      throw table.error("a mesh needs a 3D grid");
    }
    Supplier<Mesh> source = openMesh(format, table);
    Placement placement = new Placement(table, 3);
    if (placement.isByFile()) {
      throw table.error("scale", "cannot be \"file\" for a mesh, which keeps its own units");
    }
    boolean merge = table.flag("merge", false);
    return new DeferredShape(
        () -> table.checked(() -> cut(source.get(), table, placement, grid, merge)));
  }

  private static Shape cut(
      Mesh stored, Table table, Placement placement, Grid grid, boolean merge) {
    Mesh mesh = merge ? stored.withoutCopies() : stored;
    Box box = mesh.bounds();
    double[] low = {box.minX(), box.minY(), box.minZ()};
    double[] sides = {box.maxX() - low[0], box.maxY() - low[1], box.maxZ() - low[2]};
    Mesh placed =
        placement.fits()
            ? mesh.mapped(
                low, placement.fittedScale(sides, grid), placement.fittedCorner(sides, grid))
            : mesh.mapped(
                new double[3],
                placement.perAxis(axis -> placement.scale(axis, 1)),
                placement.perAxis(placement::move));
    MeshShape shape =
        new MeshShape(
            placed,
            placement.perAxis(grid::origin),
            grid.spacing(),
            IntStream.range(0, 3).map(grid::cells).toArray());
    Optional<String> overlap = placed.enclosedTwice().or(shape::selfOverlap);
    if (overlap.isPresent() && merge) {
      table.warn(
          "overlap",
          table.file("file")
              + ": its parts overlap near "
              + overlap.get()
              + ", and the volume is too high in cells that two surfaces cross");
    } else if (overlap.isPresent()) {
      throw new KeyNeededException(
          table.file("file")
              + ": the mesh overlaps or crosses itself near "
              + overlap.get()
              + ", so its volume is in doubt; shape.merge takes the union of its parts",
          "shape.merge=true");
    }
    return shape;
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
}
