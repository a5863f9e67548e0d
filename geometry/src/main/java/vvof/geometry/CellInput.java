package vvof.geometry;

import static vvof.geometry.Loop.OBLIQUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vvof.geometry.internal.clip.CellClipper;
import vvof.geometry.internal.clip.CellMesh;
import vvof.geometry.internal.clip.Joining;

/** Checks a caller's polygon or polyhedron, and turns it into a tidy mesh that faces outwards. */
final class CellInput {
  /** Volumes and moments, up to fourth powers of lengths, must stay within a double's range. */
  private static final double LARGEST = 1e60;

  private static final Vector3 UP = new Vector3(0, 0, 1);

  private record Edge(int low, int high) {}

  private CellInput() {}

  static CellMesh polygon(List<List<Vector3>> outlines) {
    List<Vector3> vertices = new ArrayList<>();
    List<int[]> faces = new ArrayList<>();
    for (List<Vector3> outline : outlines) {
      faces.add(IntStream.range(vertices.size(), vertices.size() + outline.size()).toArray());
      vertices.addAll(outline);
    }
    requireFaces(vertices, faces);
    for (Vector3 vertex : vertices) {
      if (vertex.z() != 0) {
        throw new IllegalArgumentException("a polygon must lie in z = 0, but has " + vertex);
      }
    }
    CellMesh mesh = CellMesh.of(true, vertices, faces);
    mesh = mesh.volume() < 0 ? reversed(mesh) : mesh;
    require(
        mesh.faceCount == 0 || !new Trapezoids(mesh.loops(0), UP, 0).windsBackward(),
        "the polygon is inconsistently wound: it crosses itself, or a piece runs backwards");
    return requireVolume(mesh);
  }

  static CellMesh polyhedron(List<Vector3> vertices, List<int[]> faces) {
    requireFaces(vertices, faces);
    requireClosed(vertices, faces);
    CellMesh mesh = withFlatFaces(CellMesh.of(false, vertices, faces));
    mesh = mesh.volume() < 0 ? reversed(mesh) : mesh;
    requireCavitiesInside(mesh);
    return requireVolume(mesh);
  }

  static void requireFinite(List<Vector3> points) {
    for (Vector3 point : points) {
      if (!(point.length() <= LARGEST)) {
        throw new IllegalArgumentException(
            "coordinates must be finite and below " + LARGEST + ", but a point is at " + point);
      }
    }
  }

  private static void requireFaces(List<Vector3> vertices, List<int[]> faces) {
    requireFinite(vertices);
    require(!faces.isEmpty(), "the cell has no faces");
    for (int[] face : faces) {
      require(face.length >= 3, "a face or an outline needs at least 3 vertices");
      for (int vertex : face) {
        if (vertex < 0 || vertex >= vertices.size()) {
          throw new IllegalArgumentException("there is no vertex " + vertex);
        }
      }
    }
  }

  /** Every edge must be walked as often in one direction as in the other. */
  private static void requireClosed(List<Vector3> vertices, List<int[]> faces) {
    int[] first = CellMesh.firstEqual(vertices);
    Map<Edge, Integer> excess = new LinkedHashMap<>();
    for (int[] face : faces) {
      for (int k = 0; k < face.length; k++) {
        int a = first[face[k]];
        int b = first[face[(k + 1) % face.length]];
        excess.merge(new Edge(Math.min(a, b), Math.max(a, b)), Integer.compare(a, b), Integer::sum);
      }
    }
    excess.values().removeIf(count -> count == 0);
    excess.forEach(
        (edge, count) ->
            require(
                count % 2 == 0,
                "the mesh is open: a face is missing at " + describe(edge, vertices)));
    if (!excess.isEmpty()) {
      throw new IllegalArgumentException(
          "the mesh is inconsistently wound: two faces run the same way along "
              + describe(excess.keySet().iterator().next(), vertices));
    }
  }

  private static String describe(Edge edge, List<Vector3> vertices) {
    return "the edge from vertex %s %s to vertex %s %s"
        .formatted(edge.low, vertices.get(edge.low), edge.high, vertices.get(edge.high));
  }

  /** The mean does not depend on where a face starts, so neighbouring cells split it alike. */
  private static CellMesh withFlatFaces(CellMesh mesh) {
    List<Vector3> vertices = new ArrayList<>(mesh.vertices());
    double resolution = Loop.resolution(vertices);
    List<int[]> faces = new ArrayList<>();
    for (int[] face : mesh.faces()) {
      List<Vector3> loop = Arrays.stream(face).mapToObj(mesh::vertex).toList();
      Vector3 normal = Loop.areaVector(loop).normalized();
      if (face.length == 3 || Loop.liesIn(loop, loop.get(0), normal, resolution)) {
        faces.add(face);
        continue;
      }
      for (int k = 0; k < face.length; k++) {
        faces.add(new int[] {face[k], face[(k + 1) % face.length], vertices.size()});
      }
      vertices.add(Loop.mean(loop));
    }
    return faces.size() == mesh.faceCount ? mesh : CellMesh.of(false, vertices, faces);
  }

  /** A shell that faces inwards is a cavity only if a section shows material round it. */
  private static void requireCavitiesInside(CellMesh mesh) {
    for (List<int[]> faces : shells(mesh)) {
      List<List<Vector3>> loops =
          faces.stream().map(face -> Arrays.stream(face).mapToObj(mesh::vertex).toList()).toList();
      Vector3 middle = Loop.mean(loops.stream().flatMap(List::stream).toList());
      if (loops.stream().mapToDouble(l -> l.get(0).minus(middle).dot(Loop.areaVector(l))).sum()
          < 0) {
        CellMesh cut = new CellMesh();
        new CellClipper(Joining.ALONG_CUT)
            .cut(mesh, -OBLIQUE.x(), -OBLIQUE.y(), -OBLIQUE.z(), OBLIQUE.dot(middle), cut);
        List<List<Vector3>> section = cut.loops(cut.firstCutFace);
        require(
            section.isEmpty() || !new Trapezoids(section, OBLIQUE, 0).windsBackward(),
            "the mesh is inconsistently wound: the piece at " + middle + " is inside out");
      }
    }
  }

  /** The groups of faces that hang together, by union and find over the vertices. */
  private static Collection<List<int[]>> shells(CellMesh mesh) {
    int[] parent = IntStream.range(0, mesh.vertexCount).toArray();
    List<int[]> faces = mesh.faces();
    for (int[] face : faces) {
      for (int vertex : face) {
        int root = root(parent, face[0]);
        parent[root(parent, vertex)] = root;
      }
    }
    Map<Integer, List<int[]>> shells = new LinkedHashMap<>();
    for (int[] face : faces) {
      shells.computeIfAbsent(root(parent, face[0]), root -> new ArrayList<>()).add(face);
    }
    return shells.values();
  }

  private static int root(int[] parent, int vertex) {
    while (parent[vertex] != vertex) {
      parent[vertex] = parent[parent[vertex]];
      vertex = parent[vertex];
    }
    return vertex;
  }

  private static CellMesh reversed(CellMesh mesh) {
    List<int[]> faces =
        mesh.faces().stream()
            .map(f -> IntStream.range(0, f.length).map(k -> f[f.length - 1 - k]).toArray())
            .toList();
    return CellMesh.of(mesh.planar, mesh.vertices(), faces);
  }

  private static CellMesh requireVolume(CellMesh mesh) {
    require(mesh.volume() > 0, "the cell encloses no " + (mesh.planar ? "area" : "volume"));
    require(mesh.size() >= 1 / LARGEST, "the cell must be at least " + 1 / LARGEST + " across");
    return mesh;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
