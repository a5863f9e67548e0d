package vvof.geometry.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;

/** Joins triangles that a file lists apart, and closes the cracks that are only rounding. */
final class Seams {
  /** The widest crack, relative to the mesh's diagonal: a few last digits of a 32-bit number. */
  private static final double CRACK = 1e-6;

  /** The search for cracks is quadratic at worst, so it is left out beyond this many open edges. */
  private static final int MOST_OPEN_EDGES = 50_000;

  /** Rim vertices are sorted along this unit vector, which no drawing lines up with. */
  private static final Vector3 SKEW = new Vector3(1, Math.sqrt(2), Math.PI).normalized();

  private final Mesh mesh;
  private final double tolerance;
  private final int[] rim;
  private final double[] places;

  private Seams(Mesh mesh, Edges edges) {
    this.mesh = mesh;
    tolerance = CRACK * mesh.diagonal();
    rim =
        Arrays.stream(edges.unpaired())
            .map(edge -> edges.side(edge, 0))
            .flatMap(side -> IntStream.of(edges.from(side), edges.to(side)))
            .distinct()
            .boxed()
            .sorted(Comparator.comparingDouble(this::place))
            .mapToInt(Integer::intValue)
            .toArray();
    places = Arrays.stream(rim).mapToDouble(this::place).toArray();
  }

  /** Gives vertices at the very same place one number. */
  static Mesh weld(Mesh mesh) {
    double[] all = mesh.coordinates;
    int bits = 33 - Integer.numberOfLeadingZeros(mesh.vertexCount());
    int[] slots = new int[1 << bits];
    int[] numbers = new int[mesh.vertexCount()];
    DoubleStream.Builder distinct = DoubleStream.builder();
    int count = 0;
    for (int vertex = 0; vertex < numbers.length; vertex++) {
      long hash = 0;
      for (int axis = 0; axis < 3; axis++) {
        long value = Double.doubleToLongBits(all[3 * vertex + axis] + 0.0);
        hash = (Long.rotateLeft(hash, 23) ^ value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
      }
      int slot = (int) (hash >>> (64 - bits));
      while (slots[slot] != 0 && !samePlace(all, slots[slot] - 1, vertex)) {
        slot = (slot + 1) % slots.length;
      }
      if (slots[slot] == 0) {
        slots[slot] = vertex + 1;
        numbers[vertex] = count++;
        distinct.add(all[3 * vertex]).add(all[3 * vertex + 1]).add(all[3 * vertex + 2]);
      }
      numbers[vertex] = numbers[slots[slot] - 1];
    }
    return new Mesh(distinct.build().toArray(), mesh.renumbered(numbers).corners);
  }

  private static boolean samePlace(double[] all, int a, int b) {
    return all[3 * a] == all[3 * b]
        && all[3 * a + 1] == all[3 * b + 1]
        && all[3 * a + 2] == all[3 * b + 2];
  }

  /** Closes the cracks of a welded mesh, or says where it is truly open. */
  static Mesh close(Mesh mesh, Edges edges) {
    if (edges.unpaired().length > MOST_OPEN_EDGES) {
      throw open(edges, edges.unpaired());
    }
    Mesh joined = new Seams(mesh, edges).joinNearVertices();
    Edges joinedEdges = new Edges(joined);
    Mesh stitched = new Seams(joined, joinedEdges).stitch(joinedEdges);
    Edges remaining = new Edges(stitched);
    if (remaining.unpaired().length > 0) {
      throw open(remaining, remaining.unpaired());
    }
    return stitched;
  }

  private static IllegalArgumentException open(Edges edges, int[] unpaired) {
    int[] rims = Arrays.stream(unpaired).filter(edge -> edges.valence(edge) == 1).toArray();
    return new IllegalArgumentException(
        rims.length > 0
            ? "the mesh is open, so it has no inside: there is a gap at "
                + edges.describe(rims[0])
                + "; edges with a face on one side only: "
                + rims.length
            : "the mesh is not a closed surface: "
                + edges.valence(unpaired[0])
                + " faces meet at "
                + edges.describe(unpaired[0])
                + ", so a face is repeated or is an inner wall");
  }

  private Mesh joinNearVertices() {
    int[] numbers = IntStream.range(0, mesh.vertexCount()).toArray();
    for (int n = 0; n < rim.length; n++) {
      for (int m = n - 1; m >= 0 && places[n] - places[m] <= tolerance; m--) {
        if (mesh.vertex(rim[n]).minus(mesh.vertex(rim[m])).length() <= tolerance) {
          numbers[rim[n]] = numbers[rim[m]];
          break;
        }
      }
    }
    return mesh.renumbered(numbers);
  }

  /** Where rim vertices lie along an open edge (T-junctions), fills the slit with slivers. */
  private Mesh stitch(Edges edges) {
    IntStream.Builder slivers = IntStream.builder();
    for (int edge : edges.unpaired()) {
      int from = edges.from(edges.side(edge, 0));
      int to = edges.to(edges.side(edge, 0));
      int previous = from;
      for (int vertex : between(from, to)) {
        slivers.add(to).add(previous).add(vertex);
        previous = vertex;
      }
    }
    return new Mesh(
        mesh.coordinates, IntStream.concat(Arrays.stream(mesh.corners), slivers.build()).toArray());
  }

  /** The rim vertices on a segment, without its ends, in order. */
  private List<Integer> between(int from, int to) {
    Vector3 start = mesh.vertex(from);
    Vector3 span = mesh.vertex(to).minus(start);
    double length = span.length();
    int first = Arrays.binarySearch(places, Math.min(place(from), place(to)) - tolerance);
    double last = Math.max(place(from), place(to)) + tolerance;
    List<Integer> found = new ArrayList<>();
    for (int n = first < 0 ? ~first : first; n < rim.length && places[n] <= last; n++) {
      Vector3 offset = mesh.vertex(rim[n]).minus(start);
      double along = offset.dot(span) / length;
      if (along > tolerance / 2
          && along < length - tolerance / 2
          && offset.cross(span).length() <= tolerance * length) {
        found.add(rim[n]);
      }
    }
    found.sort(Comparator.comparingDouble(vertex -> mesh.vertex(vertex).minus(start).dot(span)));
    return found;
  }

  private double place(int vertex) {
    return mesh.vertex(vertex).dot(SKEW);
  }
}
