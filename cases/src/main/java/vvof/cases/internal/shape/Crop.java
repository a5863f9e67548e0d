package vvof.cases.internal.shape;

import java.util.Arrays;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.solver.Grid;
import vvof.solver.Side;

/** The part of a grid around a shape, so that the work on one label does not grow with the scan. */
final class Crop {
  private Crop() {}

  /** With {@code margin} cells of room, and mirrors where the box is cut. Seams are never cut. */
  static Grid around(Grid grid, Shape shape, int margin) {
    int[] first = new int[grid.dimensions()];
    int[] counts = new int[grid.dimensions()];
    for (int axis = 0; axis < counts.length; axis++) {
      boolean whole =
          grid.boundary(Side.of(axis, false)).isPeriodic() || (grid.isAxisymmetric() && axis == 0);
      int low = whole ? 0 : emptyLayers(grid, shape, axis, false);
      int high = whole || low == grid.cells(axis) ? 0 : emptyLayers(grid, shape, axis, true);
      first[axis] = Math.max(0, low - margin);
      counts[axis] = grid.cells(axis) - Math.max(0, high - margin) - first[axis];
    }
    double[] origin = new double[counts.length];
    Arrays.setAll(origin, axis -> place(grid, axis, first[axis]));
    Grid part = Grid.of(origin, grid.spacing(), counts);
    for (int axis = 0; axis < counts.length; axis++) {
      if (first[axis] == 0) {
        part = part.withBoundary(Side.of(axis, false), grid.boundary(Side.of(axis, false)));
      }
      if (first[axis] + counts[axis] == grid.cells(axis)) {
        part = part.withBoundary(Side.of(axis, true), grid.boundary(Side.of(axis, true)));
      }
    }
    return grid.isAxisymmetric() ? part.withAxisymmetry() : part;
  }

  /** How many layers from one side are sure to be outside the shape, by bisection. */
  private static int emptyLayers(Grid grid, Shape shape, int axis, boolean high) {
    int empty = 0;
    int most = grid.cells(axis);
    while (empty < most) {
      int trial = (empty + most + 1) / 2;
      double[] min = {place(grid, 0, 0), place(grid, 1, 0), place(grid, 2, 0)};
      double[] max = new double[3];
      Arrays.setAll(max, n -> place(grid, n, grid.cells(n)));
      (high ? min : max)[axis] = place(grid, axis, high ? grid.cells(axis) - trial : trial);
      if (shape.overlap(new Box(min[0], min[1], min[2], max[0], max[1], max[2]))
          == Shape.Overlap.OUTSIDE) {
        empty = trial;
      } else {
        most = trial - 1;
      }
    }
    return empty;
  }

  private static double place(Grid grid, int axis, int line) {
    return grid.origin(axis) + line * grid.spacing();
  }
}
