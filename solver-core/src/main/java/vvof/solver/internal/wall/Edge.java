package vvof.solver.internal.wall;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;

/**
 * The points at which C passes one half, gathered outwards from a cell along the surface. They need
 * no normals and assume nothing beyond a wall, and a blurred or a black-and-white image has them
 * too.
 */
final class Edge {
  /** A column is summed if its ends are this close to full and empty: an 8-bit image's rounding. */
  private static final double PURE = 0.003;

  /** A summed column is exact, while interpolation ripples by a tenth of a cell. */
  private static final double INTERPOLATED_WEIGHT = 0.1;

  /**
   * @param position in cells from the grid's origin, running on across periodic seams
   * @param jump the fall of C between the two cells
   */
  record Point(Vector3 position, double weight, double jump) {}

  record Cell(int i, int j, int k) {
    int index(int axis) {
      return axis == 0 ? i : axis == 1 ? j : k;
    }

    Vector3 center() {
      return new Vector3(i + 0.5, j + 0.5, k + 0.5);
    }

    Cell across(int face, int steps) {
      int by = steps * Face.sign(face);
      return face < 2
          ? new Cell(i + by, j, k)
          : face < 4 ? new Cell(i, j + by, k) : new Cell(i, j, k + by);
    }
  }

  final List<Point> points = new ArrayList<>();

  private final Tiles tiles;
  private final int dimensions;
  private final Vector3 start;
  private final Set<Cell> seen = new HashSet<>();
  private List<Cell> waiting = new ArrayList<>();

  Edge(Tiles tiles, Cell first) {
    this.tiles = tiles;
    dimensions = tiles.addressing.domain.dimensions();
    start = first.center();
    seen.add(first);
    waiting.add(first);
  }

  /** Adds the points of the surface that is connected to the first cell within a distance. */
  void growTo(double radius) {
    List<Cell> open = waiting;
    waiting = new ArrayList<>();
    for (int n = 0; n < open.size(); n++) {
      Cell cell = open.get(n);
      if (cell.center().minus(start).length() > radius) {
        waiting.add(cell);
      } else if (addPoints(cell)) {
        for (int near = dimensions == 2 ? 9 : 0; near < (dimensions == 2 ? 18 : 27); near++) {
          Cell next =
              new Cell(cell.i + near % 3 - 1, cell.j + near / 3 % 3 - 1, cell.k + near / 9 - 1);
          if (fraction(tiles, next) >= 0.5 && seen.add(next)) {
            open.add(next);
          }
        }
      }
    }
  }

  private boolean addPoints(Cell cell) {
    int before = points.size();
    for (int face = 0; face < 2 * dimensions; face++) {
      crossing(tiles, cell, face).ifPresent(points::add);
    }
    return points.size() > before;
  }

  /** Where C passes one half on the way out of the body through a face of a cell. */
  static Optional<Point> crossing(Tiles tiles, Cell cell, int face) {
    double inner = fraction(tiles, cell);
    double outer = fraction(tiles, cell.across(face, 1));
    if (!(inner >= 0.5 && outer < 0.5)) {
      return Optional.empty();
    }
    boolean summed =
        fraction(tiles, cell.across(face, -1)) > 1 - PURE
            && fraction(tiles, cell.across(face, 2)) < PURE;
    double distance = summed ? inner + outer - 0.5 : (inner - 0.5) / (inner - outer);
    Vector3 way = cell.across(face, 1).center().minus(cell.center());
    return Optional.of(
        new Point(
            cell.center().plus(way.times(distance)),
            summed ? 1 : INTERPOLATED_WEIGHT,
            inner - outer));
  }

  /** NaN past a wall. */
  static double fraction(Tiles tiles, Cell cell) {
    Addressing at = tiles.addressing;
    return at.isPastWall(0, cell.i) || at.isPastWall(1, cell.j) || at.isPastWall(2, cell.k)
        ? Double.NaN
        : tiles.get(at.fold(0, cell.i), at.fold(1, cell.j), at.fold(2, cell.k));
  }
}
