package vvof.geometry.internal.mesh;

/** Cuts triangles into the unit cells of a lattice, slab by slab, at a cost that follows area. */
final class Slicer {
  /** Receives the part of a triangle in one cell. The facet is reused after the call. */
  interface Visitor {
    void visit(int i, int j, int k, Facet part);
  }

  private final int[] first;
  private final int[] last;
  private final Visitor visitor;
  private final int[] cell = new int[3];
  private final Facet triangle = new Facet();
  private final Facet[] upper = {new Facet(), new Facet(), new Facet()};
  private final Facet[] slab = {new Facet(), new Facet(), new Facet()};

  /** Only the cells from {@code first} to {@code last} are visited. The top layer has no roof. */
  Slicer(int[] first, int[] last, Visitor visitor) {
    this.first = first;
    this.last = last;
    this.visitor = visitor;
  }

  void slice(Mesh mesh, int number) {
    triangle.set(mesh, number);
    slice(triangle, 0);
  }

  private void slice(Facet facet, int axis) {
    if (facet.isEmpty()) {
      return;
    }
    if (axis == 3) {
      visitor.visit(cell[0], cell[1], cell[2], facet);
      return;
    }
    double min = facet.min(axis);
    double max = facet.max(axis);
    // A facet that lies in a lattice plane belongs to the cell above it alone.
    double low = Math.floor(min);
    double high = Math.max(low, Math.ceil(max) - 1);
    int from = (int) Math.max(first[axis], axis == 2 ? Math.min(low, last[2]) : low);
    int to = (int) Math.min(last[axis], high);
    for (int index = from; index <= to; index++) {
      cell[axis] = index;
      Facet part = facet;
      if (min < index) {
        upper[axis].cut(part, axis, index, 1);
        part = upper[axis];
      }
      if (max > index + 1 && (axis < 2 || index < last[2])) {
        slab[axis].cut(part, axis, index + 1, -1);
        part = slab[axis];
      }
      slice(part, axis + 1);
    }
  }
}
