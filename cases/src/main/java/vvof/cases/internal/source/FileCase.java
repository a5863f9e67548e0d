package vvof.cases.internal.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import vvof.cases.internal.model.GridTable;
import vvof.cases.internal.shape.FileShapes;
import vvof.cases.internal.shape.InputFormats;
import vvof.cases.internal.shape.Placement;
import vvof.cases.internal.shape.ScanShape;
import vvof.cases.internal.toml.Setting;
import vvof.cases.internal.toml.Table;
import vvof.cases.internal.toml.TomlWriter;
import vvof.geometry.Box;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.mesh.MeshFormat;
import vvof.io.internal.voxel.Scan;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.VoxelSize;
import vvof.solver.Boundary;
import vvof.solver.Grid;
import vvof.solver.Side;

/**
 * The case that stands for a mesh, an image or an array given without a case file. It smooths the
 * body by curvature flow, each piece apart and at its own volume, in a box chosen from the file.
 * Whatever an override has set is left as it is.
 */
final class FileCase {
  /** The room around a mesh, relative to its longest side. */
  private static final double MARGIN = 0.1;

  private static final int LONGEST_SIDE_CELLS = 128;

  /** The default end, in squared cell sizes: enough to even out the steps of a pixel image. */
  private static final double SMOOTHING_TIME = 2;

  /** In cells. A side that is whole but for rounding gains no further cell. */
  private static final double ROUNDING = 1e-6;

  private final Table grid;
  private final Table shape;
  private final OptionalInt cellsAlongX;

  private FileCase(Table grid, Table shape, OptionalInt cellsAlongX) {
    this.grid = grid;
    this.shape = shape;
    this.cellsAlongX = cellsAlongX;
  }

  /** The part of the case that needs no look into the file; empty if this is no shape file. */
  static Optional<String> text(Path file) {
    String name = TomlWriter.value(String.valueOf(file.getFileName()));
    return InputFormats.typeOf(file)
        .map(
            type ->
                """
            [grid]
            [boundary]
            [time]
            [[shape]]
            type = "%s"
            file = %s
            [motion]
            curvature = 1
            conserve_volume = "apart"
            """
                    .formatted(type, name));
  }

  /** Adds the grid and the end time to a document made from {@link #text}. */
  static void complete(Table document, OptionalInt cellsAlongX) {
    cellsAlongX.ifPresent(GridTable::checkCellsAlongX);
    Table grid = document.table("grid");
    Table shape = document.tables("shape").get(0);
    FileCase fileCase = new FileCase(grid, shape, cellsAlongX);
    if (!grid.has("size")) {
      InputFormat format = InputFormats.of(shape);
      if (format instanceof MeshFormat meshes) {
        fileCase.boxAroundMesh(shape.keep(FileShapes.openMesh(meshes, shape).get()));
      } else if (format instanceof VoxelFormat voxels) {
        fileCase.boxOfArray(
            shape.keep(ScanShape.open(voxels, shape).get()), document.table("boundary"));
      }
    }
    Table time = document.table("time");
    if (!time.has("until")) {
      double spacing = GridTable.read(grid, cellsAlongX).spacing();
      offer(time, "end", SMOOTHING_TIME * spacing * spacing);
    }
    // The case as run lists its keys in the order in which the case itself reads them.
    Stream.of(document, grid, shape).forEach(table -> table.asRun().clear());
  }

  private void boxAroundMesh(Mesh stored) {
    Placement placement = new Placement(shape, 3);
    Mesh mesh =
        stored.mapped(
            new double[3],
            placement.perAxis(axis -> placement.scale(axis, 1)),
            placement.perAxis(placement::move));
    Box box = mesh.bounds();
    double[] low = {box.minX(), box.minY(), box.minZ()};
    double[] sides = {box.maxX() - low[0], box.maxY() - low[1], box.maxZ() - low[2]};
    double margins = 2 * MARGIN * Arrays.stream(sides).max().orElseThrow();
    // A flat body thickens, at most to the ball of its volume.
    double ball = Math.cbrt(6 * mesh.volume() / Math.PI);
    double[] size = placement.perAxis(axis -> Math.max(sides[axis], ball) + margins);
    double spacing =
        cellsAlongX.isPresent()
            ? size[0] / cellsAlongX.getAsInt()
            : Arrays.stream(size).max().orElseThrow() / LONGEST_SIDE_CELLS;
    double[] cells = offerCells(size, spacing);
    offer(
        grid, "origin", list(placement.perAxis(n -> low[n] + (sides[n] - cells[n] * spacing) / 2)));
  }

  /** The box is the array's own, so a body that reaches its edge is mirrored there. */
  private void boxOfArray(Scan scan, Table boundary) {
    Grid pixels = scan.grid();
    Placement placement = new Placement(shape, pixels.dimensions());
    Optional<VoxelSize> own = ScanShape.voxelSize(scan.voxels(), shape, placement);
    double[] pitch =
        placement.perAxis(
            axis ->
                own.isPresent() ? own.get().side(axis) : placement.scale(axis, pixels.spacing()));
    double[] size = placement.perAxis(axis -> pitch[axis] * pixels.cells(axis));
    double spacing =
        cellsAlongX.isPresent()
            ? size[0] / cellsAlongX.getAsInt()
            : Arrays.stream(pitch).min().orElseThrow();
    double[] cells = offerCells(size, spacing);
    for (int axis = 0; axis < size.length; axis++) {
      if (cells[axis] - size[axis] / spacing > ROUNDING && scan.reachesEnd(axis)) {
        shape.warn(
            "box",
            "the scan ends within a cell along %s, so the body's cut face there counts as surface; choose -n so that whole cells fill it"
                .formatted("xyz".charAt(axis)));
      }
    }
    offer(grid, "origin", list(placement.perAxis(pixels::origin)));
    if (!placement.setsSize()) {
      offer(shape, "scale", own.isPresent() ? "file" : pixels.spacing());
    }
    if (pixels.isAxisymmetric()) {
      offer(grid, "axisymmetric", true);
    }
    for (Side side : List.of(Side.values()).subList(0, 2 * pixels.dimensions())) {
      offerSide(boundary, side.name().toLowerCase(Locale.ROOT), pixels.boundary(side));
    }
  }

  private static void offerSide(Table boundary, String key, Boundary side) {
    if (side.isPeriodic()) {
      offer(boundary, key, "periodic");
    } else if (!side.equals(Boundary.wall())) {
      Table wall = new Table(boundary.path(key), "the snapshot");
      if (side.isPinned()) {
        offer(wall, "pinned", true);
      } else {
        offer(wall, "contact_angle", side.angle().orElseThrow());
      }
      offer(boundary, key, wall);
    }
  }

  /** Rounds each side up to whole cells, and returns their counts. */
  private double[] offerCells(double[] size, double spacing) {
    double[] cells =
        Arrays.stream(size).map(side -> Math.ceil(side / spacing - ROUNDING)).toArray();
    offer(grid, "size", list(Arrays.stream(cells).map(count -> count * spacing).toArray()));
    offer(grid, "cells", list(cells));
    return cells;
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static void offer(Table table, String key, Object value) {
    if (!table.has(key)) {
      table.put(key, new Setting(value, "the default for this file", false));
    }
  }
}
