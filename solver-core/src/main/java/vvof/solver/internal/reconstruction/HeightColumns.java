package vvof.solver.internal.reconstruction;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;

/**
 * The heights of the interface in the 3 or 3×3 columns around a cell. A height is the sum of the
 * fractions from a full cell to an empty one; it is measured from the cell's centre, "up" being out
 * of the body. Columns are numbered by their offsets a and b along the next two axes.
 *
 * <p>Each band cell first {@link #measure}s its own column, and its neighbours mostly borrow that.
 * Any other column is summed over a fixed window if it fits one, and else is walked cell by cell.
 */
public final class HeightColumns {
  /** A height this far from the cell, in cells, belongs to another part of the surface. */
  private static final double FURTHEST = 2.5;

  /** A cell this close to full or empty ends a column. */
  private static final double PURE = 1e-9;

  /** Axes whose normal components differ by less than this share the result. */
  static final double BLEND = 0.07;

  /** The furthest that a walk goes from its start. */
  private static final int REACH = 5;

  private final BandIndex cells;
  private final Band band;
  private final Tiles tiles;
  private final Domain domain;
  private final long[][] keys;
  private final int[] lowestCell = new int[3];
  private final int[] highestCell = new int[3];

  /** The height of column (a, b) is {@code heights[4 + a + 3 b]}. */
  public final double[] heights = new double[9];

  /** The two corners gathered are (1, diagonal) and (-1, -diagonal). */
  public int diagonal;

  private long[] along = {};
  private int center;
  private int top;
  private int axis;
  private int up;
  private int position;
  private boolean windowsFit;

  public HeightColumns(BandIndex cells) {
    this.cells = cells;
    band = cells.band;
    tiles = cells.tiles;
    domain = band.domain;
    keys = tiles.addressing.keys;
    for (int d = 0; d < 3; d++) {
      boolean onAxis = d == 0 && domain.isAxisymmetric();
      lowestCell[d] = domain.wall(2 * d).isSolid() || onAxis ? 0 : -Addressing.HALO;
      highestCell[d] =
          domain.cells(d) - 1 + (domain.wall(2 * d + 1).isSolid() ? 0 : Addressing.HALO);
    }
  }

  /** The first axis across columns along {@code axis}. */
  public static int firstAcross(int axis, int dimensions) {
    return axis + 1 == dimensions ? 0 : axis + 1;
  }

  /** The second axis across columns along {@code axis}; z in 2D. */
  public static int secondAcross(int axis, int dimensions) {
    return 3 - axis - firstAcross(axis, dimensions);
  }

  /**
   * How good an axis is for a cell's columns: 1 for the best, and positive for those that share the
   * result, each by the square of this.
   */
  public static double closeness(Band band, int cell, int axis) {
    double best = Math.abs(band.normal[3 * cell + band.dominantAxis(cell)]);
    return (Math.abs(band.normal[3 * cell + axis]) - best) / BLEND + 1;
  }

  private void aim(int cell, int top) {
    center = cell;
    this.top = top;
    axis = Face.axis(top);
    up = Face.sign(top);
    along = keys[axis];
    position = band.index[3 * cell + axis];
    windowsFit =
        !cells.parting.isActive()
            && position - 2 * REACH >= lowestCell[axis]
            && position + 2 * REACH <= highestCell[axis]
            && !(axis == 0 && domain.isAxisymmetric());
  }

