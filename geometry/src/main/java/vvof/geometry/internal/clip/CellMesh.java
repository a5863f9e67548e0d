package vvof.geometry.internal.clip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vvof.geometry.Box;
import vvof.geometry.Vector3;

/**
 * A cell's boundary in flat arrays that can be reused: the loops of a polygon, or the faces of a
 * polyhedron. Every measure is a signed sum over them, so holes, cavities, separate pieces and
 * zero-width bridges need no special case. Sums are taken about the first vertex, not the origin.
 */
public final class CellMesh {
  public boolean planar;
  public int vertexCount;
  public int faceCount;

  /** The faces from this one on were made by the last cut. */
  public int firstCutFace;

  public double[] xyz = {};

  /** Face f has the vertices {@code corners[starts[f]]} to {@code corners[starts[f + 1] - 1]}. */
  public int[] corners = {};

  public int[] starts = {0};

  /**
   * Builds a tidy mesh: equal vertices are merged, and unused vertices, repeated corners and faces
   * with fewer than three corners are dropped.
   */
  public static CellMesh of(boolean planar, List<Vector3> vertices, List<int[]> faces) {
    int[] first = firstEqual(vertices);
    List<int[]> kept =
        faces.stream().map(face -> merged(face, first)).filter(face -> face.length >= 3).toList();
    int[] used = kept.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    CellMesh mesh = new CellMesh();
    mesh.planar = planar;
    mesh.reserve(used.length, kept.stream().mapToInt(face -> face.length).sum(), kept.size());
    for (int vertex : used) {
      Vector3 point = vertices.get(vertex);
      mesh.xyz[3 * mesh.vertexCount] = point.x();
      mesh.xyz[3 * mesh.vertexCount + 1] = point.y();
      mesh.xyz[3 * mesh.vertexCount++ + 2] = point.z();
    }
    int corner = 0;
    for (int[] face : kept) {
      for (int vertex : face) {
        mesh.corners[corner++] = Arrays.binarySearch(used, vertex);
      }
      mesh.starts[++mesh.faceCount] = corner;
    }
    mesh.firstCutFace = mesh.faceCount;
    return mesh;
  }

  /** For each vertex, the number of the first one at the same place. */
  public static int[] firstEqual(List<Vector3> vertices) {
    Map<Vector3, Integer> seen = new HashMap<>();
    Vector3 zero = new Vector3(0, 0, 0); // Adding it turns -0.0 into 0.0.
    int[] first = new int[vertices.size()];
    Arrays.setAll(first, v -> seen.computeIfAbsent(vertices.get(v).plus(zero), point -> v));
    return first;
  }

  private static int[] merged(int[] face, int[] first) {
    return IntStream.range(0, face.length)
        .filter(k -> first[face[k]] != first[face[(k + 1) % face.length]])
        .map(k -> first[face[k]])
        .toArray();
  }

  public CellMesh tidy() {
    return of(planar, vertices(), faces());
  }

  /** Makes room, without keeping the content. */
  public void reserve(int vertices, int cornerCount, int faces) {
    if (xyz.length < 3 * vertices) {
      xyz = new double[Math.max(3 * vertices, 2 * xyz.length)];
    }
    if (corners.length < cornerCount) {
      corners = new int[Math.max(cornerCount, 2 * corners.length)];
    }
    if (starts.length <= faces) {
      starts = new int[Math.max(faces + 1, 2 * starts.length)];
    }
  }

  public int cornerCount() {
    return starts[faceCount];
  }

  public Vector3 vertex(int vertex) {
    return new Vector3(xyz[3 * vertex], xyz[3 * vertex + 1], xyz[3 * vertex + 2]);
  }

  public List<Vector3> vertices() {
    return IntStream.range(0, vertexCount).mapToObj(this::vertex).toList();
  }

  private int[] face(int face) {
    return Arrays.copyOfRange(corners, starts[face], starts[face + 1]);
  }

  public List<int[]> faces() {
    return IntStream.range(0, faceCount).mapToObj(this::face).toList();
  }

  /** The vertices of each face from {@code firstFace} on. */
  public List<List<Vector3>> loops(int firstFace) {
    List<List<Vector3>> loops = new ArrayList<>();
    for (int face = firstFace; face < faceCount; face++) {
      loops.add(Arrays.stream(face(face)).mapToObj(this::vertex).toList());
    }
    return loops;
  }

