package vvof.solver.internal.band;

import java.util.Arrays;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;

/**
 * The interface cells, in flat arrays: those partly filled, and full ones with an empty cell across
 * a face. Lengths are in cells. Faces are numbered 2 axis + (0 or 1). The first entries stand for
 * the other things that can lie across a face, so that loops need no special cases for them.
 */
public final class Band {
  /** The cells, from a wall, whose fits can reach it. */
  private static final int WALL_REACH = 3;

  public static final int EMPTY = 0;
  public static final int FULL = 1;

  /** A mirror wall. */
  public static final int WALL = 2;

  /** A wall with a contact angle or a pinned rim. */
  public static final int SOLID = 3;

  /** The first real cell. */
  public static final int FIRST = 4;

  /** Cells in one piece of parallel work. */
  public static final int CHUNK = 256;

  /** The same for the few cells that join in a sweep, which are scattered in memory. */
  public static final int SMALL_CHUNK = 32;

  private static final int LARGE_RESERVE = 1 << 15;

  public final Domain domain;
  public final int dimensions;
  private final double[] periods = new double[3];
  private final boolean wraps;

  /** The entry after the last cell. It grows in a step, as the interface enters new cells. */
  public int end = FIRST;

  /** i, j, k of each cell. */
  public int[] index = {};

  /** The cell's place in the pool of {@link Tiles}. */
  int[] address = {};

  /** The entry across each of six faces. */
  public int[] neighbor = {};

  /** One bit for each face across which lies another piece; see {@link Parting}. */
  int[] foreign = {};

  /** The cell whose velocity is averaged with this one's on each of six faces. */
  public int[] partner = {};

  /**
   * The face towards which C falls fastest, and the height in that column; see {@link
   * HeightColumns}.
   */
  public int[] top = {};

  public double[] height = {};

  /** Whether the cell's curvature came from complete heights. */
  public boolean[] hasHeights = {};

  /** The axis of the cell's heights, or the one nearest to its normal. */
  public int[] columnAxis = {};

  /** The piece whose volume the cell counts towards, where volumes are held. */
  public int[] piece = {};

  public double[] fraction = {};

  /** The fraction at the start of the step. */
  public double[] initial = {};

  /** Three components of the unit outward normal. */
  public double[] normal = {};

  /** The interface point at which curvature and speed hold: three offsets from the centre. */
  public double[] point = {};

  public double[] curvature = {};

  /** The sum of the squared principal curvatures. */
  public double[] bending = {};

  /** The outward normal speed, in cells per unit of time. */
  public double[] speed = {};

  /** A speed of 1 everywhere, which turns velocities into normals. */
  public double[] ones = {};

  /** The Courant number on each of six faces. */
  public double[] courant = {};

  /** The body's share of what crosses the low and the high face in the current sweep. */
  public double[] wet = {};

  Band(Domain domain) {
    this.domain = domain;
    dimensions = domain.dimensions();
    Arrays.setAll(
        periods,
        axis -> domain.wall(2 * axis).isPeriodic() ? domain.cells(axis) : Double.MAX_VALUE);
    wraps = Arrays.stream(periods).anyMatch(period -> period < Double.MAX_VALUE);
    reserve(FIRST);
    fraction[FULL] = 1;
    initial[FULL] = 1;
    wet[2 * FULL] = 1;
    wet[2 * FULL + 1] = 1;
  }

  public int size() {
    return end - FIRST;
  }

  int capacity() {
    return address.length;
  }

  void reserve(int entries) {
    if (entries <= capacity()) {
      return;
    }
    // Some 400 bytes follow each entry, so a large band keeps less in reserve.
    int capacity = entries + Math.min(entries / 4, LARGE_RESERVE + entries / 32) + CHUNK;
    index = Arrays.copyOf(index, 3 * capacity);
    address = Arrays.copyOf(address, capacity);
    neighbor = Arrays.copyOf(neighbor, 6 * capacity);
    foreign = Arrays.copyOf(foreign, capacity);
    partner = Arrays.copyOf(partner, 6 * capacity);
    top = Arrays.copyOf(top, capacity);
    height = Arrays.copyOf(height, capacity);
    hasHeights = Arrays.copyOf(hasHeights, capacity);
    columnAxis = Arrays.copyOf(columnAxis, capacity);
    piece = Arrays.copyOf(piece, capacity);
    fraction = Arrays.copyOf(fraction, capacity);
    initial = Arrays.copyOf(initial, capacity);
    normal = Arrays.copyOf(normal, 3 * capacity);
    point = Arrays.copyOf(point, 3 * capacity);
    curvature = Arrays.copyOf(curvature, capacity);
    bending = Arrays.copyOf(bending, capacity);
    speed = Arrays.copyOf(speed, capacity);
    ones = new double[capacity];
    Arrays.fill(ones, 1);
    courant = Arrays.copyOf(courant, 6 * capacity);
    wet = Arrays.copyOf(wet, 2 * capacity);
  }

