package vvof.solver.internal.wall;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;

/** The points at which the contact line is held on one wall, in cells from the grid's origin. */
public final class Pins {
  static final Pins NONE = new Pins(new double[0], 0);

  /** x, y, z of each pin, in rising order along {@link #axis}. */
  public final double[] points;

  /** An axis that lies in the wall. */
  final int axis;

  Pins(double[] points, int axis) {
    this.points = points;
    this.axis = axis;
  }

  static int axisIn(int face) {
    return face < 2 ? 1 : 0;
  }

  static Pins of(List<double[]> points, int face) {
    int axis = axisIn(face);
    return new Pins(
        points.stream()
            .sorted(Comparator.comparingDouble(point -> point[axis]))
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        axis);
  }

  int size() {
    return points.length / 3;
  }

  /** The first pin at or past a position along the axis. */
  int firstFrom(double position) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (points[3 * middle + axis] < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether every pin has an interface cell within a cell's reach. */
  public boolean areBeside(BandIndex cells) {
    for (int n = 0; n < points.length; n += 3) {
      boolean found = false;
      for (int near = 0; near < cells.blockSize() && !found; near++) {
        found =
            cells.inBlock((int) points[n], (int) points[n + 1], (int) points[n + 2], near)
                >= Band.FIRST;
      }
      if (!found) {
        return false;
      }
    }
    return true;
  }
}