  /** The signed volume, or area. */
  public double volume() {
    return planar ? area() : solidVolume();
  }

  private double area() {
    double sum = 0;
    for (int face = 0; face < faceCount; face++) {
      int a = 3 * corners[starts[face + 1] - 1];
      double x0 = xyz[a];
      double y0 = xyz[a + 1];
      double ax = 0;
      double ay = 0;
      for (int k = starts[face], end = starts[face + 1] - 1; k < end; k++) {
        double bx = xyz[3 * corners[k]] - x0;
        double by = xyz[3 * corners[k] + 1] - y0;
        sum += ax * by - ay * bx;
        ax = bx;
        ay = by;
      }
    }
    return 0.5 * sum;
  }

  /** V = Σ (p - o)·A / 3 over the faces, with p a vertex of the face and A its area vector. */
  private double solidVolume() {
    double sum = 0;
    for (int face = 0; face < faceCount; face++) {
      int start = starts[face];
      int p = 3 * corners[start];
      double px = xyz[p];
      double py = xyz[p + 1];
      double pz = xyz[p + 2];
      int a = 3 * corners[start + 1];
      double ax = xyz[a] - px;
      double ay = xyz[a + 1] - py;
      double az = xyz[a + 2] - pz;
      double areaX = 0;
      double areaY = 0;
      double areaZ = 0;
      for (int k = start + 2, end = starts[face + 1]; k < end; k++) {
        int b = 3 * corners[k];
        double bx = xyz[b] - px;
        double by = xyz[b + 1] - py;
        double bz = xyz[b + 2] - pz;
        areaX += ay * bz - az * by;
        areaY += az * bx - ax * bz;
        areaZ += ax * by - ay * bx;
        ax = bx;
        ay = by;
        az = bz;
      }
      sum += (px - xyz[0]) * areaX + (py - xyz[1]) * areaY + (pz - xyz[2]) * areaZ;
    }
    return sum / 6;
  }

  /** One coordinate of the centroid, from the simplices that join the first vertex to the rest. */
  public double centroid(int axis) {
    double weights = 0;
    double moment = 0;
    for (int face = 0; face < faceCount; face++) {
      int p = corners[starts[face]];
      for (int k = starts[face] + 2; k < starts[face + 1]; k++) {
        int a = corners[k - 1];
        int b = corners[k];
        double weight =
            planar
                ? crossZ(p, a) + crossZ(a, b) + crossZ(b, p)
                : local(p, 2) * crossZ(a, b)
                    + local(a, 2) * crossZ(b, p)
                    + local(b, 2) * crossZ(p, a);
        weights += weight;
        moment += weight * (local(p, axis) + local(a, axis) + local(b, axis));
      }
    }
    // A sliver's volume may be nothing but rounding, and its centroid must still lie within it.
    double centroid = weights > 0 ? xyz[axis] + moment / (weights * (planar ? 3 : 4)) : xyz[axis];
    return Math.max(min(axis), Math.min(max(axis), centroid));
  }

  private double local(int vertex, int axis) {
    return xyz[3 * vertex + axis] - xyz[axis];
  }

  private double crossZ(int a, int b) {
    return local(a, 0) * local(b, 1) - local(a, 1) * local(b, 0);
  }

  public double min(int axis) {
    double min = Double.POSITIVE_INFINITY;
    for (int v = 0; v < vertexCount; v++) {
      min = Math.min(min, xyz[3 * v + axis]);
    }
    return min;
  }

  public double max(int axis) {
    double max = Double.NEGATIVE_INFINITY;
    for (int v = 0; v < vertexCount; v++) {
      max = Math.max(max, xyz[3 * v + axis]);
    }
    return max;
  }

  public Box bounds() {
    return new Box(min(0), min(1), min(2), max(0), max(1), max(2));
  }

  /** The longest side of the bounding box. */
  public double size() {
    return Math.max(max(0) - min(0), Math.max(max(1) - min(1), max(2) - min(2)));
  }

  public void requireNotEmpty() {
    if (faceCount == 0) {
      throw new IllegalStateException("the cell is empty");
    }
  }
}
