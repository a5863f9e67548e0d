package vvof.solver.internal.support;

/** Union-find over the numbers from 0. The lowest member of a set is its root. */
public final class DisjointSets {
  private int[] parent = {};
  private int size;

  /** Starts again, with each of {@code size} numbers alone. */
  public void reset(int size) {
    this.size = size;
    parent = parent.length >= size ? parent : new int[size + size / 4];
    for (int node = 0; node < size; node++) {
      parent[node] = node;
    }
  }

  public int find(int node) {
    int current = node;
    while (parent[current] != current) {
      parent[current] = parent[parent[current]];
      current = parent[current];
    }
    return current;
  }

  /** Returns whether the two were apart. */
  public boolean union(int a, int b) {
    int first = find(a);
    int second = find(b);
    if (first != second) {
      parent[Math.max(first, second)] = Math.min(first, second);
    }
    return first != second;
  }

  /** Numbers the sets in the order of their roots, and counts them. No union may follow. */
  public int number() {
    int count = 0;
    for (int node = 0; node < size; node++) {
      parent[node] = parent[node] == node ? count++ : parent[parent[node]];
    }
    return count;
  }

  /** After {@link #number}, the number of a member's set. */
  public int numberOf(int node) {
    return parent[node];
  }
}
