package vvof.solver.internal.crystal;

/**
 * Directions, as the nodes of a square lattice on each face of a cube, or on each side of a square
 * in 2D. A node's vector has ±1 along its face's axis, and the slopes p and q along the next two.
 * The lattices reach a little past the faces' edges.
 */
record CubeMap(int dimensions) {
  /** Nodes in a unit of slope. */
  static final int DENSITY = 64;

  static final int MARGIN = 4;
  static final int MIDDLE = DENSITY + MARGIN;
  static final int WIDTH = 2 * MIDDLE + 1;

  private int rows() {
    return dimensions == 2 ? 1 : WIDTH;
  }

  int size() {
    return 2 * dimensions * rows() * WIDTH;
  }

  int node(int face, int row, int column) {
    return (face * rows() + row) * WIDTH + column;
  }

  /** The node's steps from its face's middle, along p. */
  int column(int node) {
    return node % WIDTH - MIDDLE;
  }

  /** The same along q. */
  int row(int node) {
    return dimensions == 2 ? 0 : node / WIDTH % WIDTH - MIDDLE;
  }

  /** The node's steps from its face's middle, along whichever way has more. */
  int ring(int node) {
    return Math.max(Math.abs(column(node)), Math.abs(row(node)));
  }

  int first(int axis) {
    return (axis + 1) % dimensions;
  }

  int second(int axis) {
    return 3 - axis - first(axis);
  }

  /** Writes a node's unit normal, and returns the length of its vector. */
  double normal(int node, double[] normal) {
    int face = node / (rows() * WIDTH);
    double p = (double) column(node) / DENSITY;
    double q = (double) row(node) / DENSITY;
    double length = Math.sqrt(1 + p * p + q * q);
    normal[face / 2] = (2 * (face % 2) - 1) / length;
    normal[first(face / 2)] = p / length;
    normal[second(face / 2)] = q / length;
    return length;
  }
}
