package vvof.solver.internal.diffusion;

import vvof.solver.internal.grid.Addressing;

/**
 * The sites within a few cells of one. Sites come tile by tile, so those in and around a tile are
 * looked up once, and each row of them is kept as bits. One for each thread.
 */
final class Vicinity {
  static final int REACH = 3;
  private static final int TILE = Addressing.TILE;
  private static final int SIDE = TILE + 2 * REACH;

  private final Sites sites;
  private final int[] entries = new int[SIDE * SIDE * SIDE];
  private final int[] rows = new int[SIDE * SIDE];

  /** The first cell of the loaded tile. */
  private final int[] corner = new int[3];

  /** After {@link #list}: each site, and its cell's three offsets. */
  final int[] found = new int[4 * (2 * REACH + 1) * (2 * REACH + 1) * (2 * REACH + 1)];

  Vicinity(Sites sites) {
    this.sites = sites;
  }

  void forget() {
    corner[0] = -1;
  }

  /**
   * Lists the sites around one, and returns their number.
   *
   * @param spans by the square of a row's distance, a bit for each of its cells that is wanted
   */
  int list(int site, int[] spans) {
    boolean same = true;
    for (int axis = 0; axis < 3; axis++) {
      int first = sites.index[3 * site + axis] & -TILE;
      same &= first == corner[axis];
      corner[axis] = first;
    }
    if (!same) {
      load();
    }
    int[] index = sites.index;
    int start = index[3 * site] - corner[0];
    int middle = rowOf(index[3 * site + 1] - corner[1], index[3 * site + 2] - corner[2]);
    int layers = sites.addressing.domain.dimensions() == 2 ? 0 : REACH;
    int end = 0;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -REACH; y <= REACH; y++) {
        int row = middle + y + SIDE * z;
        for (int bits = (rows[row] >> start) & spans[y * y + z * z]; bits != 0; bits &= bits - 1) {
          int place = Integer.numberOfTrailingZeros(bits);
          found[end++] = entries[SIDE * row + start + place];
          found[end++] = place - REACH;
          found[end++] = y;
          found[end++] = z;
        }
      }
    }
    return end / 4;
  }

  private static int rowOf(int y, int z) {
    return y + REACH + SIDE * (z + REACH);
  }

  private void load() {
    long[][] keys = sites.addressing.keys;
    int layers = sites.addressing.domain.dimensions() == 2 ? 0 : REACH;
    int length = extent(0) + REACH;
    for (int z = -layers; z < extent(2) + layers; z++) {
      for (int y = -REACH; y < extent(1) + REACH; y++) {
        long key =
            keys[1][corner[1] + y + Addressing.HALO] + keys[2][corner[2] + z + Addressing.HALO];
        int bits = 0;
        for (int x = -REACH; x < length; x++) {
          int site = sites.finder.applyAsInt(key + keys[0][corner[0] + x + Addressing.HALO]);
          entries[SIDE * rowOf(y, z) + x + REACH] = site;
          bits |= (site >= sites.first ? 1 : 0) << (x + REACH);
        }
        rows[rowOf(y, z)] = bits;
      }
    }
  }

  private int extent(int axis) {
    return Math.min(TILE, sites.addressing.domain.cells(axis) - corner[axis]);
  }
}
