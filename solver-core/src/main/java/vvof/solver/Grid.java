package vvof.solver;

import static vvof.solver.Arguments.require;

import java.util.Arrays;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;

/** An immutable 2D or 3D box of cubic cells, with its boundaries. Axes are numbered 0 to 2. */
public final class Grid {
  private static final int MOST_CELLS_PER_AXIS = 1 << 20;
  private static final long MOST_TILES = 1L << 27;

  final Domain domain;

  Grid(Domain domain) {
    this.domain = domain;
    if (domain.isAxisymmetric()) {
      require(domain.dimensions() == 2, "an axisymmetric grid has two dimensions: radius and axis");
      require(domain.origin(0) >= 0, "an axisymmetric grid cannot start at a negative radius");
      require(
          !domain.wall(0).isPeriodic(), "the radius of an axisymmetric grid cannot be periodic");
      require(
          !domain.isAxis(0) || !domain.wall(0).isSolid(),
          "xmin is the axis of this grid, so it can have no contact angle and no pinned rim");
    }
  }

  /** A grid with walls all round. Two cell counts make it 2D. */
  public static Grid of(double[] origin, double spacing, int... cells) {
    require(cells.length == 2 || cells.length == 3, "a grid has two or three cell counts");
    require(origin.length == cells.length, "the origin needs one coordinate for each axis");
    require(Arrays.stream(origin).allMatch(Double::isFinite), "the origin must be finite");
    require(spacing > 0 && Double.isFinite(spacing), "the cell size must be positive and finite");

    long tiles = 1;
    for (int axis = 0; axis < cells.length; axis++) {
      require(
          cells[axis] >= 1 && cells[axis] <= MOST_CELLS_PER_AXIS,
          "an axis has from 1 to " + MOST_CELLS_PER_AXIS + " cells, not " + cells[axis]);

      tiles *= Addressing.tilesFor(cells[axis]);
    }
    require(
        tiles <= MOST_TILES, "the grid is too large: the limit is 4096³ cells, or 92680² in 2D");
    return new Grid(Domain.of(origin, spacing, cells));
  }

  /** This grid with another boundary. Making a side periodic, or no more so, changes both ends. */
  public Grid withBoundary(Side side, Boundary boundary) {
    require(side.axis() < dimensions(), "a 2D grid has no side " + side.label());
    Domain changed = domain.withWall(side.face(), boundary.wall);
    require(
        changed.faces(Wall::holdsAngle).count() <= 1,
        "the body has one pressure, so only one side can hold an angle");
    return new Grid(changed);
  }

  /** This 2D grid as the section of a solid of revolution: x is the radius and y the axis. */
  public Grid withAxisymmetry() {
    return new Grid(domain.withAxisymmetry());
  }

  /** 2 or 3. */
  public int dimensions() {
    return domain.dimensions();
  }

  /** The number of cells along an axis; 1 along z in 2D. */
  public int cells(int axis) {
    return domain.cells(axis);
  }

  /** The lowest coordinate along an axis; 0 along z in 2D. */
  public double origin(int axis) {
    return domain.origin(axis);
  }

  /** The side of a cell. */
  public double spacing() {
    return domain.spacing();
  }

  /** The boundary on a side. */
  public Boundary boundary(Side side) {
    return new Boundary(domain.wall(side.face()));
  }

  /** Whether volumes and areas are those of the solid of revolution about x = 0. */
  public boolean isAxisymmetric() {
    return domain.isAxisymmetric();
  }

  /** Whether this is a 2D grid without an axis, so that volumes are areas and areas are lengths. */
  public boolean isPlanar() {
    return domain.isPlanar();
  }
}