  /** Sets a cell's {@link Band#top} from central differences, and its {@link Band#height}. */
  void measure(int cell) {
    int best = 0;
    double steepest = 0;
    for (int face = 0; face < 2 * band.dimensions; face += 2) {
      double fall = band.fractionAcross(cell, face) - band.fractionAcross(cell, face + 1);
      best = Math.abs(fall) > steepest ? face + (fall > 0 ? 1 : 0) : best;
      steepest = Math.max(steepest, Math.abs(fall));
    }
    aim(cell, best);
    int[] index = band.index;
    long key = tiles.addressing.key(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]);
    band.top[cell] = best;
    band.height[cell] = sum(key - along[position + Addressing.HALO], 0);
  }

  /**
   * Fills {@link #heights}, and says whether every column is complete.
   *
   * @param top the cell's face that is up
   * @param corners whether two diagonal columns are wanted too
   */
  public boolean gather(int cell, int top, boolean corners) {
    int axisA = firstAcross(Face.axis(top), band.dimensions);
    int axisB = secondAcross(Face.axis(top), band.dimensions);
    int[] neighbor = band.neighbor;
    if (neighbor[6 * cell + 2 * axisA] == Band.SOLID
        || neighbor[6 * cell + 2 * axisA + 1] == Band.SOLID
        || neighbor[6 * cell + 2 * axisB] == Band.SOLID
        || neighbor[6 * cell + 2 * axisB + 1] == Band.SOLID) {
      return false;
    }
    aim(cell, top);
    long[] keysA = keys[axisA];
    long[] keysB = keys[axisB];
    int a = band.index[3 * cell + axisA] + Addressing.HALO;
    int b = band.index[3 * cell + axisB] + Addressing.HALO;
    double[] h = heights;
    h[4] = band.top[cell] == top ? band.height[cell] : sum(keysA[a] + keysB[b], 0);
    if (!(Math.abs(h[4]) < FURTHEST)) {
      return false;
    }

    h[3] = beside(cell, 2 * axisA, keysA[a - 1] + keysB[b]);
    h[5] = beside(cell, 2 * axisA + 1, keysA[a + 1] + keysB[b]);
    if (Double.isNaN(h[3] + h[5])) {
      return false;
    }
    if (band.dimensions == 2) {
      return true;
    }
    h[1] = beside(cell, 2 * axisB, keysA[a] + keysB[b - 1]);
    h[7] = beside(cell, 2 * axisB + 1, keysA[a] + keysB[b + 1]);
    if (Double.isNaN(h[1] + h[7])) {
      return false;
    }
    if (!corners) {
      return true;
    }
    // The diagonal nearer to the level line: its columns are complete on the smallest bodies.
    int d = (h[5] - h[3]) * (h[7] - h[1]) > 0 ? -1 : 1;
    diagonal = d;
    h[5 + 3 * d] = height(keysA[a + 1] + keysB[b + d], level(h[5] + h[4 + 3 * d] - h[4]));
    h[3 - 3 * d] = height(keysA[a - 1] + keysB[b - d], level(h[3] + h[4 - 3 * d] - h[4]));
    return !Double.isNaN(h[5 + 3 * d] + h[3 - 3 * d]);
  }

  private static int level(double height) {
    return Math.max(-REACH, Math.min((int) (height + 64.5) - 64, REACH));
  }

  /**
   * The column across a face. Its interface lies above a full cell there, and below an empty one.
   */
  private double beside(int cell, int face, long column) {
    int across = band.across(cell, face);
    return height(column, across <= Band.FULL ? 2 * across - 1 : 0);
  }

  /** The height in a column near a level, borrowed from the band cell there if possible; or NaN. */
  private double height(long column, int level) {
    int other = cells.entry(column + along[position + Addressing.HALO + up * level]);
    int n = position + up * level;
    boolean usable =
        other >= Band.FIRST && band.top[other] == top && n >= 0 && n < domain.cells(axis);
    return usable && !cells.parting.parts(center, other)
        ? level + band.height[other]
        : sum(column, level);
  }

  private double sum(long column, int start) {
    if (windowsFit) {
      long[] line = along;
      int step = up;
      int n = position + Addressing.HALO + step * start;
      double bottom = tiles.get(column + line[n - 3 * step]);
      double end = tiles.get(column + line[n + 3 * step]);
      if (bottom - end >= 1 - PURE) {
        double below = tiles.get(column + line[n - 2 * step]) + tiles.get(column + line[n - step]);
        double above = tiles.get(column + line[n + step]) + tiles.get(column + line[n + 2 * step]);
        return start - 3.5 + ((bottom + end) + tiles.get(column + line[n]) + (below + above));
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
    int end = start;
    value = first;
    while (!(value <= PURE)) {
      boolean wasOpen = value < 1 - PURE;
      value = fraction(column, ++end);
      if (end - start > REACH || Double.isNaN(value) || (wasOpen && value >= 1 - PURE)) {
        return Double.NaN;
      }
      sum += value * weight(end);
    }
    if (axis == 0 && domain.isAxisymmetric()) {
      // A radial column holds |r² - r0²| / 2 between its foot r0 and the interface r.
      double foot = weight(bottom) - 0.5 * up;
      return up * (Math.sqrt(Math.max(0, foot * foot + 2 * up * sum)) - weight(0));
    }
    return bottom - 0.5 + sum;
  }

  private double weight(int level) {
    return axis == 0 ? domain.metric(position + up * level + 0.5) : 1;
  }

  /** NaN past a wall that is no mirror. */
  private double fraction(long column, int level) {
    int n = position + up * level;
    return n < lowestCell[axis] || n > highestCell[axis]
        ? Double.NaN
        : cells.parting.seen(center, column + along[n + Addressing.HALO]);
  }
}
