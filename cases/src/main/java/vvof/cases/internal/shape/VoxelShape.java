package vvof.cases.internal.shape;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.io.internal.voxel.Scan;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * An image or an array as a shape. Each voxel is uniform, and a box gets the mean over the voxels
 * that it covers, so the volume is the same on every grid.
 */
final class VoxelShape implements Shape {
  /** What the few sums and products behind a grid line and a pixel's edge can have lost. */
  private static final double ROUNDING_ULPS = 8;

  /** Voxels smaller than this part of a cell are averaged into a grey without steps. */
  private static final double FINEST_STEP = 0.5;

  private final Scan scan;
  private final double[] corner;
  private final double[] pitch;

  /** The first voxel starts at {@code corner}, and all have the sides {@code pitch}. */
  VoxelShape(Scan scan, double[] corner, double[] pitch) {
    this.scan = scan;
    this.corner = corner;
    this.pitch = pitch;
  }

  double longestSide() {
    return sides().max().orElseThrow();
  }

  /** The voxels' longest side, if they show on a grid whose cells are not their own. */
  OptionalDouble resampledStep(double spacing) {
    boolean own =
        sides().allMatch(side -> Math.abs(side - spacing) <= ROUNDING_ULPS * Math.ulp(spacing));
    return sides().filter(side -> !own && side > FINEST_STEP * spacing).max();
  }

  private DoubleStream sides() {
    return Arrays.stream(pitch).limit(scan.grid().dimensions());
  }

  /**
   * The voxels as they stand, if they are the grid's own cells. That is far quicker than sampling.
   */
  Optional<FractionField> asCellsOf(Grid grid) {
    boolean same =
        scan.grid().dimensions() == grid.dimensions()
            && IntStream.range(0, grid.dimensions())
                .allMatch(
                    axis ->
                        scan.grid().cells(axis) == grid.cells(axis)
                            && inCells(axis, grid.origin(axis)) == 0
                            && inCells(axis, grid.origin(axis) + grid.cells(axis) * grid.spacing())
                                == grid.cells(axis));
    return same ? Optional.of(scan.toField(grid)) : Optional.empty();
  }

  /** A range along one axis in voxels, and the voxels {@code first} to {@code end}. */
  private record Range(double low, double high, int first, int end) {
    double length(int cell) {
      return Math.min(high, cell + 1) - Math.max(low, cell);
    }

    double middle(int cell) {
      return (Math.min(high, cell + 1) + Math.max(low, cell)) / 2;
    }

    boolean reachesOutside() {
      return low < first || high > end;
    }
  }

  @Override
  public Overlap overlap(Box box) {
    Range x = range(0, box.minX(), box.maxX());
    Range y = range(1, box.minY(), box.maxY());
    Range z = range(2, box.minZ(), box.maxZ());
    if (x.first >= x.end || y.first >= y.end || z.first >= z.end) {
      return Overlap.OUTSIDE;
    }
    boolean within = !x.reachesOutside() && !y.reachesOutside() && !z.reachesOutside();
    return switch (scan.fill(
        x.first, y.first, z.first, x.end - x.first, y.end - y.first, z.end - z.first)) {
      case EMPTY -> Overlap.OUTSIDE;
      case FULL -> within ? Overlap.INSIDE : Overlap.PARTIAL;
      case MIXED -> Overlap.PARTIAL;
    };
  }

  @Override
  public double fraction(Box box) {
    return mean(box, false);
  }

  @Override
  public double revolvedFraction(Box rectangle) {
    return mean(rectangle, true);
  }

  private double mean(Box box, boolean revolved) {
    Range x = range(0, box.minX(), box.maxX());
    Range y = range(1, box.minY(), box.maxY());
    Range z = range(2, box.minZ(), box.maxZ());
    double middle = corner[0] + pitch[0] * (x.low + x.high) / 2;
    double inside = 0;
    double covered = 0;
    for (int k = z.first; k < z.end; k++) {
      for (int j = y.first; j < y.end; j++) {
        for (int i = x.first; i < x.end; i++) {
          double weight = x.length(i) * y.length(j) * z.length(k);
          weight *= revolved ? (corner[0] + pitch[0] * x.middle(i)) / middle : 1;
          inside += weight * scan.fraction(i, j, k);
          covered += weight;
        }
      }
    }
    // Dividing by the sum of the weights makes a box of full cells exactly full.
    boolean outside = x.reachesOutside() || y.reachesOutside() || z.reachesOutside();
    double total = outside ? (x.high - x.low) * (y.high - y.low) * (z.high - z.low) : covered;
    return total > 0 ? Math.min(1, inside / total) : 0;
  }

  private Range range(int axis, double min, double max) {
    if (axis >= corner.length) {
      return new Range(0, 1, 0, 1);
    }
    double low = inCells(axis, min);
    double high = inCells(axis, max);
    int first = (int) Math.max(0, Math.floor(low));
    return new Range(low, high, first, (int) Math.min(scan.grid().cells(axis), Math.ceil(high)));
  }

  /** A grid line that meets a pixel's edge to within rounding is put exactly on it. */
  private double inCells(int axis, double coordinate) {
    double position = (coordinate - corner[axis]) / pitch[axis];
    double rounding =
        ROUNDING_ULPS * Math.ulp(Math.abs(coordinate) + Math.abs(corner[axis])) / pitch[axis];
    return Math.abs(position - Math.rint(position)) <= rounding ? Math.rint(position) : position;
  }
}
