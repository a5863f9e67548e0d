package vvof.geometry;

import java.util.ArrayList;
import java.util.List;

/** Assembles a polyhedron face by face. Faces run counter-clockwise when seen from outside. */
final class PolyhedronBuilder {
  private final List<Vector3> vertices = new ArrayList<>();
  private final List<int[]> faces = new ArrayList<>();

  /** The points with these x and y in turn. */
  static List<Vector3> outline(double... xy) {
    List<Vector3> points = new ArrayList<>();
    for (int k = 0; k < xy.length; k += 2) {
      points.add(new Vector3(xy[k], xy[k + 1]));
    }
    return points;
  }

  static List<Vector3> rectangle(double minX, double minY, double maxX, double maxY) {
    return outline(minX, minY, maxX, minY, maxX, maxY, minX, maxY);
  }

  PolyhedronBuilder face(List<Vector3> loop) {
    int[] face = new int[loop.size()];
    for (int k = 0; k < face.length; k++) {
      face[k] = vertices.size();
      vertices.add(loop.get(k));
    }
    faces.add(face);
    return this;
  }

  /** The triangles from each edge of a loop to an apex, which take the place of that face. */
  PolyhedronBuilder tent(List<Vector3> loop, Vector3 apex) {
    for (int k = 0; k < loop.size(); k++) {
      face(List.of(loop.get(k), Loop.after(loop, k), apex));
    }
    return this;
  }

  PolyhedronBuilder pyramid(List<Vector3> base, Vector3 apex) {
    return face(Loop.reversed(base)).tent(base, apex);
  }

  /** A prism along z. A clockwise base makes a cavity or a hole. */
  PolyhedronBuilder prism(List<Vector3> base, double bottom, double top) {
    List<Vector3> low = base.stream().map(p -> new Vector3(p.x(), p.y(), bottom)).toList();
    List<Vector3> high = base.stream().map(p -> new Vector3(p.x(), p.y(), top)).toList();
    for (int k = 0; k < base.size(); k++) {
      face(List.of(low.get(k), Loop.after(low, k), Loop.after(high, k), high.get(k)));
    }
    return face(Loop.reversed(low)).face(high);
  }

  Cell toCell() {
    return new Cell(CellInput.polyhedron(vertices, faces));
  }
}
