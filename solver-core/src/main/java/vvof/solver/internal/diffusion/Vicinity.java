package vvof.solver.internal.diffusion;

import vvof.solver.internal.grid.Addressing;

/**
 * The sites within a few cells of one. Sites come tile by tile, so those in and around a tile are
 * looked up once, and each row of them is kept as bits. One for each thread.
 */
final class Vicinity {
  static final int REACH = 3;
  private static final int TILE = 8;
  private static final int SIDE = TILE + 2 * REACH;

  private final Sites sites;
  private final int[] entries = new int[SIDE * SIDE * SIDE];
  private final int[] rows = new int[SIDE * SIDE];

  /** The first cell of the loaded tile. */
  private final int[] corner = new int[3];

  /** The site's row, and the first cell within its reach along it. */
  private int row;

  private int start;

  Vicinity(Sites sites) {
    this.sites = sites;
  }

  void forget() {
    corner[0] = -1;
  }

  void center(int site) {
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
    start = index[3 * site] - corner[0];
    row = rowOf(index[3 * site + 1] - corner[1], index[3 * site + 2] - corner[2]);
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

  /** Bit x + REACH tells whether the cell at the offsets x, y and z holds a site. */
  int row(int y, int z) {
    return rows[row + y + SIDE * z] >> start;
  }

  int site(int x, int y, int z) {
    return entries[SIDE * (row + y + SIDE * z) + start + x + REACH];
  }
}
