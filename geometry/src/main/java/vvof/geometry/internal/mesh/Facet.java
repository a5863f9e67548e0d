package vvof.geometry.internal.mesh;

/** A convex part of a triangle, which planes across the axes cut down. It never allocates. */
final class Facet {
  /** Six cuts give a triangle nine corners; rounding may add a few more. */
  private static final int MOST_CORNERS = 32;

  private final double[] corners = new double[3 * MOST_CORNERS];
  private int size;

  void set(Mesh mesh, int triangle) {
    for (int corner = 0; corner < 3; corner++) {
      System.arraycopy(
          mesh.coordinates, 3 * mesh.vertexAt(triangle, corner), corners, 3 * corner, 3);
    }
    size = 3;
  }

  /** Becomes the part of another facet above ({@code side} = 1) or below (-1) a plane. */
  void cut(Facet whole, int axis, double level, int side) {
    size = 0;
    double[] from = whole.corners;
    for (int n = 0; n < whole.size; n++) {
      int a = 3 * n;
      int b = n + 1 == whole.size ? 0 : a + 3;
      double here = side * (from[a + axis] - level);
      double next = side * (from[b + axis] - level);
      if (here >= 0) {
        System.arraycopy(from, a, corners, 3 * size++, 3);
      }
      if ((here > 0 && next < 0) || (here < 0 && next > 0)) {
        // Always from the lower end, so that both triangles of an edge get the same point.
        int low = from[a + axis] < level ? a : b;
        int high = a + b - low;
        double share = (level - from[low + axis]) / (from[high + axis] - from[low + axis]);
        for (int c = 0; c < 3; c++) {
          corners[3 * size + c] =
              c == axis ? level : from[low + c] + share * (from[high + c] - from[low + c]);
        }
        size++;
      }
    }
  }

  boolean isEmpty() {
    return size < 3;
  }

  double min(int axis) {
    double min = Double.POSITIVE_INFINITY;
    for (int n = 0; n < size; n++) {
      min = corners[3 * n + axis] < min ? corners[3 * n + axis] : min;
    }
    return min;
  }

  double max(int axis) {
    double max = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < size; n++) {
      max = corners[3 * n + axis] > max ? corners[3 * n + axis] : max;
    }
    return max;
  }

  /** ∫ n_z dA: the signed area seen from above. */
  double shadow() {
    double sum = 0;
    for (int n = 3; n + 3 < 3 * size; n += 3) {
      sum += fanShadow(n);
    }
    return sum;
  }

  /** ∫ (z - floor) n_z dA: the signed volume between the facet and a level. */
  double prism(double floor) {
    double sum = 0;
    for (int n = 3; n + 3 < 3 * size; n += 3) {
      sum +=
          fanShadow(n)
              * ((corners[2] - floor) + (corners[n + 2] - floor) + (corners[n + 5] - floor));
    }
    return sum / 3;
  }

  private double fanShadow(int n) {
    return 0.5
        * ((corners[n] - corners[0]) * (corners[n + 4] - corners[1])
            - (corners[n + 1] - corners[1]) * (corners[n + 3] - corners[0]));
  }
}
