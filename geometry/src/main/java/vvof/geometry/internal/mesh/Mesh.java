package vvof.geometry.internal.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.geometry.Box;
import vvof.geometry.Vector3;

/** Triangles over a list of vertices. The arrays are shared, not copied, and must not change. */
public final class Mesh {
  final double[] coordinates;
  final int[] corners;

  /**
   * @param coordinates x, y and z of each vertex in turn
   * @param corners three vertex numbers for each triangle, counter-clockwise seen from outside
   */
  public Mesh(double[] coordinates, int[] corners) {
    this.coordinates = coordinates;
    this.corners = corners;
  }

  public int vertexCount() {
    return coordinates.length / 3;
  }

  public int triangleCount() {
    return corners.length / 3;
  }

  public Vector3 vertex(int number) {
    return new Vector3(
        coordinates[3 * number], coordinates[3 * number + 1], coordinates[3 * number + 2]);
  }

  /** The number of the vertex at corner 0, 1 or 2 of a triangle. */
  public int vertexAt(int triangle, int corner) {
    return corners[3 * triangle + corner];
  }

  public Vector3 corner(int triangle, int corner) {
    return vertex(vertexAt(triangle, corner));
  }

  /** The triangle's normal, with twice its area as length. */
  public Vector3 doubledArea(int triangle) {
    Vector3 first = corner(triangle, 0);
    return corner(triangle, 1).minus(first).cross(corner(triangle, 2).minus(first));
  }

  /** The signed volume of the tetrahedron between a triangle and a point. */
  double cone(int triangle, Vector3 apex) {
    return doubledArea(triangle).dot(corner(triangle, 0).minus(apex)) / 6;
  }

  /** The volume enclosed, by the divergence theorem about a vertex, so that no digits are lost. */
  public double volume() {
    return IntStream.range(0, triangleCount()).mapToDouble(t -> cone(t, corner(0, 0))).sum();
  }

  /** The smallest box around the triangles. */
  public Box bounds() {
    double[] min = new double[3];
    double[] max = new double[3];
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
    for (int vertex : corners) {
      for (int axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], coordinates[3 * vertex + axis]);
        max[axis] = Math.max(max[axis], coordinates[3 * vertex + axis]);
      }
    }
    return new Box(min[0], min[1], min[2], max[0], max[1], max[2]);
  }

  double diagonal() {
    Box box = bounds();
    return new Vector3(box.maxX() - box.minX(), box.maxY() - box.minY(), box.maxZ() - box.minZ())
        .length();
  }

  /** The mesh under x → to + scale (x - from), axis by axis. The scales are positive. */
  public Mesh mapped(double[] from, double[] scale, double[] to) {
    double[] moved = new double[coordinates.length];
    Arrays.setAll(moved, n -> to[n % 3] + scale[n % 3] * (coordinates[n] - from[n % 3]));
    return new Mesh(moved, corners);
  }

  /**
   * The same surface with shared vertices and with every triangle facing out.
   *
   * @throws IllegalArgumentException if it encloses nothing; the message says why and where
   */
  public Mesh closed() {
    Mesh welded = Seams.weld(this);
    if (welded.triangleCount() == 0) {
      throw new IllegalArgumentException("the mesh has no triangles");
    }
    Edges edges = new Edges(welded);
    if (edges.unpaired().length > 0) {
      welded = Seams.close(welded, edges);
      edges = new Edges(welded);
    }
    Mesh oriented = Orientation.outward(welded, edges);
    if (!(oriented.volume() > 1e-15 * Math.pow(oriented.diagonal(), 3))) {
      throw new IllegalArgumentException("the mesh encloses no volume: it is flat or two-sided");
    }
    return oriented;
  }

  /** A place that this closed mesh is found to enclose twice, on any grid. */
  public Optional<String> enclosedTwice() {
    return Shells.enclosedTwice(this).map(Mesh::describe);
  }

  /** This closed mesh with one of each set of equal triangles, if it is still closed then. */
  public Mesh withoutCopies() {
    Set<List<Integer>> seen = new HashSet<>();
    IntStream.Builder kept = IntStream.builder();
    for (int n = 0; n < corners.length; n += 3) {
      List<Integer> triangle = Arrays.asList(corners[n], corners[n + 1], corners[n + 2]);
      Collections.rotate(triangle, -triangle.indexOf(Collections.min(triangle)));
      if (seen.add(triangle)) {
        kept.add(corners[n]).add(corners[n + 1]).add(corners[n + 2]);
      }
    }
    Mesh single = new Mesh(coordinates, kept.build().toArray());
    Edges edges = new Edges(single);
    boolean closed =
        IntStream.range(0, edges.count())
            .allMatch(
                edge ->
                    IntStream.range(0, edges.valence(edge))
                            .map(n -> edges.direction(edges.side(edge, n)))
                            .sum()
                        == 0);
    return closed ? single : this;
  }

  /** The mesh with its vertices renumbered, less the triangles that this collapses. */
  Mesh renumbered(int[] numbers) {
    int[] kept = new int[corners.length];
    int size = 0;
    for (int n = 0; n < corners.length; n += 3) {
      int a = numbers[corners[n]];
      int b = numbers[corners[n + 1]];
      int c = numbers[corners[n + 2]];
      if (a != b && b != c && c != a) {
        kept[size++] = a;
        kept[size++] = b;
        kept[size++] = c;
      }
    }
    return new Mesh(coordinates, Arrays.copyOf(kept, size));
  }

  static String describe(Vector3 point) {
    return Stream.of(point.x(), point.y(), point.z())
        .map(value -> String.format(Locale.ROOT, "%.7g", value + 0.0))
        .map(text -> text.replaceFirst("(\\.\\d*[1-9]|(?=\\.))\\.?0*(?=e|$)", "$1"))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
