package vvof.geometry;

import vvof.geometry.internal.clip.CellMesh;

/** A cell's boundary as edges or signed triangles, with what does not depend on the plane. */
final class Simplices {
  CellMesh mesh = new CellMesh();
  int count;
  double volume;

  /** The longest side of the bounding box. */
  double size;

  /** Three numbers for each simplex; an edge leaves the third unused. */
  int[] vertices = {};

  /** For each simplex, its outward normal times its length or area. */
  double[] areas = {};

  Simplices set(CellMesh cell) {
    mesh = cell;
    volume = Math.max(0, cell.volume());
    size = cell.size();
    count = 0;
    if (vertices.length < 3 * cell.cornerCount()) {
      vertices = new int[Math.max(3 * cell.cornerCount(), 2 * vertices.length)];
      areas = new double[vertices.length];
    }
    int[] corners = cell.corners;
    for (int face = 0; face < cell.faceCount; face++) {
      int start = cell.starts[face];
      int end = cell.starts[face + 1];
      for (int k = start; k < end; k++) {
        if (cell.planar) {
          addEdge(corners[k], corners[k + 1 == end ? start : k + 1]);
        } else if (k >= start + 2) {
          addTriangle(corners[start], corners[k - 1], corners[k]);
        }
      }
    }
    return this;
  }

  private void addEdge(int a, int b) {
    add(a, b, b, along(a, b, 1), along(b, a, 0), 0);
  }

  private void addTriangle(int a, int b, int c) {
    add(a, b, c, area(a, b, c, 1, 2), area(a, b, c, 2, 0), area(a, b, c, 0, 1));
  }

  private double area(int a, int b, int c, int u, int v) {
    return 0.5 * (along(a, b, u) * along(a, c, v) - along(a, b, v) * along(a, c, u));
  }

  private double along(int from, int to, int axis) {
    return mesh.xyz[3 * to + axis] - mesh.xyz[3 * from + axis];
  }

  private void add(int a, int b, int c, double areaX, double areaY, double areaZ) {
    int at = 3 * count++;
    vertices[at] = a;
    vertices[at + 1] = b;
    vertices[at + 2] = c;
    areas[at] = areaX;
    areas[at + 1] = areaY;
    areas[at + 2] = areaZ;
  }
}
