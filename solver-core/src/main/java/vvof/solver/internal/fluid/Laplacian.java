package vvof.solver.internal.fluid;

import java.util.Arrays;

/**
 * The matrix Σ β (x - x') over each cell's faces. A cell whose {@link #inverse} is 0 holds x = 0,
 * as do the ghosts past the box. Most rows begin and end with a long run in one fluid, where β is
 * constant and the loops read half as much.
 */
final class Laplacian {

  /** β on the faces across each axis. */
  final float[][] conductance;

  /** 1 / Σ β. */
  final float[] inverse;

  /** For each row, where its first run ends and where its last one begins. */
  private final int[] runs;

  private final Lattice lattice;
  private final int stepY;
  private final int stepZ;
  private final int count;

  Laplacian(Lattice lattice) {
    this.lattice = lattice;
    conductance = lattice.floatVector();
    inverse = new float[lattice.size];
    runs = new int[2 * lattice.cells[1] * lattice.cells[2]];
    stepY = lattice.stride[1];
    stepZ = lattice.stride[2];
    count = lattice.cells[0];
  }

  /** Σ β. */
  double diagonal(int n) {
    double sum = 0;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      sum += (double) conductance[axis][n] + conductance[axis][n + lattice.stride[axis]];
    }
    return sum;
  }

  /** 1 / Σ β, or 0 for a closed cell. */
  float inverseAt(int n) {
    double sum = diagonal(n);
    return sum > 0 ? (float) (1 / sum) : 0;
  }

  /** Call when a row's coefficients have changed. */
  void findRuns(int start, int j, int k) {
    int from = start;
    while (from < start + count && isLike(from, start + 1, from - start, j, k)) {
      from++;
    }
    int to = start + count;
    while (to > from && isLike(to - 1, start + count - 1, to - 1 - start, j, k)) {
      to--;
    }
    int row = 2 * (j + lattice.cells[1] * k);
    runs[row] = count < 4 ? start : from;
    runs[row + 1] = count < 4 ? start + count : to;
  }

  /** Whether all of a cell's faces inside the box have the β of a face along x. */
  private boolean isLike(int n, int model, int i, int j, int k) {
    float beta = conductance[0][model];
    boolean like = (inverse[n] == 0) == (inverse[model] == 0);
    for (int axis = 0; like && axis < lattice.dimensions; axis++) {
      int position = axis == 0 ? i : axis == 1 ? j : k;
      int step = lattice.stride[axis];
      float[] faces = conductance[axis];
      boolean walled = !lattice.periodic[axis];
      // On a side of the box β may differ, but not along the row.
      float low = position == 0 && walled ? faces[axis == 0 ? n : model] : beta;
      float high =
          position == lattice.cells[axis] - 1 && walled
              ? faces[(axis == 0 ? n : model) + step]
              : beta;
      like = faces[n] == low && faces[n + step] == high;
    }
    return like;
  }

  /** A Gauss–Seidel sweep over every second cell of a row, from the first or the second. */
  void relax(double[] x, double[] b, int start, int j, int k, int offset) {
    int row = 2 * (j + lattice.cells[1] * k);
    int first = start + offset;
    int from = runs[row];
    int to = runs[row + 1];
    if (from > start && inverse[start] > 0) {
      relaxEvenly(x, b, first, from, conductance[0][start + 1]);
    }
    if (from < to) {
      relaxUnevenly(x, b, from + ((from ^ first) & 1), to);
    }
    if (to < start + count && inverse[to] > 0) {
      relaxEvenly(x, b, to + ((to ^ first) & 1), start + count, conductance[0][start + count - 1]);
    }
  }

  private void relaxEvenly(double[] x, double[] b, int from, int to, double beta) {
    float[] inverse = this.inverse;
    int y = stepY;
    int z = stepZ;
    for (int n = from; n < to; n += 2) {
      x[n] = inverse[n] * (b[n] + beta * around(x, n, y, z));
    }
  }

  /** The sum over the neighbours. */
  private static double around(double[] x, int n, int y, int z) {
    double sum = (x[n - 1] + x[n + 1]) + (x[n - y] + x[n + y]);
    return z == 0 ? sum : sum + (x[n - z] + x[n + z]);
  }

  void relaxUnevenly(double[] x, double[] b, int from, int to) {
    float[] alongX = conductance[0];
    float[] alongY = conductance[1];
    float[] alongZ = conductance[lattice.dimensions - 1];
    for (int n = from; n < to; n += 2) {
      double sum = b[n] + pull(alongX, x, n, 1) + pull(alongY, x, n, stepY);
      x[n] = inverse[n] * (stepZ == 0 ? sum : sum + pull(alongZ, x, n, stepZ));
    }
  }

  private static double pull(float[] conductance, double[] x, int n, int step) {
    return conductance[n] * x[n - step] + conductance[n + step] * x[n + step];
  }

  /** Sets a row of the product with x. */
  void multiply(double[] x, double[] product, int start, int j, int k) {
    int row = 2 * (j + lattice.cells[1] * k);
    int last = start + count - 1;
    int from = Math.max(start + 1, Math.min(runs[row], last));
    int to = Math.max(from, Math.min(runs[row + 1], last));
    multiplyEvenly(x, product, start + 1, from);
    for (int n = from; n < to; n++) {
      product[n] = times(x, n);
    }
    multiplyEvenly(x, product, to, last);
    product[start] = times(x, start);
    product[last] = times(x, last);
  }

  private void multiplyEvenly(double[] x, double[] product, int from, int to) {
    if (from >= to) {
      return;
    }
    if (inverse[from] == 0) {
      Arrays.fill(product, from, to, 0);
      return;
    }
    double beta = conductance[0][from];
    double diagonal = diagonal(from);
    int y = stepY;
    int z = stepZ;
    for (int n = from; n < to; n++) {
      product[n] = diagonal * x[n] - beta * around(x, n, y, z);
    }
  }

  private double times(double[] x, int n) {
    double sum = loss(conductance[0], x, n, 1) + loss(conductance[1], x, n, stepY);
    return inverse[n] == 0 ? 0 : stepZ == 0 ? sum : sum + loss(conductance[2], x, n, stepZ);
  }

  private static double loss(float[] conductance, double[] x, int n, int step) {
    return conductance[n] * (x[n] - x[n - step]) + conductance[n + step] * (x[n] - x[n + step]);
  }

  /**
   * Adds the residuals of every second cell of a row to consecutive sums.
   *
   * @param first the index of the sum that holds the row's first two cells
   */
  void addResiduals(
      double[] x, double[] b, int start, int j, int k, int offset, double[] sums, int first) {
    int row = 2 * (j + lattice.cells[1] * k);
    int last = start + count - 1;
    int from = Math.max(start + 1, Math.min(runs[row], last));
    int to = Math.max(from, Math.min(runs[row + 1], last));
    int n = start + offset;
    for (int part = 0; part < 5; part++) {
      // The first cell, a run, the middle, a run, and the last cell.
      int end =
          part == 0 ? start + 1 : part == 1 ? from : part == 2 ? to : part == 3 ? last : last + 1;
      if (n < end && part % 2 == 1) {
        addEvenly(x, b, n, end, sums, first + ((n - start) >> 1));
        n = end + ((end ^ n) & 1);
      }
      for (; n < Math.min(end, last + 1); n += 2) {
        sums[first + ((n - start) >> 1)] += inverse[n] == 0 ? 0 : b[n] - times(x, n);
      }
    }
  }

  private void addEvenly(double[] x, double[] b, int from, int to, double[] sums, int first) {
    double beta = conductance[0][from];
    double diagonal = diagonal(from);
    int y = stepY;
    int z = stepZ;
    int pairs = inverse[from] == 0 ? 0 : (to - from + 1) >> 1;
    for (int m = 0; m < pairs; m++) {
      int n = from + 2 * m;
      sums[first + m] += b[n] - diagonal * x[n] + beta * around(x, n, y, z);
    }
  }
}
