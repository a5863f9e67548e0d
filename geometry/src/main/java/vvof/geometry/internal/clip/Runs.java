package vvof.geometry.internal.clip;

/** The kept stretches of a face's outline, each from an entry on the cut to an exit. */
final class Runs {
  int count;
  int[] vertices = {};
  int[] starts = {0};

  /** After {@link #pair}, the run whose entry each run's exit is joined to. */
  int[] next = {};

  private int length;
  private int[] byEntry = {};
  private int[] byExit = {};
  private double[] keys = {};

  /** Makes room for the runs of outlines with this many corners. */
  void reserve(int corners) {
    vertices = new int[2 * corners];
    starts = new int[corners + 1];
    next = new int[corners];
    byEntry = new int[corners];
    byExit = new int[corners];
    keys = new double[corners];
  }

  void clear() {
    count = 0;
    length = 0;
  }

  void add(int vertex) {
    vertices[length++] = vertex;
  }

  void endRun() {
    starts[++count] = length;
  }

  int entry(int run) {
    return vertices[starts[run]];
  }

  int exit(int run) {
    return vertices[starts[run + 1] - 1];
  }

  void pair(double[] xyz, Joining joining) {
    if (count > 1 && joining == Joining.ALONG_CUT) {
      pairAlongCut(xyz);
      return;
    }
    for (int run = 1; run < count; run++) {
      next[run - 1] = run;
    }
    next[count - 1] = 0;
  }

  private void pairAlongCut(double[] xyz) {
    int axis = longestAxis(xyz);
    for (int run = 0; run < count; run++) {
      keys[run] = xyz[3 * entry(run) + axis];
    }
    sortByKey(byEntry);
    for (int run = 0; run < count; run++) {
      keys[run] = xyz[3 * exit(run) + axis];
    }
    sortByKey(byExit);
    for (int k = 0; k < count; k++) {
      next[byExit[k]] = byEntry[k];
    }
  }

  private int longestAxis(double[] xyz) {
    double x = 0;
    double y = 0;
    double z = 0;
    int origin = 3 * entry(0);
    for (int run = 0; run < count; run++) {
      int end = 3 * exit(run);
      x += Math.abs(xyz[end] - xyz[origin]);
      y += Math.abs(xyz[end + 1] - xyz[origin + 1]);
      z += Math.abs(xyz[end + 2] - xyz[origin + 2]);
    }
    return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
  }

  private void sortByKey(int[] order) {
    for (int run = 0; run < count; run++) {
      order[run] = run;
    }
    KeySort.sort(order, count, keys);
  }
}
