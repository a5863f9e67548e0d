package vvof.solver.internal.grid;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;

/** The box of cubic cells and its six walls. Positions are in cells from its origin. Immutable. */
public final class Domain {
  private final int dimensions;
  private final double[] origin;
  private final double spacing;
  private final int[] cells;
  private final Wall[] walls;
  private final boolean axisymmetric;

  private Domain(
      int dimensions,
      double[] origin,
      double spacing,
      int[] cells,
      Wall[] walls,
      boolean axisymmetric) {
    this.dimensions = dimensions;
    this.origin = origin;
    this.spacing = spacing;
    this.cells = cells;
    this.walls = walls;
    this.axisymmetric = axisymmetric;
  }

  /** A box with mirrors all round. Two cell counts make it 2D. */
  public static Domain of(double[] origin, double spacing, int... cells) {
    int[] counts = {1, 1, 1};
    System.arraycopy(cells, 0, counts, 0, cells.length);
    Wall[] walls = new Wall[6];
    Arrays.fill(walls, new Wall.Mirror());
    return new Domain(cells.length, Arrays.copyOf(origin, 3), spacing, counts, walls, false);
  }

  /** Making a side periodic, or no more so, changes both ends. */
  public Domain withWall(int face, Wall wall) {
    Wall[] changed = walls.clone();
    int opposite = Face.opposite(face);
    if (wall.isPeriodic() || changed[opposite].isPeriodic()) {
      changed[opposite] = wall.isPeriodic() ? wall : new Wall.Mirror();
    }
    changed[face] = wall;
    return new Domain(dimensions, origin, spacing, cells, changed, axisymmetric);
  }

  /** The cells from {@code low} up to {@code end}, with mirrors where the box is cut. */
  public Domain part(int[] low, int[] end) {
    double[] corner = new double[3];
    int[] counts = new int[3];
    Wall[] kept = walls.clone();
    for (int axis = 0; axis < 3; axis++) {
      corner[axis] = coordinate(axis, low[axis]);
      counts[axis] = end[axis] - low[axis];
      boolean opened = counts[axis] < cells[axis] && walls[2 * axis].isPeriodic();
      kept[2 * axis] = opened || low[axis] > 0 ? new Wall.Mirror() : kept[2 * axis];
      kept[2 * axis + 1] =
          opened || end[axis] < cells[axis] ? new Wall.Mirror() : kept[2 * axis + 1];
    }
    return new Domain(dimensions, corner, spacing, counts, kept, axisymmetric);
  }

  /** With cells that are some times larger in 3D, and enough of them to cover the box. */
  public Domain coarser(int factor) {
    int[] counts = Arrays.stream(cells).map(count -> (count + factor - 1) / factor).toArray();
    return new Domain(dimensions, origin, factor * spacing, counts, walls, axisymmetric);
  }

  public Domain withAxisymmetry() {
    return new Domain(dimensions, origin, spacing, cells, walls, true);
  }

  public int dimensions() {
    return dimensions;
  }

  public int cells(int axis) {
    return cells[axis];
  }

  public double origin(int axis) {
    return origin[axis];
  }

  public double spacing() {
    return spacing;
  }

  public boolean isAxisymmetric() {
    return axisymmetric;
  }

  /** Whether the box is 2D and has no axis. */
  public boolean isPlanar() {
    return dimensions == 2 && !axisymmetric;
  }

  /** Whether a side of the box is the axis of revolution. */
  public boolean isAxis(int face) {
    return face == 0 && axisymmetric && origin[0] == 0;
  }

  /** The wall that a {@link Face} looks towards. */
  public Wall wall(int face) {
    return walls[face];
  }

  /** The faces whose walls pass a test. */
  public IntStream faces(Predicate<Wall> test) {
    return IntStream.range(0, 2 * dimensions).filter(face -> test.test(walls[face]));
  }

  public boolean hasWall(Predicate<Wall> test) {
    return faces(test).findAny().isPresent();
  }

  /** The index, along a face's axis, of the cells beside its wall. */
  public int layerAt(int face) {
    return Face.isHigh(face) ? cells[Face.axis(face)] - 1 : 0;
  }

  /** The coordinate of a position given in cells from the origin. */
  public double coordinate(int axis, double position) {
    return axis < dimensions ? origin[axis] + spacing * position : 0;
  }

  /** The point at a position given in cells from the origin. */
  public Vector3 locate(double[] position) {
    return new Vector3(
        coordinate(0, position[0]), coordinate(1, position[1]), coordinate(2, position[2]));
  }

  /** The weight of a volume or a face at position x: its radius in cells, or 1 without an axis. */
  public double metric(double x) {
    return axisymmetric ? origin[0] / spacing + x : 1;
  }

  /** The volume of a cell whose {@link #metric} is 1. */
  public double unitVolume() {
    return axisymmetric ? 2 * Math.PI * Math.pow(spacing, 3) : Math.pow(spacing, dimensions);
  }

  /** A position in cells as coordinates, for messages. */
  public String describe(double x, double y, double z) {
    String plane = String.format(Locale.ROOT, "(%.6g, %.6g", coordinate(0, x), coordinate(1, y));
    return plane
        + (dimensions == 2 ? ")" : String.format(Locale.ROOT, ", %.6g)", coordinate(2, z)));
  }
}