  /** An array with {@code width} values for every entry: the given one if it is long enough. */
  public double[] fit(double[] array, int width) {
    return array.length >= width * capacity() ? array : new double[width * capacity()];
  }

  public int[] fit(int[] array, int width) {
    return array.length >= width * capacity() ? array : new int[width * capacity()];
  }

  /** The weight of the cell's volume: its radius on an axisymmetric grid, else 1. */
  public double metric(int cell) {
    return domain.metric(index[3 * cell] + 0.5);
  }

  /** The weight of a face over that of its cell. */
  public double faceRatio(int cell, int face) {
    return face < 2 && domain.isAxisymmetric()
        ? domain.metric(index[3 * cell] + face) / metric(cell)
        : 1;
  }

  public boolean isForeign(int cell, int face) {
    return (foreign[cell] >> face & 1) == 1;
  }

  /** The entry across a face as the cell sees it: empty if it is hidden by {@link Parting}. */
  public int across(int cell, int face) {
    return isForeign(cell, face) ? EMPTY : neighbor[6 * cell + face];
  }

  /** The fraction across a face; the cell's own at a wall. */
  public double fractionAcross(int cell, int face) {
    int other = across(cell, face);
    return fraction[other == WALL || other == SOLID ? cell : other];
  }

  /** Whether a face looks towards a solid wall that is within the reach of a fit. */
  public boolean isNearSolid(int cell, int face) {
    int position = index[3 * cell + Face.axis(face)];
    return domain.wall(face).isSolid() && Math.abs(position - domain.layerAt(face)) < WALL_REACH;
  }

  /** Whether any solid wall is within the reach of a fit. */
  public boolean isNearSolid(int cell) {
    for (int face = 0; face < 2 * dimensions; face++) {
      if (isNearSolid(cell, face)) {
        return true;
      }
    }
    return false;
  }

  /** A difference of positions, taken the short way round a periodic axis. */
  public double shortest(int axis, double difference) {
    double period = periods[axis];
    return Math.abs(difference) > 0.5 * period
        ? difference - Math.copySign(period, difference)
        : difference;
  }

  /** A component of the way from a cell's interface point to that of a cell close by. */
  public double offset(int cell, int other, int axis) {
    int cells = index[3 * other + axis] - index[3 * cell + axis];
    double within = point[3 * other + axis] - point[3 * cell + axis];
    return wraps ? shortest(axis, cells + within) : cells + within;
  }

  /** The axis nearest to the cell's normal. */
  public int dominantAxis(int cell) {
    int axis = Math.abs(normal[3 * cell + 1]) > Math.abs(normal[3 * cell]) ? 1 : 0;
    return Math.abs(normal[3 * cell + 2]) > Math.abs(normal[3 * cell + axis]) ? 2 : axis;
  }

  /** The component of V n on a face: the mean of the cell's and its partner's, or 0 at a mirror. */
  public double faceVelocity(double[] speeds, int cell, int face) {
    int other = partner[6 * cell + face];
    int axis = Face.axis(face);
    double sum = speeds[cell] * normal[3 * cell + axis] + speeds[other] * normal[3 * other + axis];
    return other == WALL ? 0 : 0.5 * sum;
  }

  /** Adds to each speed the normal component of the mean of the velocities in {@link #courant}. */
  public void addNormalPartOfVelocities() {
    for (int cell = FIRST; cell < end; cell++) {
      for (int face = 0; face < 2 * dimensions; face++) {
        speed[cell] += 0.5 * courant[6 * cell + face] * normal[3 * cell + Face.axis(face)];
      }
    }
  }

  /** A coordinate of the cell's interface point, in cells from the grid's origin. */
  public double position(int cell, int axis) {
    return index[3 * cell + axis] + 0.5 + point[3 * cell + axis];
  }

  /** The cell with the largest Courant number. */
  public int fastestCell() {
    int fastest = 6 * FIRST;
    for (int face = fastest; face < 6 * end; face++) {
      fastest = Math.abs(courant[face]) > Math.abs(courant[fastest]) ? face : fastest;
    }
    return fastest / 6;
  }

  public String describe(int cell) {
    return domain.describe(
        index[3 * cell] + 0.5, index[3 * cell + 1] + 0.5, index[3 * cell + 2] + 0.5);
  }
}
