package vvof.solver;

import java.util.Arrays;
import java.util.Locale;
import vvof.geometry.Vector3;

/** An immutable 2D or 3D box of cubic cells, with its boundaries. Axes are numbered 0 to 2. */
public final class Grid {
  private static final int MOST_CELLS_PER_AXIS = 1 << 20;
  private static final long MOST_TILES = 1L << 27;

  private final int dimensions;
  private final double[] origin;
  private final double spacing;
  private final int[] cells;
  private final Boundary[] boundaries;
  private final boolean axisymmetric;

  private Grid(
      int dimensions,
      double[] origin,
      double spacing,
      int[] cells,
      Boundary[] boundaries,
      boolean axisymmetric) {
    this.dimensions = dimensions;
    this.origin = origin;
    this.spacing = spacing;
    this.cells = cells;
    this.boundaries = boundaries;
    this.axisymmetric = axisymmetric;
    if (axisymmetric) {
      require(dimensions == 2, "an axisymmetric grid has two dimensions: radius and axis");
      require(origin[0] >= 0, "an axisymmetric grid cannot start at a negative radius");
      require(!boundaries[0].isPeriodic(), "the radius of an axisymmetric grid cannot be periodic");
      require(
          origin[0] > 0 || !boundaries[0].isSolid(),
          "xmin is the axis of this grid, so it can have no contact angle and no pinned rim");
    }
  }

  /** A grid with walls all round. Two cell counts make it 2D. */
  public static Grid of(double[] origin, double spacing, int... cells) {
    require(cells.length == 2 || cells.length == 3, "a grid has two or three cell counts");
    require(origin.length == cells.length, "the origin needs one coordinate for each axis");
    require(Arrays.stream(origin).allMatch(Double::isFinite), "the origin must be finite");
    require(spacing > 0 && Double.isFinite(spacing), "the cell size must be positive and finite");
    int[] counts = {1, 1, 1};
    long tiles = 1;
    for (int axis = 0; axis < cells.length; axis++) {
      require(
          cells[axis] >= 1 && cells[axis] <= MOST_CELLS_PER_AXIS,
          "an axis has from 1 to " + MOST_CELLS_PER_AXIS + " cells, not " + cells[axis]);
      counts[axis] = cells[axis];
      tiles *= Addressing.tilesFor(cells[axis]);
    }
    require(
        tiles <= MOST_TILES, "the grid is too large: the limit is 4096³ cells, or 92680² in 2D");
    Boundary[] walls = new Boundary[6];
    Arrays.fill(walls, Boundary.wall());
    return new Grid(cells.length, Arrays.copyOf(origin, 3), spacing, counts, walls, false);
  }

  /** This grid with another boundary. Making a side periodic, or no more so, changes both ends. */
  public Grid withBoundary(Side side, Boundary boundary) {
    require(side.axis() < dimensions, "a 2D grid has no side " + side.label());
    Boundary[] changed = boundaries.clone();
    int opposite = side.face() ^ 1;
    if (boundary.isPeriodic() || changed[opposite].isPeriodic()) {
      changed[opposite] = boundary.isPeriodic() ? boundary : Boundary.wall();
    }
    changed[side.face()] = boundary;
    require(
        Arrays.stream(changed).filter(b -> b.isPinned() && b.angle().isPresent()).count() <= 1,
        "the body has one pressure, so only one side can hold an angle");
    return new Grid(dimensions, origin, spacing, cells, changed, axisymmetric);
  }

  /** This 2D grid as the section of a solid of revolution: x is the radius and y the axis. */
  public Grid withAxisymmetry() {
    return new Grid(dimensions, origin, spacing, cells, boundaries, true);
  }

  /** 2 or 3. */
  public int dimensions() {
    return dimensions;
  }

  /** The number of cells along an axis; 1 along z in 2D. */
  public int cells(int axis) {
    return cells[axis];
  }

  /** The lowest coordinate along an axis; 0 along z in 2D. */
  public double origin(int axis) {
    return origin[axis];
  }

  /** The side of a cell. */
  public double spacing() {
    return spacing;
  }

  /** The boundary on a side. */
  public Boundary boundary(Side side) {
    return boundaries[side.face()];
  }

  /** Whether volumes and areas are those of the solid of revolution about x = 0. */
  public boolean isAxisymmetric() {
    return axisymmetric;
  }

  /** Whether this is a 2D grid without an axis, so that volumes are areas and areas are lengths. */
  public boolean isPlanar() {
    return dimensions == 2 && !axisymmetric;
  }

  /** The boundary that a cell face, numbered 2 axis + (0 or 1), looks towards. */
  Boundary boundary(int face) {
    return boundaries[face];
  }

  boolean hasSolidWall() {
    return Arrays.stream(boundaries).anyMatch(Boundary::isSolid);
  }

  /** The coordinate of a position given in cells from the origin. */
  double coordinate(int axis, double position) {
    return axis < dimensions ? origin[axis] + spacing * position : 0;
  }

  /** The point at a position given in cells from the origin. */
  Vector3 locate(double[] position) {
    return new Vector3(
        coordinate(0, position[0]), coordinate(1, position[1]), coordinate(2, position[2]));
  }

  /** The weight of a volume or a face at position x: its radius in cells, or 1 without an axis. */
  double metric(double x) {
    return axisymmetric ? origin[0] / spacing + x : 1;
  }

  /** The volume of a cell whose {@link #metric} is 1. */
  double unitVolume() {
    return axisymmetric ? 2 * Math.PI * Math.pow(spacing, 3) : Math.pow(spacing, dimensions);
  }

  /** A position in cells as coordinates, for messages. */
  String describe(double x, double y, double z) {
    String plane = String.format(Locale.ROOT, "(%.6g, %.6g", coordinate(0, x), coordinate(1, y));
    return plane
        + (dimensions == 2 ? ")" : String.format(Locale.ROOT, ", %.6g)", coordinate(2, z)));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
