package vvof.solver.internal.fluid;

/** What the fluid needs to know of the cells that hold the surface. Lengths are in cells. */
final class SurfaceCells {
  int size;

  /** i, j, k of each cell. */
  int[] index = {};

  /** The body's share of the cell's open part. */
  double[] fraction = {};

  /** The same for the half of the cell beside each of six faces. */
  double[] half = {};

  double[] curvature = {};

  /** Three components of the unit outward normal. */
  double[] normal = {};

  /** Whether the cell is beside a solid or a wall that pulls on a contact line. */
  boolean[] touches = {};

  /** The three coordinates, from the grid's origin, of the point where the curvature holds. */
  double[] point = {};

  void resize(int count) {
    size = count;
    if (count > fraction.length) {
      int capacity = count + count / 4;
      index = new int[3 * capacity];
      fraction = new double[capacity];
      half = new double[6 * capacity];
      curvature = new double[capacity];
      normal = new double[3 * capacity];
      touches = new boolean[capacity];
      point = new double[3 * capacity];
    }
  }
}
