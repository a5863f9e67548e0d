package vvof.solver;

import java.util.Arrays;

/**
 * The interface cells, in flat arrays: those partly filled, and full ones with an empty cell across
 * a face. Lengths are in cells. Faces are numbered 2 axis + (0 or 1). The first entries stand for
 * the other things that can lie across a face, so that loops need no special cases for them.
 */
final class Band {
  static final int EMPTY = 0;
  static final int FULL = 1;

  /** A mirror wall. */
  static final int WALL = 2;

  /** A wall with a contact angle or a pinned rim. */
  static final int SOLID = 3;

  /** The first real cell. */
  static final int FIRST = 4;

  /** Cells in one piece of parallel work. */
  static final int CHUNK = 256;

  /** The same for the few cells that join in a sweep, which are scattered in memory. */
  static final int SMALL_CHUNK = 32;

  final Grid grid;
  final int dimensions;
  private final double[] periods = new double[3];
  private final boolean wraps;

  /** The entry after the last cell. It grows in a step, as the interface enters new cells. */
  int end = FIRST;

  /** i, j, k of each cell. */
  int[] index = {};

  /** The cell's place in the pool of {@link Tiles}. */
  int[] address = {};

  /** The entry across each of six faces. */
  int[] neighbor = {};

  /** The cell whose velocity is averaged with this one's on each of six faces. */
  int[] partner = {};

  /**
   * The face towards which C falls fastest, and the height in that column; see {@link
   * HeightColumns}.
   */
  int[] top = {};

  double[] height = {};

  /** The axis of the cell's heights, or the one nearest to its normal. */
  int[] columnAxis = {};

  /** The piece whose volume the cell counts towards, where volumes are held. */
  int[] piece = {};

  double[] fraction = {};

  /** The fraction at the start of the step. */
  double[] initial = {};

  /** Three components of the unit outward normal. */
  double[] normal = {};

  /** The interface point at which curvature and speed hold: three offsets from the centre. */
  double[] point = {};

  double[] curvature = {};

  /** The sum of the squared principal curvatures. */
  double[] bending = {};

  /** The outward normal speed, in cells per unit of time. */
  double[] speed = {};

  /** A speed of 1 everywhere, which turns velocities into normals. */
  double[] ones = {};

  /** The Courant number on each of six faces. */
  double[] courant = {};

  /** The body's share of what crosses the low and the high face in the current sweep. */
  double[] wet = {};

  Band(Grid grid) {
    this.grid = grid;
    dimensions = grid.dimensions();
    Arrays.setAll(
        periods,
        axis -> grid.boundary(2 * axis).isPeriodic() ? grid.cells(axis) : Double.MAX_VALUE);
    wraps = Arrays.stream(periods).anyMatch(period -> period < Double.MAX_VALUE);
    reserve(FIRST);
    fraction[FULL] = 1;
    initial[FULL] = 1;
    wet[2 * FULL] = 1;
    wet[2 * FULL + 1] = 1;
  }

  int size() {
    return end - FIRST;
  }

  int capacity() {
    return address.length;
  }

  void reserve(int entries) {
    if (entries <= capacity()) {
      return;
    }
    int capacity = entries + entries / 4 + CHUNK;
    index = Arrays.copyOf(index, 3 * capacity);
    address = Arrays.copyOf(address, capacity);
    neighbor = Arrays.copyOf(neighbor, 6 * capacity);
    partner = Arrays.copyOf(partner, 6 * capacity);
    top = Arrays.copyOf(top, capacity);
    height = Arrays.copyOf(height, capacity);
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
  double[] fit(double[] array, int width) {
    return array.length >= width * capacity() ? array : new double[width * capacity()];
  }

  int[] fit(int[] array, int width) {
    return array.length >= width * capacity() ? array : new int[width * capacity()];
  }

  /** The weight of the cell's volume: its radius on an axisymmetric grid, else 1. */
  double metric(int cell) {
    return grid.metric(index[3 * cell] + 0.5);
  }

  /** The weight of a face over that of its cell. */
  double faceRatio(int cell, int face) {
    return face < 2 && grid.isAxisymmetric()
        ? grid.metric(index[3 * cell] + face) / metric(cell)
        : 1;
  }

  /** The fraction across a face; the cell's own at a wall. */
  double fractionAcross(int cell, int face) {
    int other = neighbor[6 * cell + face];
    return fraction[other == WALL || other == SOLID ? cell : other];
  }

  /** Whether a face looks towards a solid wall that is less than three cells away. */
  boolean isNearSolid(int cell, int face) {
    int position = index[3 * cell + (face >> 1)];
    return grid.boundary(face).isSolid()
        && ((face & 1) == 0 ? position : grid.cells(face >> 1) - 1 - position) < 3;
  }

  /** A difference of positions, taken the short way round a periodic axis. */
  double shortest(int axis, double difference) {
    double period = periods[axis];
    return Math.abs(difference) > 0.5 * period
        ? difference - Math.copySign(period, difference)
        : difference;
  }

  /** A component of the way from a cell's interface point to that of a cell close by. */
  double offset(int cell, int other, int axis) {
    int cells = index[3 * other + axis] - index[3 * cell + axis];
    double within = point[3 * other + axis] - point[3 * cell + axis];
    return wraps ? shortest(axis, cells + within) : cells + within;
  }

  /** The axis nearest to the cell's normal. */
  int dominantAxis(int cell) {
    int axis = Math.abs(normal[3 * cell + 1]) > Math.abs(normal[3 * cell]) ? 1 : 0;
    return Math.abs(normal[3 * cell + 2]) > Math.abs(normal[3 * cell + axis]) ? 2 : axis;
  }

  /** The component of V n on a face: the mean of the cell's and its partner's, or 0 at a mirror. */
  double faceVelocity(double[] speeds, int cell, int face) {
    int other = partner[6 * cell + face];
    int axis = face >> 1;
    double sum = speeds[cell] * normal[3 * cell + axis] + speeds[other] * normal[3 * other + axis];
    return other == WALL ? 0 : 0.5 * sum;
  }

  /** A coordinate of the cell's interface point, in cells from the grid's origin. */
  double position(int cell, int axis) {
    return index[3 * cell + axis] + 0.5 + point[3 * cell + axis];
  }

  String describe(int cell) {
    return grid.describe(
        index[3 * cell] + 0.5, index[3 * cell + 1] + 0.5, index[3 * cell + 2] + 0.5);
  }
}
