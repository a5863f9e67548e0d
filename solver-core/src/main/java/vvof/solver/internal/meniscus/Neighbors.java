package vvof.solver.internal.meniscus;

import vvof.solver.internal.fit.PatchSums;
import vvof.solver.internal.fit.Quadric;
import vvof.solver.internal.grid.Addressing;

/**
 * The fragments around a point, with their mirror images, and the quadric through them. Weights
 * fall smoothly to zero with distance and with the angle between the normals. One for each thread.
 */
final class Neighbors {
  /** Fragments further away have no weight. */
  static final double RADIUS = 2.5;

  /** The weight of a fragment that has shrunk to a point; a whole one's is about 1. */
  static final double LEAST_AREA = 1e-4;

  /** Fragments whose normals have a product below minus this are the far side of something. */
  private static final double FACING = 0.3;

  /** Prefers a flat surface where the fragments lie in a row, on the scale of their weights. */
  private static final double RIDGE = 2e-6;

  private static final int MOST = 125;

  int count;
  final int[] fragment = new int[MOST];

  /** The weight without the area, which is the same both ways. */
  final double[] closeness = new double[MOST];

  final double[] weight = new double[MOST];

  /** Each centroid, from the origin, and -1 for each axis along which it is an image. */
  final double[] place = new double[3 * MOST];

  final double[] mirror = new double[3 * MOST];
  private double total;

  final PatchSums sums = new PatchSums();

  private final Fragments all;
  private final Quadric quadric;
  private final double[] image = new double[9];

  /** For each axis and offset: 1 in the box, -1 past a mirror, and 0 past a solid wall. */
  private final double[][] sides = new double[3][5];

  Neighbors(Fragments all) {
    this.all = all;
    quadric = new Quadric(all.domain.dimensions());
  }

  /** (1 - r² / RADIUS²)⁴. */
  static double kernel(double squared) {
    double bump = 1 - squared * (1 / (RADIUS * RADIUS));
    return bump > 0 ? (bump * bump) * (bump * bump) : 0;
  }

  /** Collects those around {@code origin}, which is given from the centre of a cell. */
  void gather(int[] cell, double[] origin, double[] normal) {
    count = 0;
    total = 0;
    sums.reset(normal);
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < 5; n++) {
        int index = cell[axis] + n - 2;
        boolean past = all.at.isPastWall(axis, index);
        int face = 2 * axis + (index < 0 ? 0 : 1);
        boolean solid =
            past && (all.domain.wall(face).isSolid() || all.regime.reservoir(face) != 0);
        sides[axis][n] = solid ? 0 : past && axis < all.domain.dimensions() ? -1 : 1;
      }
    }
    long[][] keys = all.at.keys;
    int layers = all.domain.dimensions() == 2 ? 0 : 2;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -2; y <= 2; y++) {
        long row = keys[1][cell[1] + y + Addressing.HALO] + keys[2][cell[2] + z + Addressing.HALO];
        for (int x = -2; x <= 2; x++) {
          int other = all.entry(row + keys[0][cell[0] + x + Addressing.HALO]);
          if (other != Fragments.NONE) {
            add(other, x, y, z, origin, normal);
          }
        }
      }
    }
  }

  private void add(int other, int x, int y, int z, double[] origin, double[] normal) {
    double mx = sides[0][x + 2];
    double my = sides[1][y + 2];
    double mz = sides[2][z + 2];
    double px = x + mx * all.centroid[3 * other] - origin[0];
    double py = y + my * all.centroid[3 * other + 1] - origin[1];
    double pz = z + mz * all.centroid[3 * other + 2] - origin[2];
    double near = kernel(px * px + py * py + pz * pz);
    int n = Fragments.MEMORY * other;
    double[] memory = all.memory;
    double facing =
        normal[0] * mx * memory[n]
            + normal[1] * my * memory[n + 1]
            + normal[2] * mz * memory[n + 2];
    if (near == 0 || facing <= -FACING || mx * my * mz == 0) {
      return;
    }
    fragment[count] = other;
    closeness[count] = near * (facing + FACING) * (1 / (1 + FACING));
    weight[count] = closeness[count] * (all.area[other] + LEAST_AREA);
    total += weight[count];
    place[3 * count] = px;
    place[3 * count + 1] = py;
    place[3 * count + 2] = pz;
    mirror[3 * count] = mx;
    mirror[3 * count + 1] = my;
    mirror[3 * count + 2] = mz;
    if (mx + my + mz == 3) {
      sums.add(px, py, pz, all.spread, 9 * other, weight[count]);
    } else {
      for (int m = 0; m < 9; m++) {
        image[m] =
            all.spread[9 * other + m] * mirror[3 * count + m / 3] * mirror[3 * count + m % 3];
      }
      sums.add(px, py, pz, image, 0, weight[count]);
    }
    count++;
  }

  /** Fits the quadric in the frame of the same normal, and writes it as a {@link LocalSurface}. */
  void fit(double[] normal, double[] surface) {
    sums.finish();
    quadric.reset(normal[0], normal[1], normal[2]);
    quadric.addPatches(sums, RIDGE);
    quadric.solve();
    quadric.expand(surface);
  }

  /** The sum of its squared principal curvatures. */
  double bending() {
    return quadric.bending();
  }

  /** The root mean square distance of the fragments from that. */
  double misfit() {
    return quadric.misfit(sums);
  }

  /** The weighted mean of a value that each fragment has, at {@code width} × its number + first. */
  double mean(double[] values, int width, int first) {
    double sum = 0;
    for (int n = 0; n < count; n++) {
      sum += weight[n] * values[width * fragment[n] + first];
    }
    return count == 0 ? 0 : sum / total;
  }
}
