package vvof.geometry;

import static vvof.geometry.PolyhedronBuilder.outline;
import static vvof.geometry.PolyhedronBuilder.rectangle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The polyhedra of {@link StandardCell} that take more than a line to build. */
final class StandardSolids {
  private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;
  private static final Vector3 CENTER = new Vector3(0.5, 0.5, 0.5);

  private StandardSolids() {}

  static Cell cube() {
    return Cell.box(new Box(0, 0, 0, 1, 1, 1));
  }

  /** A projective image of the cube, so its faces stay flat. */
  static Cell hexahedron() {
    Vector3 taper = new Vector3(0.1, 0.2, 0.3);
    return cube().transformed(p -> p.times(1.1 / (1 + p.dot(taper))));
  }

  static Cell dodecahedron() {
    return regular(dodecahedronVertices(), icosahedronVertices(), 5);
  }

  static Cell icosahedron() {
    return regular(icosahedronVertices(), dodecahedronVertices(), 3);
  }

  private static List<Vector3> icosahedronVertices() {
    return goldenRectangles(1, GOLDEN);
  }

  private static List<Vector3> dodecahedronVertices() {
    List<Vector3> vertices = goldenRectangles(GOLDEN, 1 / GOLDEN);
    cube().vertices().forEach(corner -> vertices.add(corner.minus(CENTER).normalized()));
    return vertices;
  }

  /** The cyclic permutations of (0, ±a, ±b), on the unit sphere. */
  private static List<Vector3> goldenRectangles(double a, double b) {
    List<Vector3> vertices = new ArrayList<>();
    for (Vector3 p : rectangle(-a, -b, a, b)) {
      vertices.add(new Vector3(0, p.x(), p.y()).normalized());
      vertices.add(new Vector3(p.y(), 0, p.x()).normalized());
      vertices.add(p.normalized());
    }
    return vertices;
  }

  /** Each face has the vertices nearest to a vertex of the dual solid, in order round it. */
  private static Cell regular(List<Vector3> vertices, List<Vector3> normals, int sides) {
    PolyhedronBuilder solid = new PolyhedronBuilder();
    for (Vector3 normal : normals) {
      List<Vector3> face =
          vertices.stream()
              .sorted(Comparator.comparingDouble(p -> -p.dot(normal)))
              .limit(sides)
              .toList();
      Vector3 u = normal.cross(face.get(0));
      Vector3 v = normal.cross(u);
      solid.face(
          face.stream()
              .sorted(Comparator.comparingDouble(p -> Math.atan2(p.dot(v), p.dot(u))))
              .toList());
    }
    return solid.toCell();
  }

  /** Planes tangent to a ball along a golden spiral. Three meet at each of 2 faces - 4 vertices. */
  static Cell roundedBy(int faces) {
    CellWorkspace workspace = new CellWorkspace().load(Cell.box(new Box(-1, -1, -1, 2, 2, 2)));
    for (int k = 0; k < faces; k++) {
      double z = 1 - (2 * k + 1.0) / faces;
      double radius = Math.sqrt(1 - z * z);
      double angle = 2 * Math.PI * GOLDEN * k;
      Vector3 n = new Vector3(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), z);
      workspace.cut(n.x(), n.y(), n.z(), 0.4 - n.dot(CENTER));
    }
    return workspace.toCell();
  }

  /** A pyramid of this height on each face. */
  static Cell stellated(Cell core, double height) {
    PolyhedronBuilder solid = new PolyhedronBuilder();
    for (List<Vector3> face : core.simplices().mesh.loops(0)) {
      solid.tent(face, Loop.mean(face).plus(Loop.areaVector(face).normalized().times(height)));
    }
    return solid.toCell();
  }

  /** The cube less the pyramid from its centre to the face y = 1. */
  static Cell dentedCube() {
    PolyhedronBuilder solid = new PolyhedronBuilder();
    for (List<Vector3> face : cube().simplices().mesh.loops(0)) {
      if (Loop.mean(face).y() == 1) {
        solid.tent(face, CENTER);
      } else {
        solid.face(face);
      }
    }
    return solid.toCell();
  }

  static Cell zigzag() {
    List<Vector3> lower = outline(0, 0, 0.25, 0.75, 0.5, 0, 0.75, 0.75, 1, 0);
    List<Vector3> band = new ArrayList<>(lower);
    Loop.reversed(lower).forEach(p -> band.add(p.plus(new Vector3(0, 0.25))));
    return new PolyhedronBuilder().prism(band, 0, 1).toCell();
  }

  /** "VOF" in three separate pieces, one with a hole. */
  static Cell letters() {
    return new PolyhedronBuilder()
        .prism(outline(0, 5, 1.5, 0, 2.5, 0, 4, 5, 3, 5, 2, 1.5, 1, 5), 0, 1)
        .prism(rectangle(5, 0, 8, 5), 0, 1)
        .prism(Loop.reversed(rectangle(6, 1, 7, 4)), 0, 1)
        .prism(outline(9, 0, 10, 0, 10, 2, 11, 2, 11, 3, 10, 3, 10, 4, 12, 4, 12, 5, 9, 5), 0, 1)
        .toCell();
  }
}
