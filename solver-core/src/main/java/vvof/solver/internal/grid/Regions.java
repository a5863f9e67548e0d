package vvof.solver.internal.grid;

import java.util.Arrays;
import vvof.solver.internal.support.DisjointSets;
import vvof.solver.internal.support.IntList;

/**
 * Labels every wet cell with its connected piece. Wet cells that share a face are connected, but a
 * cell in one of the {@link Gaps} is connected to its anchor alone. Each tile is split into parts
 * first and the parts are then joined, which takes two bytes for each stored cell.
 */
public final class Regions {
  public static final int DRY = -1;

  /** Set in the part of a cell that lies in a gap. A tile has fewer parts than this. */
  private static final int IN_GAP = 1 << 12;

  private final Tiles tiles;
  private final Addressing at;

  /** For each place in the pool: its part within the tile, or {@link #DRY}. */
  private short[] parts = {};

  /** For each slot, the node of its part 0. The full tiles are the first nodes, in their order. */
  private int[] firstNode = {};

  private int[] fullTiles = {};
  private int count;
  private final DisjointSets nodes = new DisjointSets();
  private final DisjointSets places = new DisjointSets();

  /** i, j, k of each cell in a gap. */
  private final IntList inGaps = new IntList();

  public Regions(Tiles tiles) {
    this.tiles = tiles;
    at = tiles.addressing;
  }

  /** Labels the present field, and returns the number of labels. */
  public int find() {
    if (parts.length < tiles.values.length) {
      parts = new short[tiles.values.length];
      firstNode = new int[parts.length >> tiles.shift];
    }
    fullTiles = tiles.fullTiles().toArray();
    inGaps.clear();
    int total = fullTiles.length;
    for (int rank = 0; rank < tiles.storedCount(); rank++) {
      firstNode[tiles.slot(tiles.storedTile(rank))] = total;
      total += split(tiles.storedTile(rank));
    }
    nodes.reset(total);
    for (int tile : fullTiles) {
      joinOnward(tile);
    }
    for (int rank = 0; rank < tiles.storedCount(); rank++) {
      joinOnward(tiles.storedTile(rank));
    }
    for (int n = 0; n < inGaps.size(); n += 3) {
      int i = inGaps.get(n);
      int j = inGaps.get(n + 1);
      int k = inGaps.get(n + 2);
      nodes.union(node(at.key(i, j, k)), node(Gaps.anchor(tiles, i, j, k)));
    }
    count = nodes.number();
    return count;
  }

  public int count() {
    return count;
  }

  /** The label of the cell with this key, or {@link #DRY}. */
  public int label(long key) {
    int node = node(key);
    return node == DRY ? DRY : nodes.numberOf(node);
  }

  private int node(long key) {
    int tile = (int) (key >>> tiles.shift);
    int slot = tiles.slot(tile);
    if (slot <= Tiles.FULL_SLOT) {
      return slot == Tiles.EMPTY_SLOT ? DRY : Arrays.binarySearch(fullTiles, tile);
    }
    int part = parts[tiles.address(key)];
    return part == DRY ? DRY : firstNode[slot] + (part & ~IN_GAP);
  }

  /** Numbers the parts of a stored tile, and counts them. */
  private int split(int tile) {
    int base = tiles.slot(tile) << tiles.shift;
    int i0 = at.start(tile, 0);
    int j0 = at.start(tile, 1);
    int k0 = at.start(tile, 2);
    int ni = at.end(tile, 0) - i0;
    int nj = at.end(tile, 1) - j0;
    int nk = at.end(tile, 2) - k0;
    Arrays.fill(parts, base, base + tiles.tileSize, (short) DRY);
    places.reset(tiles.tileSize);
    int runs = 0;
    for (int k = 0; k < nk; k++) {
      for (int j = 0; j < nj; j++) {
        int address = base + Addressing.TILE * (j + Addressing.TILE * k);
        for (int i = 0; i < ni; i++, address++) {
          double c = tiles.values[address];
          if (c > 0 && c < 1 && Gaps.anchor(tiles, i0 + i, j0 + j, k0 + k) != Gaps.NONE) {
            parts[address] = (short) (runs++ | IN_GAP);
            inGaps.add(i0 + i);
            inGaps.add(j0 + j);
            inGaps.add(k0 + k);
          } else if (c > 0) {
            int run = i > 0 && isOpen(parts[address - 1]) ? parts[address - 1] : runs++;
            parts[address] = (short) run;
            joinRuns(run, j > 0 ? parts[address - Addressing.TILE] : DRY);
            joinRuns(run, k > 0 ? parts[address - Addressing.TILE * Addressing.TILE] : DRY);
          }
        }
      }
    }
    // The sets beyond the last run are unused, and come last in the numbering.
    int found = places.number() - (tiles.tileSize - runs);
    for (int address = base; address < base + tiles.tileSize; address++) {
      int run = parts[address];
      if (run != DRY) {
        parts[address] = (short) (places.numberOf(run & ~IN_GAP) | (run & IN_GAP));
      }
    }
    return found;
  }

  private static boolean isOpen(int part) {
    return part != DRY && part < IN_GAP;
  }

  private void joinRuns(int run, int other) {
    if (isOpen(other)) {
      places.union(run, other);
    }
  }

  /** Joins a tile to the next along each axis. */
  private void joinOnward(int tile) {
    for (int axis = 0; axis < at.domain.dimensions(); axis++) {
      int next = at.tileAcross(tile, 2 * axis + 1);
      if (tiles.slot(tile) == Tiles.FULL_SLOT && tiles.slot(next) == Tiles.FULL_SLOT) {
        nodes.union(node((long) tile << tiles.shift), node((long) next << tiles.shift));
      } else if (tiles.slot(next) != Tiles.EMPTY_SLOT) {
        joinFace(tile, axis);
      }
    }
  }

  private void joinFace(int tile, int axis) {
    int a = (axis + 1) % 3;
    int b = (axis + 2) % 3;
    long last = at.keys[axis][at.end(tile, axis) - 1 + Addressing.HALO];
    long beyond = at.keys[axis][at.end(tile, axis) + Addressing.HALO];
    int firstB = at.start(tile, b);
    int endB = at.end(tile, b);
    int endA = at.end(tile, a);
    for (int m = at.start(tile, a); m < endA; m++) {
      for (int n = firstB; n < endB; n++) {
        long line = at.keys[a][m + Addressing.HALO] + at.keys[b][n + Addressing.HALO];
        if (isOpenAt(line + last) && isOpenAt(line + beyond)) {
          nodes.union(node(line + last), node(line + beyond));
        }
      }
    }
  }

  private boolean isOpenAt(long key) {
    int address = tiles.address(key);
    int slot = address >> tiles.shift;
    return slot <= Tiles.FULL_SLOT ? slot == Tiles.FULL_SLOT : isOpen(parts[address]);
  }
}
