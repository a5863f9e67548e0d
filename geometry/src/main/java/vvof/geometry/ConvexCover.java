package vvof.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import vvof.geometry.internal.clip.CellMesh;

/** Covers a cell's faces with convex polygons, taking each face together with its holes. */
final class ConvexCover {
  private static final double PARALLEL = 1e-9;

  /** Parallel faces have the same key, whichever way they run. */
  private record Face(List<Vector3> loop, Vector3 normal, double key) {
    static Face of(List<Vector3> loop) {
      Vector3 normal = Loop.areaVector(loop).normalized();
      return new Face(loop, normal, Math.abs(normal.dot(Loop.OBLIQUE)));
    }
  }

  private ConvexCover() {}

  static List<List<Vector3>> of(CellMesh mesh) {
    double resolution = Loop.resolution(mesh.vertices());
    List<Face> faces =
        mesh.loops(0).stream()
            .map(Face::of)
            .filter(face -> face.normal.isFinite())
            .sorted(Comparator.comparingDouble(Face::key))
            .toList();
    List<List<Vector3>> pieces = new ArrayList<>();
    boolean[] taken = new boolean[faces.size()];
    for (int first = 0; first < faces.size(); first++) {
      if (!taken[first]) {
        cover(takeCoplanar(faces, first, taken, resolution), resolution, pieces);
      }
    }
    return List.copyOf(pieces);
  }

  private static List<Face> takeCoplanar(
      List<Face> faces, int first, boolean[] taken, double resolution) {
    Face face = faces.get(first);
    List<Face> group = new ArrayList<>(List.of(face));
    for (int k = first + 1; k < faces.size() && faces.get(k).key - face.key < PARALLEL; k++) {
      if (!taken[k]
          && Loop.liesIn(faces.get(k).loop, face.loop.get(0), face.normal, 100 * resolution)) {
        taken[k] = true;
        group.add(faces.get(k));
      }
    }
    return group;
  }

  private static void cover(List<Face> group, double resolution, List<List<Vector3>> pieces) {
    Vector3 normal = group.get(0).normal;
    List<List<Vector3>> loops = group.stream().map(Face::loop).toList();
    boolean convex = loops.stream().allMatch(loop -> Loop.isConvex(loop, normal));
    pieces.addAll(convex ? loops : new Trapezoids(loops, normal, resolution).pieces());
  }
}
