package vvof.solver.internal.crystal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The polyhedron of the points x with x·m ≤ γ(m), for many normals m. Its reach along n, the
 * largest x·n, is the convex hull of γ there. The simplex method finds it, from the corner that was
 * best for the normal before.
 */
final class WulffSet {
  /** In 3D, every so many nodes give a plane. */
  private static final int STRIDE = 4;

  /** Parts the planes that meet in one corner, so that the method cannot go round in circles. */
  private static final double JITTER = 1e-9;

  private static final double ROUNDING = 1e-13;

  private final int dimensions;
  private final double[] normals;
  private final double[] energies;
  private final double[] corner = new double[3];

  /** From the corner, each edge leaves one plane at a unit rate and stays on the others. */
  private final double[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  /** The values are those of the map's vectors: γ times their lengths. */
  WulffSet(CubeMap map, double[] values) {
    dimensions = map.dimensions();
    int stride = dimensions == 2 ? 1 : STRIDE;
    int[] nodes =
        IntStream.range(0, map.size())
            .filter(n -> map.ring(n) <= CubeMap.DENSITY)
            .filter(n -> map.column(n) % stride == 0 && map.row(n) % stride == 0)
            .toArray();
    normals = new double[3 * nodes.length];
    energies = new double[nodes.length];
    SplittableRandom random = new SplittableRandom(1);
    double[] normal = new double[3];
    for (int n = 0; n < nodes.length; n++) {
      energies[n] =
          values[nodes[n]] / map.normal(nodes[n], normal) * (1 + JITTER * random.nextDouble());
      System.arraycopy(normal, 0, normals, 3 * n, 3);
    }
    // From the centre to a face, to an edge, and to a first corner.
    for (int edge = 0; edge < dimensions; edge++) {
      follow(edge);
    }
  }

  double reach(double[] direction) {
    for (int moves = 0; moves < energies.length; moves++) {
      int best = -1;
      double steepest = ROUNDING;
      for (int edge = 0; edge < dimensions; edge++) {
        double rise = dot(direction, 0, edges[edge]) / Math.sqrt(dot(edges[edge], 0, edges[edge]));
        best = rise > steepest ? edge : best;
        steepest = Math.max(steepest, rise);
      }
      if (best < 0) {
        break;
      }
      follow(best);
    }
    return dot(direction, 0, corner);
  }

  /** Goes along an edge to the first plane in the way. */
  private void follow(int edge) {
    double[] way = edges[edge];
    double grazing = Math.sqrt(ROUNDING * dot(way, 0, way));
    int plane = -1;
    double distance = Double.POSITIVE_INFINITY;
    for (int n = 0; n < energies.length; n++) {
      double approach = dot(normals, 3 * n, way);
      if (approach > grazing && energies[n] - dot(normals, 3 * n, corner) < distance * approach) {
        distance = (energies[n] - dot(normals, 3 * n, corner)) / approach;
        plane = n;
      }
    }
    double length = distance;
    double approach = dot(normals, 3 * plane, way);
    Arrays.setAll(corner, axis -> corner[axis] + length * way[axis]);
    Arrays.setAll(way, axis -> -way[axis] / approach);
    for (int other = 0; other < dimensions; other++) {
      double drift = other == edge ? 0 : dot(normals, 3 * plane, edges[other]);
      for (int axis = 0; axis < 3; axis++) {
        edges[other][axis] += drift * way[axis];
      }
    }
  }

  private static double dot(double[] vectors, int at, double[] other) {
    return vectors[at] * other[0] + vectors[at + 1] * other[1] + vectors[at + 2] * other[2];
  }
}
