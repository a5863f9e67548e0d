package vvof.io.internal.report;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import vvof.io.internal.mesh.Contour;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** A 2D frame: closed outlines as 16-bit x and y. Each starts with its number of points and a 0. */
final class Outlines {
  private static final int MOST_POINTS = 20_000;

  /** Enough to rise by half a cell at the shallowest contact angle. */
  private static final int SLOPE_POINTS = 8;

  /**
   * In cells. A contour's points lie at a wall or at least half a cell from it; this parts them.
   */
  private static final double ON_WALL = 0.25;

  /** In cells. A point this near to the first row of cell centres is on it, but for rounding. */
  private static final double ON_CENTRES = 1e-3;

  /** Each pass over too many points spaces them wider by this factor, so that few passes do. */
  private static final double THINNING = 1.5;

  private Outlines() {}

  static Frame frame(FractionField stored, double time, long step) {
    FractionField field = throughAxis(stored);
    Grid grid = field.grid();
    List<Double> low = List.of(grid.origin(0), grid.origin(1));
    List<Double> size = List.of(grid.cells(0) * grid.spacing(), grid.cells(1) * grid.spacing());
    List<double[]> rings = Contour.outlines(field);
    rings.forEach(ring -> meetWalls(ring, grid));
    double least = grid.spacing();
    while (rings.stream().mapToLong(ring -> ring.length / 2 + 1).sum() > MOST_POINTS) {
      double distance = least;
      rings =
          rings.stream()
              .map(ring -> thin(ring, distance))
              .filter(ring -> ring.length >= 6)
              .toList();
      least *= THINNING;
    }
    ByteBuffer bytes = ByteBuffer.allocate(4 * MOST_POINTS).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] ring : rings) {
      bytes.putInt(ring.length / 2);
      for (int n = 0; n < ring.length; n++) {
        bytes.putShort(Frame.quantize((ring[n] - low.get(n % 2)) / size.get(n % 2)));
      }
    }
    return new Frame(time, step, low, size, 0, List.of(0.0, 0.0), Frame.encode(bytes));
  }

  /** The whole section of a body of revolution: its half, and that half's mirror image. */
  static FractionField throughAxis(FractionField half) {
    Grid grid = half.grid();
    if (!grid.isAxisymmetric() || grid.origin(0) != 0) {
      return half;
    }
    int width = grid.cells(0);
    int rows = FractionField.TILE_EDGE;
    double[] origin = {-width * grid.spacing(), grid.origin(1)};
    FractionField.Builder whole =
        FractionField.builder(Grid.of(origin, grid.spacing(), 2 * width, grid.cells(1)));
    double[] right = new double[width * rows];
    double[] both = new double[2 * width * rows];
    for (int j = 0; j < grid.cells(1); j += rows) {
      half.read(0, j, 0, width, rows, 1, right);
      for (int n = 0; n < right.length; n++) {
        int axis = (2 * (n / width) + 1) * width;
        both[axis + n % width] = right[n];
        both[axis - 1 - n % width] = right[n];
      }
      whole.set(0, j, 0, 2 * width, rows, 1, both);
    }
    return whole.build();
  }

  /** A contour runs straight to a wall from half a cell away. This gives that end its slope. */
  private static void meetWalls(double[] ring, Grid grid) {
    int count = ring.length / 2;
    for (int n = 0; n < 8 * count; n++) {
      int end = n / 8;
      int axis = n & 1;
      int way = (n & 2) - 1;
      double wall = grid.origin(axis) + ((n & 4) == 0 ? 0 : grid.cells(axis) * grid.spacing());
      IntUnaryOperator at = ahead -> 2 * Math.floorMod(end + way * ahead, count);
      IntToDoubleFunction depth =
          ahead -> Math.abs(ring[at.applyAsInt(ahead) + axis] - wall) / grid.spacing();
      if (depth.applyAsDouble(0) > ON_WALL || Math.abs(depth.applyAsDouble(1) - 0.5) > ON_CENTRES) {
        continue;
      }
      int far = 2;
      while (far < SLOPE_POINTS && depth.applyAsDouble(far) < 1) {
        far++;
      }
      if (depth.applyAsDouble(far) >= 1) {
        double near = ring[at.applyAsInt(1) + 1 - axis];
        double slope =
            (ring[at.applyAsInt(far) + 1 - axis] - near) / (depth.applyAsDouble(far) - 0.5);
        ring[2 * end + 1 - axis] = near - 0.5 * slope;
      }
    }
  }

  /** Drops the points that are within a distance of the last one kept. */
  private static double[] thin(double[] ring, double distance) {
    double[] kept = ring.clone();
    int size = 2;
    for (int n = 2; n < ring.length; n += 2) {
      if (Math.hypot(ring[n] - kept[size - 2], ring[n + 1] - kept[size - 1]) >= distance) {
        kept[size++] = ring[n];
        kept[size++] = ring[n + 1];
      }
    }
    return Arrays.copyOf(kept, size);
  }

  /** The outlines within a rectangle of a picture, whose y runs down. */
  static Path2D path(Frame frame, Rectangle2D box) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    ByteBuffer bytes = frame.bytes();
    while (bytes.hasRemaining()) {
      int count = bytes.getInt();
      for (int n = 0; n < count && bytes.hasRemaining(); n++) {
        double x = box.getX() + box.getWidth() * Frame.share(bytes.getShort());
        double y = box.getMaxY() - box.getHeight() * Frame.share(bytes.getShort());
        if (n == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
        if (n == count - 1) {
          path.closePath();
        }
      }
    }
    return path;
  }
}
