package vvof.solver.internal.fluid;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.support.Workers;

/**
 * One grid of the multigrid cycle for Σ β (x - x') = b, summed over a cell's faces. The cycle is
 * symmetric: red and black Gauss–Seidel sweeps, sums of residuals over 2^d cells, the coarser
 * cycle, constant corrections, and the sweeps in reverse (Tatebe, "The multigrid preconditioned
 * conjugate gradient method").
 */
final class Level {
  private static final int RED = 0;
  private static final int BLACK = 1;

  /** A second sweep pays on the coarse grids, where it is cheap. */
  private static final int COARSE_SWEEPS = 2;

  final Laplacian matrix;

  /** Whether a row's coefficients have changed since the coarser grid took its own from them. */
  final boolean[] stale;

  private final Lattice lattice;
  private final double[] x;
  private final double[] b;

  private final float[] inverse;
  private final int sweeps;
  private final @Nullable Level coarser;

  /** Whether neighbours always differ in colour, which they do not across an odd seam. */
  private final boolean chequered;

  private int colour;
  private final Rows.Task begin = this::begin;
  private final Rows.Task relax = this::relax;
  private final Rows.Task restrict = this::restrict;
  private final Rows.Task prolong = this::prolong;
  private final Rows.Task markStale = this::markStale;
  private final Rows.Task coarsenFaces = this::coarsenFaces;
  private final Rows.Task coarsenCells = this::coarsenCells;

  Level(Lattice lattice, double[] x, double[] b, int sweeps, Workers workers) {
    this.lattice = lattice;
    this.x = x;
    this.b = b;
    this.sweeps = sweeps;
    matrix = new Laplacian(lattice);
    inverse = matrix.inverse;
    stale = new boolean[(lattice.cells[1] + 1) * (lattice.cells[2] + 1)];
    int[] cells = lattice.cells;
    chequered = IntStream.range(0, 3).noneMatch(a -> lattice.periodic[a] && cells[a] % 2 == 1);
    if (Arrays.stream(cells).allMatch(count -> count <= 2)) {
      coarser = null;
    } else {
      int[] halved = Arrays.stream(cells).map(count -> (count + 1) / 2).toArray();
      Lattice next = new Lattice(lattice.dimensions, halved, lattice.periodic, workers);
      coarser =
          new Level(next, new double[next.size], new double[next.size], COARSE_SWEEPS, workers);
    }
  }

  /** Gives the coarser grids their coefficients. */
  void coarsen() {
    if (coarser != null) {
      Arrays.fill(coarser.stale, false);
      coarser.lattice.closedRows.each(markStale);
      coarser.lattice.closedRows.each(coarsenFaces);
      coarser.lattice.rows.each(coarsenCells);
      coarser.coarsen();
    }
  }

  /** The place of one of the closed rows in {@link #stale}. */
  int row(int j, int k) {
    return j + (lattice.cells[1] + 1) * k;
  }

  private void markStale(int start, int j, int k) {
    Level coarse = Objects.requireNonNull(coarser);
    int[] cells = lattice.cells;
    int lastZ = cells[2] + lattice.dimensions - 3;
    for (int z = Math.min(2 * k, lastZ); z <= Math.min(2 * k + 2, lastZ); z++) {
      for (int y = Math.min(2 * j, cells[1]); y <= Math.min(2 * j + 2, cells[1]); y++) {
        coarse.stale[coarse.row(j, k)] |= stale[row(y, z)];
      }
    }
  }

