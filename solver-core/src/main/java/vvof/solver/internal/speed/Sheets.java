package vvof.solver.internal.speed;

import java.util.Arrays;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.support.DisjointSets;

/**
 * The connected surfaces of the band, and their rigid translations c·n. A sheet is free along an
 * axis if its energy does not depend on where it lies along it: no wall across the axis and no pin
 * holds it.
 */
public final class Sheets {
  /** ∮ n dA of a closed sheet is 0 to this part of its area. */
  private static final double CLOSED = 1e-9;

  /** With less than this part of its area facing along an axis, a sheet slides within itself. */
  private static final double LEAST_FACING = 1e-3;

  /** The same along a periodic axis, round which a film may wrap. */
  private static final double LEAST_FACING_ROUND = 0.1;

  /** For each sheet: the matrix ∮ n nᵀ dA, then ∮ n dA, then its trace. */
  private static final int WIDTH = 13;

  private static final int NET = 9;
  private static final int TRACE = 12;

  private final Band band;
  private final DisjointSets sets = new DisjointSets();
  private int count;

  /** Three components of each cell's part of ∮ n dA. */
  private double[] areas = {};

  private double[] sums = {};

  /** For each sheet, one bit for each axis along which it is free. */
  private int[] free = {};

  public Sheets(Band band) {
    this.band = band;
  }

  /** Labels a reconstructed band, and says whether any sheet is free. */
  boolean label() {
    join();
    if (free.length < count) {
      free = new int[2 * count];
      sums = new double[2 * count * WIDTH];
    }
    Arrays.fill(free, 0, count, band.domain.isAxisymmetric() ? 2 : (1 << band.dimensions) - 1);
    Arrays.fill(sums, 0, count * WIDTH, 0);
    areas = band.fit(areas, 3);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      add(cell);
    }
    int any = 0;
    for (int sheet = 0; sheet < count; sheet++) {
      invert(sheet);
      any |= free[sheet];
    }
    return any != 0;
  }

  /** Numbers the sheets of a reconstructed band, and no more. */
  public void join() {
    sets.reset(band.size());
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      for (int n = 6 * cell; n < 6 * cell + 2 * band.dimensions; n++) {
        int other = band.partner[n];
        if (other >= Band.FIRST && other != cell && (other > cell || other != band.neighbor[n])) {
          sets.union(cell - Band.FIRST, other - Band.FIRST);
        }
      }
    }
    count = sets.number();
  }

  private void add(int cell) {
    int sheet = of(cell);
    int at = WIDTH * sheet;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      int across = band.neighbor[6 * cell + face];
      if (across == Band.WALL || across == Band.SOLID) {
        free[sheet] &= band.domain.wall(face).isPinned() ? 0 : ~(1 << Face.axis(face));
      }
    }
    for (int a = 0; a < band.dimensions; a++) {
      double area = CellAreas.projected(band, cell, a);
      areas[3 * cell + a] = area;
      sums[at + NET + a] += area;
      sums[at + TRACE] += area * band.normal[3 * cell + a];
      for (int b = 0; b < band.dimensions; b++) {
        sums[at + 3 * a + b] += area * band.normal[3 * cell + b];
      }
    }
  }

  /** Inverts the matrix in place over the free axes, by Gauss–Jordan; the others get zeros. */
  private void invert(int sheet) {
    int at = WIDTH * sheet;
    double[] m = sums;
    for (int p = 0; p < 3; p++) {
      boolean round = p < band.dimensions && band.domain.wall(2 * p).isPeriodic();
      double pivot = m[at + 4 * p];
      boolean moves =
          isFree(sheet, p)
              && Math.abs(m[at + NET + p]) < CLOSED * m[at + TRACE]
              && pivot > (round ? LEAST_FACING_ROUND : LEAST_FACING) * m[at + TRACE];
      free[sheet] &= moves ? -1 : ~(1 << p);
      m[at + 4 * p] = 1;
      for (int b = 0; b < 3; b++) {
        m[at + 3 * p + b] = moves ? m[at + 3 * p + b] / pivot : 0;
      }
      for (int a = 0; a < 3; a++) {
        if (a != p) {
          double factor = m[at + 3 * a + p];
          m[at + 3 * a + p] = 0;
          for (int b = 0; b < 3; b++) {
            m[at + 3 * a + b] -= factor * m[at + 3 * p + b];
          }
        }
      }
    }
  }

  public int count() {
    return count;
  }

  public int of(int cell) {
    return sets.numberOf(cell - Band.FIRST);
  }

  boolean isFree(int sheet, int axis) {
    return (free[sheet] >> axis & 1) == 1;
  }

  /** An array for three components of each sheet: the given one if it is long enough. */
  double[] fit(double[] array) {
    return array.length >= 3 * count ? array : new double[6 * count];
  }

  /** Writes for each sheet the free velocity c for which ∮ (c·n) n dA is that of some speeds. */
  void project(double[] speeds, double[] velocities) {
    Arrays.fill(velocities, 0, 3 * count, 0);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      int at = 3 * of(cell);
      velocities[at] += speeds[cell] * areas[3 * cell];
      velocities[at + 1] += speeds[cell] * areas[3 * cell + 1];
      velocities[at + 2] += speeds[cell] * areas[3 * cell + 2];
    }
    for (int sheet = 0; sheet < count; sheet++) {
      double x = velocities[3 * sheet];
      double y = velocities[3 * sheet + 1];
      double z = velocities[3 * sheet + 2];
      for (int axis = 0, row = WIDTH * sheet; axis < 3; axis++, row += 3) {
        velocities[3 * sheet + axis] = sums[row] * x + sums[row + 1] * y + sums[row + 2] * z;
      }
    }
  }

  /** Adds a multiple of each sheet's c·n to some speeds. */
  void addRigid(double[] velocities, double factor, double[] speeds) {
    double[] n = band.normal;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      int at = 3 * of(cell);
      speeds[cell] +=
          factor
              * (velocities[at] * n[3 * cell]
                  + velocities[at + 1] * n[3 * cell + 1]
                  + velocities[at + 2] * n[3 * cell + 2]);
    }
  }

  /** The size of the largest sheet of a reconstructed band, in cells, given the cells' areas. */
  public double largestDiameter(double[] cellAreas) {
    join();
    double[] area = new double[count];
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      area[of(cell)] += cellAreas[cell];
    }
    return SurfaceSums.diameter(band.domain, Math.max(0, Arrays.stream(area).max().orElse(0)));
  }

  /** After {@link #label}, the longest side of any sheet's bounding box, in cells. */
  int largestExtent() {
    int largest = 1;
    for (int axis = 0; axis < band.dimensions; axis++) {
      int[] low = new int[count];
      int[] high = new int[count];
      Arrays.fill(low, Integer.MAX_VALUE);
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        int sheet = of(cell);
        low[sheet] = Math.min(low[sheet], band.index[3 * cell + axis]);
        high[sheet] = Math.max(high[sheet], band.index[3 * cell + axis]);
        largest = Math.max(largest, high[sheet] - low[sheet] + 1);
      }
    }
    return largest;
  }
}
