package vvof.io.internal.mesh;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * The lattice on which a {@link Contour} is traced. Along an axis of n cells, nodes 0 to n - 1 are
 * the cell centres. Nodes -1 and n repeat their neighbours just inside the walls, and nodes -2 and
 * n + 1, on the walls, are outside the body. So the contour closes flat against the box.
 */
final class ContourNodes {
  static final int FIRST = -2;

  /** The least distance from a crossing to a node, in cells. It keeps vertices apart. */
  private static final double GAP = 0.01;

  /** A cell this near to empty or full has a plane at its corner, which tells no distance. */
  private static final double PURE = 1e-6;

  private final FractionField field;
  private final Grid grid;

  ContourNodes(FractionField field) {
    this.field = field;
    grid = field.grid();
  }

  int last(int axis) {
    return grid.cells(axis) + 1;
  }

  boolean isInside(int i, int j, int k) {
    return !isWall(0, i) && !isWall(1, j) && !isWall(2, k) && fraction(i, j, k) >= 0.5;
  }

  /** Whether the nodes from {@code first} to {@code last} are known to be all on one side. */
  boolean isUniform(int[] first, int[] last) {
    int[] cell = new int[3];
    int[] size = new int[3];
    boolean atWall = false;
    for (int axis = 0; axis < 3; axis++) {
      cell[axis] = cell(axis, first[axis]);
      size[axis] = cell(axis, last[axis]) - cell[axis] + 1;
      atWall |= isWall(axis, first[axis]) || isWall(axis, last[axis]);
    }
    Fill fill = field.fill(cell[0], cell[1], cell[2], size[0], size[1], size[2]);
    return fill == Fill.EMPTY || (fill == Fill.FULL && !atWall);
  }

  /** Where the surface crosses the edge from a node to the next along an axis. */
  double[] crossing(int[] node, int axis) {
    int[] next = node.clone();
    next[axis]++;
    double share =
        isWall(axis, node[axis]) ? 0 : isWall(axis, next[axis]) ? 1 : share(node, next, axis);
    double[] point = new double[3];
    for (int n = 0; n < grid.dimensions(); n++) {
      double place = place(n, node[n]) + share * (place(n, next[n]) - place(n, node[n]));
      point[n] = grid.origin(n) + grid.spacing() * place;
    }
    return point;
  }

  /**
   * Interpolates the cells' distances from their own planes, which is exact for a flat surface. The
   * fractions themselves would put it off by up to a tenth of a cell, and ripple.
   */
  private double share(int[] node, int[] next, int axis) {
    double[] normal = gradient(node);
    double[] other = gradient(next);
    Arrays.setAll(normal, n -> normal[n] + other[n]);
    double here = fraction(node[0], node[1], node[2]);
    double there = fraction(next[0], next[1], next[2]);
    if (!((there - here) * normal[axis] > 0)) {
      Arrays.setAll(normal, n -> n == axis ? 1 : 0);
    }
    double from = Math.abs(UnitCube.offset(normal[0], normal[1], normal[2], here));
    double to = Math.abs(UnitCube.offset(normal[0], normal[1], normal[2], there));
    double share = from / (from + to);
    // A cell that is full or empty says only that the surface is further off.
    if (isPure(here) != isPure(there)) {
      double step = Math.abs(normal[axis]);
      share = isPure(there) ? from / step : 1 - to / step;
    }
    return Double.isNaN(share) ? 0.5 : Math.max(GAP, Math.min(1 - GAP, share));
  }

  private static boolean isPure(double fraction) {
    return fraction < PURE || fraction > 1 - PURE;
  }

  /** Youngs' gradient, with the weights 1, 2, 1 across each difference. */
  private double[] gradient(int[] node) {
    double[] sum = new double[3];
    int reach = grid.dimensions() - 2;
    for (int z = -reach; z <= reach; z++) {
      for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
          double value =
              fraction(cell(0, node[0]) + x, cell(1, node[1]) + y, cell(2, node[2]) + z)
                  * (2 - x * x)
                  * (2 - y * y)
                  * (2 - z * z);
          sum[0] += x * value;
          sum[1] += y * value;
          sum[2] += z * value;
        }
      }
    }
    return sum;
  }

  private double place(int axis, int node) {
    int cells = grid.cells(axis);
    return isWall(axis, node)
        ? (node < 0 ? 0 : cells)
        : Math.max(GAP, Math.min(cells - GAP, node + 0.5));
  }

  private boolean isWall(int axis, int node) {
    return node == FIRST || node == last(axis);
  }

  private double fraction(int i, int j, int k) {
    return field.fraction(cell(0, i), cell(1, j), cell(2, k));
  }

  private int cell(int axis, int node) {
    return Math.max(0, Math.min(grid.cells(axis) - 1, node));
  }
}
