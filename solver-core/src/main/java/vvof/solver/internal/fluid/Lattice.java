package vvof.solver.internal.fluid;

import java.util.stream.IntStream;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.support.Workers;

/**
 * The layout of dense arrays over a box, x fastest, with ghost layers all round. An index stands
 * for a cell, and also for its low face along each axis and for the edges between those faces.
 */
final class Lattice {
  static final int GHOSTS = 2;

  final int dimensions;
  final int[] cells;
  final boolean[] periodic;

  /** The step to the next cell along each axis; 0 along z in 2D. */
  final int[] stride = new int[3];

  final int size;

  /** The rows of cells. */
  final Rows rows;

  /** The same with one more along y and z, so that they hold the box's last faces and edges. */
  final Rows closedRows;

  private final int[] padded = new int[3];
  private final int first;

  Lattice(int dimensions, int[] cells, boolean[] periodic, Workers workers) {
    this.dimensions = dimensions;
    this.cells = cells;
    this.periodic = periodic;
    int count = 1;
    for (int axis = 0; axis < 3; axis++) {
      padded[axis] = axis < dimensions ? cells[axis] + 2 * GHOSTS : 1;
      stride[axis] = axis < dimensions ? count : 0;
      count = Math.multiplyExact(count, padded[axis]);
    }
    size = count;
    first = GHOSTS * (stride[0] + stride[1] + stride[2]);
    rows = new Rows(this, cells[1], cells[2], workers);
    closedRows = new Rows(this, cells[1] + 1, cells[2] + dimensions - 2, workers);
  }

  static Lattice of(Domain domain, Workers workers) {
    int[] cells = {domain.cells(0), domain.cells(1), domain.cells(2)};
    boolean[] periodic = new boolean[3];
    domain.faces(Wall::isPeriodic).forEach(face -> periodic[Face.axis(face)] = true);
    return new Lattice(domain.dimensions(), cells, periodic, workers);
  }

  /** The length of an array over a box. */
  static double sizeFor(Domain domain) {
    return IntStream.range(0, domain.dimensions())
        .mapToDouble(axis -> domain.cells(axis) + 2 * GHOSTS)
        .reduce(1, (a, b) -> a * b);
  }

  int index(int i, int j, int k) {
    return first + i + j * stride[1] + k * stride[2];
  }

  /** The position of an index along an axis. */
  int position(int index, int axis) {
    return axis < dimensions ? index / stride[axis] % padded[axis] - GHOSTS : 0;
  }

  /** The cell across a face of one at this position along the face's axis; -1 past the box. */
  int across(int index, int position, int face) {
    int axis = Face.axis(face);
    int step = Face.sign(face);
    if (position + step >= 0 && position + step < cells[axis]) {
      return index + step * stride[axis];
    }
    return periodic[axis] ? index - step * (cells[axis] - 1) * stride[axis] : -1;
  }

  /** One array for each axis. */
  double[][] vector() {
    return new double[dimensions][size];
  }

  float[][] floatVector() {
    return new float[dimensions][size];
  }

  /** The number of indices in a layer across an axis, ghosts included. */
  int layerSize(int axis) {
    return size / padded[axis];
  }

  /** The n-th index of the layer at a position along an axis. */
  int inLayer(int axis, int position, int n) {
    int run = stride[axis];
    return (n / run * padded[axis] + position + GHOSTS) * run + n % run;
  }

  /** The inverse of {@link #inLayer}. */
  int placeInLayer(int axis, int index) {
    return index / (stride[axis] * padded[axis]) * stride[axis] + index % stride[axis];
  }

  /** Whether an index is that of a cell in the box. */
  boolean holds(int index) {
    for (int axis = 0; axis < dimensions; axis++) {
      if (position(index, axis) < 0 || position(index, axis) >= cells[axis]) {
        return false;
      }
    }
    return true;
  }

  void clearLayer(double[] values, int axis, int position) {
    int run = stride[axis];
    for (int start = (position + GHOSTS) * run; start < size; start += run * padded[axis]) {
      for (int n = start; n < start + run; n++) {
        values[n] = 0;
      }
    }
  }

  /** Sets one layer to a multiple of another. */
  void copyLayer(double[] values, int axis, int to, int from, double factor) {
    int run = stride[axis];
    int shift = (from - to) * run;
    if (axis == 0) {
      for (int n = to + GHOSTS, step = padded[0]; n < size; n += step) {
        values[n] = factor * values[n + shift];
      }
      return;
    }
    for (int start = (to + GHOSTS) * run; start < size; start += run * padded[axis]) {
      for (int n = start; n < start + run; n++) {
        values[n] = factor * values[n + shift];
      }
    }
  }

  private void copyLayer(Object array, int axis, int to, int from) {
    int run = stride[axis];
    int shift = (from - to) * run;
    if (axis == 0 && array instanceof double[] values) {
      copyLayer(values, axis, to, from, 1);
      return;
    }
    for (int start = (to + GHOSTS) * run; start < size; start += run * padded[axis]) {
      System.arraycopy(array, start + shift, array, start, run);
    }
  }

  /** Fills the first ghost layers of a primitive array across the periodic seams. */
  void wrap(Object array) {
    for (int axis = 0; axis < dimensions; axis++) {
      if (periodic[axis]) {
        wrap(array, axis, 1);
      }
    }
  }

  void wrap(Object array, int axis, int layers) {
    int count = cells[axis];
    for (int layer = 0; layer < layers; layer++) {
      copyLayer(array, axis, -1 - layer, Math.floorMod(-1 - layer, count));
      copyLayer(array, axis, count + layer, layer % count);
    }
  }

  /**
   * Fills all ghosts, as mirror images where an axis is not periodic.
   *
   * @param staggered the axis on whose faces the values lie, or -1 for cells
   */
  void mirror(float[] values, int staggered) {
    for (int axis = 0; axis < dimensions; axis++) {
      int count = cells[axis];
      if (periodic[axis]) {
        wrap(values, axis, GHOSTS);
      } else if (axis == staggered) {
        copyLayer(values, axis, -1, 1);
        copyLayer(values, axis, count + 1, count - 1);
      } else {
        for (int layer = 0; layer < GHOSTS; layer++) {
          copyLayer(values, axis, -1 - layer, layer);
          copyLayer(values, axis, count + layer, count - 1 - layer);
        }
      }
    }
  }
}
