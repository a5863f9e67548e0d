package vvof.geometry.internal.mesh;

import vvof.geometry.internal.clip.CellClipper;
import vvof.geometry.internal.clip.CellMesh;
import vvof.geometry.internal.clip.Joining;

/**
 * A convex part of a triangle, which planes across the axes cut down. It allocates only to grow.
 */
final class Facet {
  private final CellClipper clipper = new CellClipper(Joining.AROUND_LOOP);

  /** One loop in space. It counts as planar, so that no face closes a cut. */
  private final CellMesh loop = new CellMesh();

  void set(Mesh mesh, int triangle) {
    loop.reserve(3, 3, 1);
    for (int corner = 0; corner < 3; corner++) {
      System.arraycopy(
          mesh.coordinates, 3 * mesh.vertexAt(triangle, corner), loop.xyz, 3 * corner, 3);
      loop.corners[corner] = corner;
    }
    loop.planar = true;
    loop.vertexCount = 3;
    loop.faceCount = 1;
    loop.starts[1] = 3;
  }

  /** Becomes the part of another facet above ({@code side} = 1) or below (-1) a plane. */
  void cut(Facet whole, int axis, double level, int side) {
    clipper.cutAcross(whole.loop, axis, level, side, loop);
  }

  boolean isEmpty() {
    return loop.faceCount == 0;
  }

  double min(int axis) {
    return loop.min(axis);
  }

  double max(int axis) {
    return loop.max(axis);
  }

  /** ∫ n_z dA: the signed area seen from above. */
  double shadow() {
    return loop.volume();
  }

  /** ∫ (z - floor) n_z dA: the signed volume between the facet and a level. */
  double prism(double floor) {
    double sum = 0;
    for (int n = 2; n < loop.cornerCount(); n++) {
      double shadow =
          (at(n - 1, 0) - at(0, 0)) * (at(n, 1) - at(0, 1))
              - (at(n - 1, 1) - at(0, 1)) * (at(n, 0) - at(0, 0));
      sum += shadow * ((at(0, 2) - floor) + (at(n - 1, 2) - floor) + (at(n, 2) - floor));
    }
    return sum / 6;
  }

  private double at(int corner, int axis) {
    return loop.xyz[3 * loop.corners[corner] + axis];
  }
}