  /** A coarse face has the area of its fine ones, and joins cells that are twice as far apart. */
  private void coarsenFaces(int start, int j, int k) {
    Level coarse = Objects.requireNonNull(coarser);
    int[] cells = lattice.cells;
    int[] counts = coarse.lattice.cells;
    for (int axis = 0; axis < lattice.dimensions && coarse.stale[coarse.row(j, k)]; axis++) {
      if ((axis != 1 && j == counts[1]) || (axis != 2 && k == counts[2])) {
        continue;
      }
      float[] fine = matrix.conductance[axis];
      float[] sums = coarse.matrix.conductance[axis];
      Arrays.fill(sums, start, start + counts[0] + 1, 0);
      boolean alone = lattice.periodic[axis] && counts[axis] == 1;
      float scale = alone ? 0 : cells[axis] > 1 ? 0.5f : 1;
      int firstY = Math.min(2 * j, cells[1]);
      int firstZ = Math.min(2 * k, cells[2]);
      int endY = axis == 1 ? firstY + 1 : Math.min(firstY + 2, cells[1]);
      int endZ = axis == 2 ? firstZ + 1 : Math.min(firstZ + 2, cells[2]);
      for (int z = firstZ; z < endZ; z++) {
        for (int y = firstY; y < endY; y++) {
          int row = lattice.index(0, y, z);
          for (int i = 0; i < cells[0]; i += axis == 0 ? 2 : 1) {
            sums[start + (i >> 1)] += scale * fine[row + i];
          }
          sums[start + counts[0]] += axis == 0 ? scale * fine[row + cells[0]] : 0;
        }
      }
    }
  }

  /** A coarse cell holds 0 if an open one of its fine cells does. */
  private void coarsenCells(int start, int j, int k) {
    Level coarse = Objects.requireNonNull(coarser);
    if (!coarse.stale[coarse.row(j, k)]) {
      return;
    }
    for (int n = start; n < start + coarse.lattice.cells[0]; n++) {
      coarse.inverse[n] = coarse.matrix.inverseAt(n);
    }
    for (int z = 2 * k; z < Math.min(2 * k + 2, lattice.cells[2]); z++) {
      for (int y = 2 * j; y < Math.min(2 * j + 2, lattice.cells[1]); y++) {
        int row = lattice.index(0, y, z);
        for (int i = 0; i < lattice.cells[0]; i++) {
          if (inverse[row + i] == 0 && matrix.diagonal(row + i) > 0) {
            coarse.inverse[start + (i >> 1)] = 0;
          }
        }
      }
    }
    coarse.matrix.findRuns(start, j, k);
  }

  /** Sets x to an estimate of the solution. */
  void cycle() {
    lattice.rows.each(begin);
    lattice.wrap(x);
    for (int sweep = 1; sweep < 2 * sweeps; sweep++) {
      sweep(sweep % 2);
    }
    if (coarser != null) {
      coarser.lattice.rows.each(restrict);
      coarser.cycle();
      lattice.rows.each(prolong);
      lattice.wrap(x);
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      sweep(BLACK);
      sweep(RED);
    }
  }

  private void sweep(int colour) {
    this.colour = colour;
    lattice.rows.each(relax);
    lattice.wrap(x);
  }

  /** The red sweep from x = 0. */
  private void begin(int start, int j, int k) {
    int end = start + lattice.cells[0];
    Arrays.fill(x, start, end, 0);
    for (int n = start + ((j + k) & 1); n < end; n += 2) {
      x[n] = inverse[n] * b[n];
    }
  }

  private void relax(int start, int j, int k) {
    matrix.relax(x, b, start, j, k, (j + k + colour) & 1);
  }

  /** The black sweep has left a residual in the red cells alone. */
  private void restrict(int start, int j, int k) {
    Level coarse = Objects.requireNonNull(coarser);
    double[] sums = coarse.b;
    Arrays.fill(sums, start, start + coarse.lattice.cells[0], 0);
    for (int z = 2 * k; z < Math.min(2 * k + 2, lattice.cells[2]); z++) {
      for (int y = 2 * j; y < Math.min(2 * j + 2, lattice.cells[1]); y++) {
        int row = lattice.index(0, y, z);
        for (int shade = RED; shade <= (chequered ? RED : BLACK); shade++) {
          matrix.addResiduals(x, b, row, y, z, (y + z + shade) & 1, sums, start);
        }
      }
    }
  }

  /** The black sweep that follows reads the red cells alone. */
  private void prolong(int start, int j, int k) {
    Level coarse = Objects.requireNonNull(coarser);
    double[] corrections = coarse.x;
    int row = coarse.lattice.index(0, j >> 1, k >> 1);
    int count = lattice.cells[0];
    for (int shade = RED; shade <= (chequered ? RED : BLACK); shade++) {
      for (int i = (j + k + shade) & 1; i < count; i += 2) {
        x[start + i] += inverse[start + i] == 0 ? 0 : corrections[row + (i >> 1)];
      }
    }
  }
}
