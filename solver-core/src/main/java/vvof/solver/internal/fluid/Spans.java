package vvof.solver.internal.fluid;

import java.util.Arrays;

/** For each of a lattice's closed rows, a range of x that holds all places near the surface. */
final class Spans {
  private final int margin;
  private final Lattice lattice;
  private final int alongY;
  private final int[] from;
  private final int[] to;
  private final int[] ownFrom;
  private final int[] ownTo;

  /** At first they hold everything; later, all within a margin of cells around the surface. */
  Spans(Lattice lattice, int margin) {
    this.margin = margin;
    this.lattice = lattice;
    alongY = lattice.cells[1] + 1;
    from = new int[alongY * (lattice.cells[2] + lattice.dimensions - 2)];
    to = new int[from.length];
    ownFrom = new int[from.length];
    ownTo = new int[from.length];
    coverAll();
  }

  void coverAll() {
    Arrays.fill(from, 0);
    Arrays.fill(to, lattice.cells[0] + 1);
  }

  int from(int j, int k) {
    return from[j + alongY * k];
  }

  /** The end of the range, which may take in the last face along x. */
  int to(int j, int k) {
    return to[j + alongY * k];
  }

  int lastCell(int j, int k) {
    return Math.min(to(j, k), lattice.cells[0]) - 1;
  }

  void cover(SurfaceCells surface) {
    int count = lattice.cells[0];
    Arrays.fill(from, count + 1);
    Arrays.fill(to, 0);
    for (int cell = 0; cell < surface.size; cell++) {
      int i = surface.index[3 * cell];
      int row = surface.index[3 * cell + 1] + alongY * surface.index[3 * cell + 2];
      boolean wraps = lattice.periodic[0] && (i < margin || i + margin >= count);
      from[row] = Math.min(from[row], wraps ? 0 : Math.max(0, i - margin));
      to[row] = Math.max(to[row], wraps ? count + 1 : Math.min(count, i + margin) + 1);
    }
    for (int axis = 1; axis < lattice.dimensions; axis++) {
      widen(axis, axis == 1 ? 1 : alongY);
    }
  }

  private void widen(int axis, int step) {
    System.arraycopy(from, 0, ownFrom, 0, from.length);
    System.arraycopy(to, 0, ownTo, 0, to.length);
    int count = lattice.cells[axis];
    for (int row = 0; row < from.length; row++) {
      int position = row / step % (count + 1);
      for (int near = position - margin; near <= position + margin; near++) {
        int inside = near < 0 || near >= count ? folded(axis, near) : near;
        from[row] = Math.min(from[row], ownFrom[row + (inside - position) * step]);
        to[row] = Math.max(to[row], ownTo[row + (inside - position) * step]);
      }
    }
  }

  private int folded(int axis, int position) {
    int count = lattice.cells[axis];
    return lattice.periodic[axis] ? Math.floorMod(position, count) : position < 0 ? 0 : count - 1;
  }

  void copy(Spans other) {
    System.arraycopy(other.from, 0, from, 0, from.length);
    System.arraycopy(other.to, 0, to, 0, to.length);
  }

  void add(Spans other) {
    for (int row = 0; row < from.length; row++) {
      from[row] = Math.min(from[row], other.from[row]);
      to[row] = Math.max(to[row], other.to[row]);
    }
  }
}
