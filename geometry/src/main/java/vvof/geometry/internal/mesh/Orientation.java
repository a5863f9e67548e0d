package vvof.geometry.internal.mesh;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Makes the triangles of a closed mesh face out. A patch is a set of triangles joined by edges that
 * only two share; its triangles follow their majority. A shell is a closed set of patches; it is
 * turned inside out if the winding number on one of its sides would otherwise be negative.
 */
final class Orientation {
  private final Mesh mesh;
  private final Edges edges;
  private final int[] patches;
  private final boolean[] flipped;
  private int patchCount;

  private Orientation(Mesh mesh, Edges edges) {
    this.mesh = mesh;
    this.edges = edges;
    patches = new int[mesh.triangleCount()];
    flipped = new boolean[patches.length];
  }

  static Mesh outward(Mesh mesh, Edges edges) {
    Orientation orientation = new Orientation(mesh, edges);
    orientation.growPatches();
    int[] shells = orientation.joinPatches();
    boolean[] inverted = Shells.inverted(orientation.result(), shells);
    for (int triangle = 0; triangle < shells.length; triangle++) {
      orientation.flipped[triangle] ^= inverted[shells[triangle]];
    }
    return orientation.result();
  }

  private void growPatches() {
    int[] across = new int[mesh.corners.length];
    Arrays.fill(across, -1);
    for (int edge = 0; edge < edges.count(); edge++) {
      if (edges.valence(edge) == 2) {
        across[edges.side(edge, 0)] = edges.side(edge, 1);
        across[edges.side(edge, 1)] = edges.side(edge, 0);
      }
    }
    Arrays.fill(patches, -1);
    int[] queue = new int[patches.length];
    for (int seed = 0; seed < patches.length; seed++) {
      if (patches[seed] < 0) {
        grow(seed, across, queue);
      }
    }
  }

  private void grow(int seed, int[] across, int[] queue) {
    queue[0] = seed;
    patches[seed] = patchCount++;
    int size = 1;
    int flips = 0;
    for (int n = 0; n < size; n++) {
      for (int side = 3 * queue[n]; side < 3 * queue[n] + 3; side++) {
        int other = across[side];
        if (other >= 0 && patches[other / 3] < 0) {
          patches[other / 3] = patches[seed];
          flipped[other / 3] = direction(side) == edges.direction(other);
          flips += flipped[other / 3] ? 1 : 0;
          queue[size++] = other / 3;
        }
      }
    }
    if (flips > size - flips) {
      Arrays.stream(queue, 0, size).forEach(triangle -> flipped[triangle] = !flipped[triangle]);
    }
  }

  /** The shell of each triangle, numbered from 0. */
  private int[] joinPatches() {
    int[] parents = IntStream.range(0, patchCount).toArray();
    for (int edge = 0; edge < edges.count(); edge++) {
      int balance = 0;
      for (int n = 0; n < edges.valence(edge); n++) {
        balance += direction(edges.side(edge, n));
      }
      if (balance != 0) {
        throw new IllegalArgumentException(
            "the mesh's faces disagree on which side is inside, at " + edges.describe(edge));
      }
      if (edges.valence(edge) > 2) {
        joinOpenPatches(edge, parents);
      }
    }
    int[] shells = new int[patches.length];
    Arrays.setAll(shells, triangle -> root(parents, patches[triangle]));
    return shells;
  }

  private void joinOpenPatches(int edge, int[] parents) {
    Map<Integer, Integer> balances = new TreeMap<>();
    for (int n = 0; n < edges.valence(edge); n++) {
      int side = edges.side(edge, n);
      balances.merge(root(parents, patches[side / 3]), direction(side), Integer::sum);
    }
    balances.values().removeIf(balance -> balance == 0);
    for (int patch : balances.keySet()) {
      parents[patch] = balances.keySet().iterator().next();
    }
  }

  private static int root(int[] parents, int member) {
    int patch = member;
    while (parents[patch] != patch) {
      parents[patch] = parents[parents[patch]];
      patch = parents[patch];
    }
    return patch;
  }

  private int direction(int side) {
    return flipped[side / 3] ? -edges.direction(side) : edges.direction(side);
  }

  private Mesh result() {
    int[] corners = new int[mesh.corners.length];
    Arrays.setAll(corners, n -> mesh.vertexAt(n / 3, flipped[n / 3] ? 2 - n % 3 : n % 3));
    return new Mesh(mesh.coordinates, corners);
  }
}
