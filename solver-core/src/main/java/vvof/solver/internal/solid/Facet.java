package vvof.solver.internal.solid;

/** A small flat polygon on a solid or a wall, in cells, with a level at each vertex. */
public final class Facet {
  public static final int LEVEL = 3;

  private static final int MOST_VERTICES = 16;

  /** x, y, z and the level. */
  public double[][] vertices = new double[MOST_VERTICES][4];

  public int count;

  /** After {@link #keepNegative}, the vertex from which its cut runs to the next; -1 if none. */
  public int cut;

  private double[][] spare = new double[MOST_VERTICES][4];

  /** Adds the point between two at which the level is 0. */
  void addCrossing(double[] from, double[] to) {
    double part = from[LEVEL] / (from[LEVEL] - to[LEVEL]);
    for (int axis = 0; axis < 3; axis++) {
      vertices[count][axis] = from[axis] + part * (to[axis] - from[axis]);
    }
    count++;
  }

  /** Keeps the part whose level is negative. */
  public void keepNegative() {
    double[][] old = vertices;
    vertices = spare;
    spare = old;
    int before = count;
    count = 0;
    cut = -1;
    for (int n = 0; n < before && count + 2 <= MOST_VERTICES; n++) {
      double[] from = old[n];
      double[] to = old[(n + 1) % before];
      if (from[LEVEL] < 0) {
        System.arraycopy(from, 0, vertices[count++], 0, 3);
      }
      if ((from[LEVEL] < 0) != (to[LEVEL] < 0)) {
        cut = from[LEVEL] < 0 ? count : cut;
        addCrossing(from, to);
      }
    }
  }

  /** Writes twice the area vector of the triangle of the vertices 0, n - 1 and n. */
  public void fan(int n, double[] area) {
    double[] o = vertices[0];
    double[] a = vertices[n - 1];
    double[] b = vertices[n];
    for (int axis = 0; axis < 3; axis++) {
      int u = axis == 2 ? 0 : axis + 1;
      int v = axis == 0 ? 2 : axis - 1;
      area[axis] = (a[u] - o[u]) * (b[v] - o[v]) - (a[v] - o[v]) * (b[u] - o[u]);
    }
  }

  /** Makes the vertices run counter-clockwise about a direction. */
  public void turnAbout(double[] outward, double[] scratch) {
    double turning = 0;
    for (int n = 2; n < count; n++) {
      fan(n, scratch);
      turning += scratch[0] * outward[0] + scratch[1] * outward[1] + scratch[2] * outward[2];
    }
    for (int n = 0; turning < 0 && 2 * n + 1 < count; n++) {
      swap(n, count - 1 - n);
    }
  }

  void swap(int first, int second) {
    double[] vertex = vertices[first];
    vertices[first] = vertices[second];
    vertices[second] = vertex;
  }
}
