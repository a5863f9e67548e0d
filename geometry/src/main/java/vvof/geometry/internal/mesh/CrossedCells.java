package vvof.geometry.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cells of a lattice that a mesh crosses, sorted by x, then y, then z, with their triangles. By
 * the divergence theorem, the volume inside the unit cell whose floor is at z = k is
 *
 * <pre>V = Σ_cell ∫ (z - k) n_z dA + Σ_above ∫ n_z dA</pre>
 *
 * where the second sum, the cell's cover, is over the facets higher up in its column.
 */
final class CrossedCells {
  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  private long[] partKeys = new long[1024];
  private int parts;
  private final long[] keys;
  private final int[] starts;
  private final int[] triangles;
  private final double[] volumes;

  /** The cover of the cell below each crossed cell. */
  private final double[] covers;

  /** The mesh is in lattice units. All that is above the lattice counts as its layer nz. */
  CrossedCells(Mesh mesh, int[] cells) {
    int[] first = {0, 0, 0};
    int[] last = {cells[0] - 1, cells[1] - 1, cells[2]};
    // Slicing twice, first for the cells alone, takes far less memory than keeping the parts.
    Slicer finder = new Slicer(first, last, (i, j, k, part) -> addKey(key(i, j, k)));
    IntStream.range(0, mesh.triangleCount()).forEach(triangle -> finder.slice(mesh, triangle));
    Arrays.sort(partKeys, 0, parts);
    starts =
        IntStream.rangeClosed(0, parts)
            .filter(n -> n == 0 || n == parts || partKeys[n] != partKeys[n - 1])
            .toArray();
    keys = Arrays.stream(starts, 0, starts.length - 1).mapToLong(n -> partKeys[n]).toArray();
    partKeys = new long[0];
    triangles = new int[parts];
    volumes = new double[keys.length];
    covers = new double[keys.length];
    integrate(mesh, first, last);
    sumColumns();
  }

  private void addKey(long key) {
    if (parts == partKeys.length) {
      partKeys = Arrays.copyOf(partKeys, Math.addExact(parts, parts / 2));
    }
    partKeys[parts++] = key;
  }

  private void integrate(Mesh mesh, int[] first, int[] last) {
    int[] ends = starts.clone();
    int[] current = {0};
    Slicer slicer =
        new Slicer(
            first,
            last,
            (i, j, k, part) -> {
              int cell = next(i, j, k);
              triangles[ends[cell]++] = current[0];
              volumes[cell] += part.prism(k);
              covers[cell] += part.shadow();
            });
    for (; current[0] < mesh.triangleCount(); current[0]++) {
      slicer.slice(mesh, current[0]);
    }
  }

  private void sumColumns() {
    for (int cell = keys.length - 1; cell >= 0; cell--) {
      double cover = cover(index(cell, 0), index(cell, 1), index(cell, 2));
      volumes[cell] += cover;
      covers[cell] += cover;
    }
  }

  private static long key(int i, int j, int k) {
    return ((long) i << (2 * BITS)) | ((long) j << BITS) | k;
  }

  int count() {
    return keys.length;
  }

  int index(int cell, int axis) {
    return (int) (keys[cell] >> (BITS * (2 - axis))) & MASK;
  }

  /** The first crossed cell at or after (i, j, k); {@link #count} if there is none. */
  int next(int i, int j, int k) {
    int found = Arrays.binarySearch(keys, key(i, j, k));
    return found < 0 ? ~found : found;
  }

  boolean isAt(int cell, int i, int j, int k) {
    return cell < keys.length && keys[cell] == key(i, j, k);
  }

  /** The integral of the winding number over a crossed cell. */
  double volume(int cell) {
    return volumes[cell];
  }

  IntStream triangles(int cell) {
    return Arrays.stream(triangles, starts[cell], starts[cell + 1]);
  }

  /** The cover of any cell. Across a gap in the column it is a winding number, so it is rounded. */
  double cover(int i, int j, int k) {
    int above = next(i, j, k + 1);
    if (above == keys.length || index(above, 0) != i || index(above, 1) != j) {
      return 0;
    }
    return index(above, 2) == k + 1 ? covers[above] : Math.rint(covers[above]);
  }

  /** Whether any cell from {@code first} to {@code last} is crossed. */
  boolean anyIn(int[] first, int[] last) {
    int cell = next(first[0], first[1], first[2]);
    while (cell < keys.length && index(cell, 0) <= last[0]) {
      int i = index(cell, 0);
      int j = index(cell, 1);
      int k = index(cell, 2);
      if (j < first[1] || j > last[1]) {
        cell = next(j < first[1] ? i : i + 1, first[1], first[2]);
      } else if (k < first[2] || k > last[2]) {
        cell = next(i, k < first[2] ? j : j + 1, first[2]);
      } else {
        return true;
      }
    }
    return false;
  }
}
