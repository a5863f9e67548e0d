package vvof.solver;

/**
 * The heights of the interface in the 3 or 3×3 columns around a cell. A height is the sum of the
 * fractions from a full cell to an empty one; it is measured from the cell's centre, "up" being out
 * of the body. Columns are numbered by their offsets a and b along the next two axes.
 *
 * <p>Most columns fit a fixed window about the height that their neighbours predict, which is
 * summed without a branch. The others are walked cell by cell.
 */
final class HeightColumns {
  /** A cell this close to full or empty ends a column. */
  private static final double PURE = 1e-9;

  /** The furthest that a walk goes from its start. */
  private static final int REACH = 5;

  private final Tiles tiles;
  private final Grid grid;
  private final Addressing addressing;
  private final int[] lowestCell = new int[3];
  private final int[] highestCell = new int[3];

  /** The height of column (a, b) is {@code heights[4 + a + 3 b]}. */
  final double[] heights = new double[9];

  /** The two corners gathered are (1, diagonal) and (-1, -diagonal). */
  int diagonal;

  private long[] along = {};
  private int axis;
  private int position;
  private int up;
  private boolean windowsFit;

  HeightColumns(Tiles tiles) {
    this.tiles = tiles;
    addressing = tiles.addressing;
    grid = addressing.grid;
    for (int d = 0; d < 3; d++) {
      boolean onAxis = d == 0 && grid.isAxisymmetric();
      lowestCell[d] = grid.boundary(2 * d).isSolid() || onAxis ? 0 : -Addressing.HALO;
      highestCell[d] =
          grid.cells(d) - 1 + (grid.boundary(2 * d + 1).isSolid() ? 0 : Addressing.HALO);
    }
  }

  /** The first axis across columns along {@code axis}. */
  static int firstAcross(int axis, int dimensions) {
    return axis + 1 == dimensions ? 0 : axis + 1;
  }

  /** The second axis across columns along {@code axis}; z in 2D. */
  static int secondAcross(int axis, int dimensions) {
    return 3 - axis - firstAcross(axis, dimensions);
  }

  /**
   * Fills {@link #heights}, and says whether every column is complete.
   *
   * @param up +1 if the body lies on the low side along the axis, else -1
   * @param corners whether two diagonal columns are wanted too
   */
  boolean gather(Band band, int cell, int axis, int up, boolean corners) {
    int axisA = firstAcross(axis, band.dimensions);
    int axisB = secondAcross(axis, band.dimensions);
    int[] neighbor = band.neighbor;
    if (neighbor[6 * cell + 2 * axisA] == Band.SOLID
        || neighbor[6 * cell + 2 * axisA + 1] == Band.SOLID
        || neighbor[6 * cell + 2 * axisB] == Band.SOLID
        || neighbor[6 * cell + 2 * axisB + 1] == Band.SOLID) {
      return false;
    }
    this.axis = axis;
    this.up = up;
    along = addressing.keys[axis];
    position = band.index[3 * cell + axis];
    windowsFit =
        position - 2 * REACH >= lowestCell[axis]
            && position + 2 * REACH <= highestCell[axis]
            && !(axis == 0 && grid.isAxisymmetric());
    long[] keysA = addressing.keys[axisA];
    long[] keysB = addressing.keys[axisB];
    int a = band.index[3 * cell + axisA] + Addressing.HALO;
    int b = band.index[3 * cell + axisB] + Addressing.HALO;
    double[] h = heights;
    h[4] = height(keysA[a] + keysB[b], 0);
    if (!(Math.abs(h[4]) < 2.5)) {
      return false;
    }
    h[3] = height(keysA[a - 1] + keysB[b], h[4]);
    h[5] = height(keysA[a + 1] + keysB[b], h[4]);
    if (Double.isNaN(h[3] + h[5])) {
      return false;
    }
    if (band.dimensions == 2) {
      return true;
    }
    h[1] = height(keysA[a] + keysB[b - 1], h[4]);
    h[7] = height(keysA[a] + keysB[b + 1], h[4]);
    if (Double.isNaN(h[1] + h[7])) {
      return false;
    }
    if (!corners) {
      return true;
    }
    // The diagonal nearer to the level line: its columns are complete on the smallest bodies.
    diagonal = (h[5] - h[3]) * (h[7] - h[1]) > 0 ? -1 : 1;
    int d = diagonal;
    h[5 + 3 * d] = height(keysA[a + 1] + keysB[b + d], h[5] + h[4 + 3 * d] - h[4]);
    h[3 - 3 * d] = height(keysA[a - 1] + keysB[b - d], h[3] + h[4 - 3 * d] - h[4]);
    return !Double.isNaN(h[5 + 3 * d] + h[3 - 3 * d]);
  }

  /** The height in a column, near a guess, or NaN. */
  private double height(long column, double guess) {
    int start = (int) (guess + 64.5) - 64;
    if (start < -REACH || start > REACH) {
      return Double.NaN;
    }
    if (windowsFit) {
      long[] keys = along;
      int step = up;
      int n = position + Addressing.HALO + step * start;
      double bottom = tiles.get(column + keys[n - 3 * step]);
      double top = tiles.get(column + keys[n + 3 * step]);
      double below = tiles.get(column + keys[n - 2 * step]) + tiles.get(column + keys[n - step]);
      double above = tiles.get(column + keys[n + step]) + tiles.get(column + keys[n + 2 * step]);
      double middle = tiles.get(column + keys[n]);
      if (bottom - top >= 1 - PURE) {
        return start - 3.5 + ((bottom + top) + middle + (below + above));
      }
    }
    return walk(column, start);
  }

  /** Grows the column both ways from a cell until it has a full and an empty end. */
  private double walk(long column, int start) {
    double first = fraction(column, start);
    double sum = first * weight(start);
    int bottom = start;
    double value = first;
    while (!(value >= 1 - PURE)) {
      boolean wasWet = value > PURE;
      value = fraction(column, --bottom);
      if (start - bottom > REACH || Double.isNaN(value) || (wasWet && value <= PURE)) {
        return Double.NaN;
      }
      sum += value * weight(bottom);
    }
    int top = start;
    value = first;
    while (!(value <= PURE)) {
      boolean wasOpen = value < 1 - PURE;
      value = fraction(column, ++top);
      if (top - start > REACH || Double.isNaN(value) || (wasOpen && value >= 1 - PURE)) {
        return Double.NaN;
      }
      sum += value * weight(top);
    }
    if (axis == 0 && grid.isAxisymmetric()) {
      // A radial column holds |r² - r0²| / 2 between its foot r0 and the interface r.
      double foot = weight(bottom) - 0.5 * up;
      return up * (Math.sqrt(Math.max(0, foot * foot + 2 * up * sum)) - weight(0));
    }
    return bottom - 0.5 + sum;
  }

  private double weight(int level) {
    return axis == 0 ? grid.metric(position + up * level + 0.5) : 1;
  }

  /** NaN past a wall that is no mirror. */
  private double fraction(long column, int level) {
    int n = position + up * level;
    return n < lowestCell[axis] || n > highestCell[axis]
        ? Double.NaN
        : tiles.get(column + along[n + Addressing.HALO]);
  }
}
