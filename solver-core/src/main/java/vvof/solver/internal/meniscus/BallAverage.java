package vvof.solver.internal.meniscus;

import java.util.Arrays;

/**
 * Curvature and normal from the contents of a ball, for places that no quadric fits: crevices, tips
 * and sheets. With a kernel k of radius ε, κ ∝ Σ k (surroundings - body - cos θ × solid) / (ε Σ k)
 * is the gradient of a smeared energy with the same surface tension and Young's angle (Esedoglu and
 * Otto, "Threshold dynamics for networks with arbitrary surface tensions"). It is first order, and
 * needs no fit, contact point or normal of the solid, so nothing can run away under it.
 */
final class BallAverage {
  private static final double RADIUS = 2.2;

  /** The ball's weight over the second moment of its section: 256 / (10 π) for (1 - r² / ε²)³. */
  private static final double SCALE = 8.13 / RADIUS;

  double curvature;
  final double[] normal = new double[3];

  private final Fragments all;
  private final double[] angles = new double[2];
  private final double[] ofSolid = new double[3];

  BallAverage(Fragments all) {
    this.all = all;
  }

  /**
   * Looks around a point, given from the centre of a cell.
   *
   * @param level the curvature that would hold still; hysteresis gives the nearest to it
   */
  void find(int[] cell, double[] origin, double level) {
    double total = 0;
    double fluids = 0;
    double solid = 0;
    Arrays.fill(normal, 0);
    Arrays.fill(ofSolid, 0);
    int layers = all.domain.dimensions() == 2 ? 0 : 2;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -2; y <= 2; y++) {
        for (int x = -2; x <= 2; x++) {
          double dx = x - origin[0];
          double dy = y - origin[1];
          double dz = z - origin[2];
          double bump = 1 - (dx * dx + dy * dy + dz * dz) / (RADIUS * RADIUS);
          if (bump > 0) {
            long key = all.at.key(cell[0] + x, cell[1] + y, cell[2] + z);
            boolean walled =
                isWalled(0, cell[0] + x) || isWalled(1, cell[1] + y) || isWalled(2, cell[2] + z);
            double open = walled ? 0 : all.solids.open(key);
            int beyond =
                reservoir(0, cell[0] + x) + reservoir(1, cell[1] + y) + reservoir(2, cell[2] + z);
            double excess =
                walled || beyond != 0
                    ? -Integer.signum(beyond) * open
                    : open - 2 * all.tiles.get(key);
            double slope = bump * bump;
            total += slope * bump;
            fluids += slope * bump * excess;
            solid += slope * bump * (1 - open);
            add(normal, slope * excess, dx, dy, dz);
            add(ofSolid, slope * (1 - open), dx, dy, dz);
          }
        }
      }
    }
    double cosine = 0;
    if (solid > 0) {
      double x = cell[0] + 0.5 + origin[0];
      double y = cell[1] + 0.5 + origin[1];
      double z = cell[2] + 0.5 + origin[2];
      all.substrate.angles(all.substrate.nearestWall(x, y, z), x, y, z, angles);
      double still = (fluids - level * total / SCALE) / solid;
      cosine = Vectors.clamp(still, Math.cos(angles[0]), Math.cos(angles[1]));
    }
    curvature = SCALE * (fluids - cosine * solid) / total;
    add(normal, -cosine, ofSolid[0], ofSolid[1], ofSolid[2]);
    Vectors.normalize(normal);
  }

  private int reservoir(int axis, int index) {
    return index < 0 || index >= all.domain.cells(axis)
        ? all.regime.reservoir(2 * axis + (index < 0 ? 0 : 1))
        : 0;
  }

  private boolean isWalled(int axis, int index) {
    return (index < 0 || index >= all.domain.cells(axis))
        && all.domain.wall(2 * axis + (index < 0 ? 0 : 1)).isSolid();
  }

  private static void add(double[] sum, double factor, double x, double y, double z) {
    sum[0] += factor * x;
    sum[1] += factor * y;
    sum[2] += factor * z;
  }
}
