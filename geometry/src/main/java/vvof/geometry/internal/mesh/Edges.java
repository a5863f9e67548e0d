package vvof.geometry.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sides of a mesh's triangles, grouped by the edge that they share. Side 3t + c of triangle t
 * runs from its corner c to the next.
 */
final class Edges {
  private final Mesh mesh;
  private final int[] sides;
  private final int[] starts;

  Edges(Mesh mesh) {
    this.mesh = mesh;
    int count = mesh.corners.length;
    // A counting sort by the lower vertex, then a sort of each short run by the higher one.
    int[] ends = new int[mesh.vertexCount() + 1];
    for (int side = 0; side < count; side++) {
      ends[Math.min(from(side), to(side)) + 1]++;
    }
    Arrays.setAll(ends, vertex -> vertex == 0 ? 0 : ends[vertex] + ends[vertex - 1]);
    long[] keys = new long[count];
    for (int side = 0; side < count; side++) {
      keys[ends[Math.min(from(side), to(side))]++] =
          (long) Math.max(from(side), to(side)) << 32 | side;
    }
    sides = new int[count];
    IntStream.Builder firsts = IntStream.builder();
    int start = 0;
    for (int vertex = 0; vertex < mesh.vertexCount(); start = ends[vertex++]) {
      Arrays.sort(keys, start, ends[vertex]);
      for (int n = start; n < ends[vertex]; n++) {
        sides[n] = (int) keys[n];
        if (n == start || keys[n] >> 32 != keys[n - 1] >> 32) {
          firsts.add(n);
        }
      }
    }
    starts = firsts.add(count).build().toArray();
  }

  int count() {
    return starts.length - 1;
  }

  /** How many triangles meet at an edge. */
  int valence(int edge) {
    return starts[edge + 1] - starts[edge];
  }

  int side(int edge, int n) {
    return sides[starts[edge] + n];
  }

  int from(int side) {
    return mesh.corners[side];
  }

  int to(int side) {
    return mesh.corners[side % 3 == 2 ? side - 2 : side + 1];
  }

  /** +1 or -1: which way a side runs along its edge. */
  int direction(int side) {
    return from(side) < to(side) ? 1 : -1;
  }

  /** The edges at which an odd number of triangles meet. A closed mesh has none. */
  int[] unpaired() {
    return IntStream.range(0, count()).filter(edge -> valence(edge) % 2 == 1).toArray();
  }

  String describe(int edge) {
    int side = side(edge, 0);
    return "the edge from "
        + Mesh.describe(mesh.vertex(from(side)))
        + " to "
        + Mesh.describe(mesh.vertex(to(side)));
  }
}
