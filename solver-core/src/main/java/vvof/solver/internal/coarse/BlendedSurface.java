package vvof.solver.internal.coarse;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fit.Quadric;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.wall.WallFit;

/**
 * One smooth surface through a band: the mean of its cells' fits, by weights that fade with the
 * distance. A surface with steps between its cells would leave a finer grid with rows and columns
 * that disagree, which no curvature sees, and so none removes.
 */
final class BlendedSurface {
  /** In cells: how far from its patch a fit counts. */
  private static final double RADIUS = 1.4;

  /** For each cell: the patch's centroid, and then {@link Quadric#expand} about it. */
  private static final int WIDTH = 3 + Quadric.EXPANDED;

  private final BandIndex cells;
  private final double[] fits;

  /** The band cells around the present cell, and their patches' centroids from its centre. */
  private final int[] near = new int[27];

  private final double[] centroids = new double[3 * 27];
  private int count;

  /** After {@link #distance}: the unit normal there, and the band cell that counted most. */
  final double[] normal = new double[3];

  int nearest;

  BlendedSurface(LiveSurface surface) {
    cells = surface.curved();
    fits = new double[WIDTH * cells.band.end];
    WallFit wall = new WallFit(cells, surface.rims());
    double[] expanded = new double[Quadric.EXPANDED];
    for (int cell = Band.FIRST; cell < cells.band.end; cell++) {
      wall.curvature(cell);
      wall.fit.quadric.expand(expanded);
      System.arraycopy(wall.fit.origin, 0, fits, WIDTH * cell, 3);
      System.arraycopy(expanded, 0, fits, WIDTH * cell + 3, expanded.length);
    }
  }

  /** Makes a cell the present one. */
  void enter(int i, int j, int k) {
    Addressing at = cells.tiles.addressing;
    count = 0;
    for (int z = -1; z <= 1; z++) {
      for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
          int cell = cells.entry(i + x, j + y, k + z);
          if (cell >= Band.FIRST
              && !at.isPastWall(0, i + x)
              && !at.isPastWall(1, j + y)
              && !at.isPastWall(2, k + z)) {
            centroids[3 * count] = x + fits[WIDTH * cell];
            centroids[3 * count + 1] = y + fits[WIDTH * cell + 1];
            centroids[3 * count + 2] = z + fits[WIDTH * cell + 2];
            near[count++] = cell;
          }
        }
      }
    }
  }

  /**
   * How far outside the body a point lies, given from the present cell's centre; NaN if far off.
   */
  double distance(double px, double py, double pz) {
    double[] f = fits;
    double value = 0;
    double gx = 0;
    double gy = 0;
    double gz = 0;
    double heaviest = 0;
    for (int n = 0; n < count; n++) {
      double x = px - centroids[3 * n];
      double y = py - centroids[3 * n + 1];
      double z = pz - centroids[3 * n + 2];
      double bump = 1 - (x * x + y * y + z * z) / (RADIUS * RADIUS);
      if (bump > 0) {
        int at = WIDTH * near[n] + 3;
        double sx = f[at + 4] * x + f[at + 7] * y + f[at + 8] * z;
        double sy = f[at + 7] * x + f[at + 5] * y + f[at + 9] * z;
        double sz = f[at + 8] * x + f[at + 9] * y + f[at + 6] * z;
        double weight = bump * bump;
        value +=
            weight
                * (f[at]
                    + x * (f[at + 1] + 0.5 * sx)
                    + y * (f[at + 2] + 0.5 * sy)
                    + z * (f[at + 3] + 0.5 * sz));
        gx += weight * (f[at + 1] + sx);
        gy += weight * (f[at + 2] + sy);
        gz += weight * (f[at + 3] + sz);
        if (weight > heaviest) {
          heaviest = weight;
          nearest = near[n];
        }
      }
    }
    double slope = Math.sqrt(gx * gx + gy * gy + gz * gz);
    normal[0] = gx / slope;
    normal[1] = gy / slope;
    normal[2] = gz / slope;
    return value / slope;
  }
}
