package vvof.geometry;

import java.util.ArrayList;
import java.util.List;
import vvof.geometry.internal.clip.CellMesh;

/**
 * A flat interface: segments in a polygon, or a region of a plane in a polyhedron. It may be
 * non-convex, and have holes and separate pieces. It is immutable.
 */
public final class Section {
  private final List<List<Vector3>> faces;

  /** Points, segments and convex polygons whose union is the section. */
  private final List<List<Vector3>> pieces;

  private Section(List<List<Vector3>> faces, List<List<Vector3>> pieces) {
    this.faces = List.copyOf(faces);
    this.pieces = pieces;
  }

  /** The segment between two points, or the flat polygon, convex or not, through more. */
  public static Section of(Vector3... vertices) {
    List<Vector3> loop = List.of(vertices);
    if (loop.size() < 2) {
      throw new IllegalArgumentException("a section needs at least 2 vertices");
    }
    CellInput.requireFinite(loop);
    Vector3 normal = Loop.areaVector(loop).normalized();
    List<List<Vector3>> faces = List.of(loop);
    List<List<Vector3>> pieces =
        normal.isFinite()
            ? new Trapezoids(faces, normal, Loop.resolution(loop)).pieces()
            : List.of();
    return new Section(faces, pieces.isEmpty() ? edges(faces) : pieces);
  }

  /** The section of a workspace's last cut, which was made by the plane or by its flip. */
  static Section of(CellWorkspace workspace, boolean flipped, CellMesh cell, Plane plane) {
    double resolution = Loop.resolution(cell.vertices());
    List<List<Vector3>> faces = new ArrayList<>();
    List<List<Vector3>> all = new ArrayList<>();
    for (int face = 0; face < workspace.cutFaceCount(); face++) {
      List<Vector3> loop = cutFace(workspace, face);
      all.add(loop);
      List<Vector3> distinct = Loop.withoutRepeats(flipped ? Loop.reversed(loop) : loop);
      if (cell.planar
          ? loop.get(0).minus(loop.get(1)).length() > resolution
          : distinct.size() > 2) {
        faces.add(distinct);
      }
    }
    List<List<Vector3>> pieces =
        cell.planar || faces.isEmpty()
            ? faces
            : new Trapezoids(faces, plane.normal().normalized(), resolution).pieces();
    if (pieces.isEmpty()) {
      pieces = edges(all);
      pieces.addAll(contacts(cell, plane, resolution));
    }
    return new Section(faces, pieces);
  }

  private static List<Vector3> cutFace(CellWorkspace workspace, int face) {
    List<Vector3> loop = new ArrayList<>();
    for (int k = 0; k < workspace.cutFaceSize(face); k++) {
      loop.add(
          new Vector3(
              workspace.cutFaceCoordinate(face, k, 0),
              workspace.cutFaceCoordinate(face, k, 1),
              workspace.cutFaceCoordinate(face, k, 2)));
    }
    return loop;
  }

  /** The vertices and edges in which a plane touches a cell. */
  private static List<List<Vector3>> contacts(CellMesh cell, Plane plane, double resolution) {
    return edges(cell.loops(0)).stream()
        .map(
            e -> e.stream().filter(p -> Math.abs(plane.signedDistanceTo(p)) <= resolution).toList())
        .filter(contact -> !contact.isEmpty())
        .toList();
  }

  private static List<List<Vector3>> edges(List<List<Vector3>> loops) {
    List<List<Vector3>> edges = new ArrayList<>();
    for (List<Vector3> loop : loops) {
      for (int k = 0; k < loop.size(); k++) {
        edges.add(List.of(loop.get(k), Loop.after(loop, k)));
      }
    }
    return edges;
  }

  /**
   * The cut faces. In a polygon they are segments, with the material on their left. In a polyhedron
   * they are loops, counter-clockwise when seen from outside the material, and clockwise for holes.
   */
  public List<List<Vector3>> faces() {
    return faces;
  }

  /** The area, or the length of segments. */
  public double area() {
    double length = 0;
    Vector3 area = new Vector3(0, 0, 0);
    for (List<Vector3> face : faces) {
      length += face.size() == 2 ? face.get(1).minus(face.get(0)).length() : 0;
      area = area.plus(Loop.areaVector(face));
    }
    return length + area.length();
  }

  /**
   * The distance to the nearest point of the section. For a plane that only touches its cell, that
   * is the distance to the contact; for one that misses it, infinity.
   */
  public double distanceTo(Vector3 point) {
    CellInput.requireFinite(List.of(point));
    double nearest = Double.POSITIVE_INFINITY;
    for (List<Vector3> piece : pieces) {
      nearest = Math.min(nearest, distance(point, piece));
    }
    return nearest;
  }

  /** To the plane if the point is over the convex piece, and otherwise to the nearest edge. */
  private static double distance(Vector3 point, List<Vector3> piece) {
    Vector3 normal = Loop.areaVector(piece).normalized();
    boolean over = normal.isFinite();
    double nearest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < piece.size(); k++) {
      Vector3 edge = Loop.after(piece, k).minus(piece.get(k));
      Vector3 offset = point.minus(piece.get(k));
      double along = offset.dot(edge);
      double t = along <= 0 ? 0 : Math.min(1, along / edge.dot(edge));
      nearest = Math.min(nearest, offset.minus(edge.times(t)).length());
      // An edge as short as rounding has no reliable direction, and bounds nothing.
      over &= edge.cross(offset).dot(normal) >= 0 || edge.length() <= Loop.resolution(piece);
    }
    return over ? Math.abs(point.minus(piece.get(0)).dot(normal)) : nearest;
  }
}
