package vvof.solver.internal.band;

import java.util.Arrays;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/**
 * Keeps the {@link Band} in step with the {@link Tiles}. Between steps the band is listed tile by
 * tile and cell by cell, so its order, and that of every sum, depends on the field alone.
 */
public final class BandIndex {
  /** A smaller band is listed faster by one thread. */
  private static final int FEWEST_SHARED_CELLS = 8 * Band.CHUNK;

  private static final int TILES_PER_CHUNK = 4;

  public final Tiles tiles;
  public final Band band;
  public final Parting parting;
  private final Addressing addressing;
  private final Workers workers;
  private final int wordsPerTile;
  private final int[] wallEntry = new int[6];

  /** For each place in the pool: its band entry, or {@link Band#EMPTY} or {@link Band#FULL}. */
  private int[] entries = {};

  /** One bit for each place in the pool, set for band cells. */
  private long[] members = {};

  private int[] firstEntryOfTile = {};

  /** For each cell that awaits {@link #linkAppended}, the entry whose motion it takes. */
  private final IntList lenders = new IntList();

  private final Workers.Task linkAppended = this::linkAppended;
  private final Workers.Task listTiles = this::listTiles;
  private final Workers.Task linkCells = (worker, from, to) -> link(from, to);

  public BandIndex(Tiles tiles, Workers workers) {
    this.tiles = tiles;
    this.workers = workers;
    addressing = tiles.addressing;
    band = new Band(addressing.domain);
    parting = new Parting(tiles, band);
    wordsPerTile = tiles.tileSize / Long.SIZE;
    for (int face = 0; face < 6; face++) {
      wallEntry[face] = band.domain.wall(face).isSolid() ? Band.SOLID : Band.WALL;
    }
    rescan();
  }

  /** Goes back to the start of the step. */
  public void restore() {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      set(cell, band.initial[cell]);
    }
    rescan();
  }

  /** Finds the band from nothing but the tiles. */
  public void rescan() {
    entries = new int[tiles.values.length];
    members = new long[tiles.values.length / Long.SIZE];
    for (int address = 0; address < entries.length; address++) {
      entries[address] = tiles.values[address] == 1 ? Band.FULL : Band.EMPTY;
    }
    for (int tile : tiles.wetTiles().filter(tile -> !isBuried(tile)).toArray()) {
      addressing.forEachCell(
          tile,
          (i, j, k) -> {
            double fraction = tiles.get(i, j, k);
            if (fraction == 1 ? touchesEmpty(i, j, k) : fraction > 0) {
              admit(addressing.key(i, j, k));
            }
          });
    }
    list();
  }

  private boolean isBuried(int tile) {
    boolean buried = tiles.slot(tile) == Tiles.FULL_SLOT;
    for (int face = 0; buried && face < 2 * band.dimensions; face++) {
      buried = tiles.slot(addressing.tileAcross(tile, face)) == Tiles.FULL_SLOT;
    }
    return buried;
  }

  private boolean touchesEmpty(int i, int j, int k) {
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (tiles.get(addressing.keyAcross(i, j, k, face)) == 0) {
        return true;
      }
    }
    return false;
  }

  /** The entry of the cell with this key. */
  public int entry(long key) {
    return entries[tiles.address(key)];
  }

  /** The entry at a place in the pool. */
  public int entryAt(int address) {
    return entries[address];
  }

  public int entry(int i, int j, int k) {
    return entry(addressing.key(i, j, k));
  }

  /** Marks a cell as a member, giving its tile storage if it has none, and returns its address. */
  private int admit(long key) {
    int tile = (int) (key >>> tiles.shift);
    int shared = tiles.slot(tile);
    if (shared <= Tiles.FULL_SLOT) {
      int start = tiles.store(tile) << tiles.shift;
      if (entries.length < tiles.values.length) {
        entries = Arrays.copyOf(entries, tiles.values.length);
        members = Arrays.copyOf(members, tiles.values.length / Long.SIZE);
      }
      int pure = shared == Tiles.FULL_SLOT ? Band.FULL : Band.EMPTY;
      Arrays.fill(entries, start, start + tiles.tileSize, pure);
    }
    int address = tiles.address(key);
    members[address >>> 6] |= 1L << address;
    return address;
  }

  /** Adds the pure cell across a face of a band cell, in mid-step; see {@link #linkAppended}. */
  public void appendAcross(int cell, int face) {
    int step = Face.sign(face);
    int axis = Face.axis(face);
    int[] index = band.index;
    append(
        addressing.fold(0, index[3 * cell] + (axis == 0 ? step : 0)),
        addressing.fold(1, index[3 * cell + 1] + (axis == 1 ? step : 0)),
        addressing.fold(2, index[3 * cell + 2] + (axis == 2 ? step : 0)),
        cell);
  }

  /** Adds a cell in mid-step unless it is in the band. It will move like the lender. */
  public void append(int i, int j, int k, int lender) {
    int address = admit(addressing.key(i, j, k));
    if (entries[address] < Band.FIRST) {
      int cell = band.end++;
      band.reserve(band.end);
      enter(cell, address, i, j, k, entries[address]);
      lenders.add(lender);
    }
  }

  /** Gives the appended cells their motion and their neighbours. */
  public void linkAppended() {
    workers.run(band.end - lenders.size(), band.end, Band.SMALL_CHUNK, linkAppended);
    lenders.clear();
  }

  private void linkAppended(int worker, int from, int to) {
    link(from, to);
    int first = band.end - lenders.size();
    for (int cell = from; cell < to; cell++) {
      int lender = lenders.get(cell - first);
      for (int axis = 0; axis < 3; axis++) {
        band.normal[3 * cell + axis] = band.normal[3 * lender + axis];
      }
      band.speed[cell] = band.speed[lender];
      band.piece[cell] = band.piece[lender];
      band.wet[2 * cell] = band.fraction[cell];
      band.wet[2 * cell + 1] = band.fraction[cell];
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        if (across >= Band.FIRST && across < first) {
          band.neighbor[6 * across + Face.opposite(face)] = cell;
        }
      }
    }
  }

  private void enter(int cell, int address, int i, int j, int k, double fraction) {
    entries[address] = cell;
    band.address[cell] = address;
    band.foreign[cell] = 0;
    band.index[3 * cell] = i;
    band.index[3 * cell + 1] = j;
    band.index[3 * cell + 2] = k;
    band.fraction[cell] = fraction;
    band.initial[cell] = fraction;
  }

  public void set(int cell, double fraction) {
    band.fraction[cell] = fraction;
    tiles.values[band.address[cell]] = fraction;
  }

  /** Takes note of a band cell, if it has ended the step full or empty. */
  public void settle(int cell) {
    int i = band.index[3 * cell];
    int j = band.index[3 * cell + 1];
    int k = band.index[3 * cell + 2];
    boolean full = band.fraction[cell] == 1;
    if (full ? touchesEmpty(i, j, k) : band.fraction[cell] > 0) {
      return;
    }
    int address = band.address[cell];
    members[address >>> 6] &= ~(1L << address);
    entries[address] = full ? Band.FULL : Band.EMPTY;
    for (int face = 0; !full && face < 2 * band.dimensions; face++) {
      long across = addressing.keyAcross(i, j, k, face);
      if (tiles.get(across) == 1) {
        admit(across);
      }
    }
  }

  /** Lists the members afresh, and turns the tiles that have none into flags. */
  public void list() {
    parting.forget();
    if (firstEntryOfTile.length < tiles.storedCount()) {
      firstEntryOfTile = new int[2 * tiles.storedCount()];
    }
    int end = Band.FIRST;
    int rank = 0;
    while (rank < tiles.storedCount()) {
      int tile = tiles.storedTile(rank);
      int slot = tiles.slot(tile);
      int count = 0;
      for (int word = 0; word < wordsPerTile; word++) {
        count += Long.bitCount(members[slot * wordsPerTile + word]);
      }
      if (count == 0) {
        tiles.flag(tile, tiles.values[slot << tiles.shift] == 1);
      } else {
        firstEntryOfTile[rank++] = end;
        end += count;
      }
    }
    band.end = end;
    band.reserve(end);
    workers.run(0, rank, end < FEWEST_SHARED_CELLS ? rank + 1 : TILES_PER_CHUNK, listTiles);
    workers.run(Band.FIRST, end, Band.CHUNK, linkCells);
  }

  private void listTiles(int worker, int from, int to) {
    for (int rank = from; rank < to; rank++) {
      int tile = tiles.storedTile(rank);
      int slot = tiles.slot(tile);
      int i = addressing.start(tile, 0);
      int j = addressing.start(tile, 1);
      int k = addressing.start(tile, 2);
      int cell = firstEntryOfTile[rank];
      for (int layer = 0; layer < wordsPerTile; layer++) {
        int word = slot * wordsPerTile + layer;
        for (long bits = members[word]; bits != 0; bits &= bits - 1) {
          int bit = Long.numberOfTrailingZeros(bits);
          int address = word * Long.SIZE + bit;
          enter(cell++, address, i + (bit & 7), j + (bit >> 3), k + layer, tiles.values[address]);
        }
      }
    }
  }

  private void link(int from, int to) {
    int[] index = band.index;
    int[] neighbor = band.neighbor;
    for (int axis = 0; axis < band.dimensions; axis++) {
      long[] along = addressing.keys[axis];
      boolean walls = !band.domain.wall(2 * axis).isPeriodic();
      int first = walls ? 0 : -1;
      int last = walls ? band.domain.cells(axis) - 1 : -1;
      for (int cell = from; cell < to; cell++) {
        int position = index[3 * cell + axis];
        int n = position + Addressing.HALO;
        long line =
            addressing.key(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]) - along[n];
        int low = 6 * cell + 2 * axis;
        neighbor[low] = position == first ? wallEntry[2 * axis] : entry(line + along[n - 1]);
        neighbor[low + 1] = position == last ? wallEntry[2 * axis + 1] : entry(line + along[n + 1]);
      }
    }
  }

  /** The number of cells in the block of 3 along each axis around a cell. */
  public int blockSize() {
    return band.dimensions == 2 ? 9 : 27;
  }

  /** The entry of the n-th cell in the block around a band cell. */
  public int inBlock(int cell, int n) {
    return inBlock(band.index[3 * cell], band.index[3 * cell + 1], band.index[3 * cell + 2], n);
  }

  public int inBlock(int i, int j, int k, int n) {
    return entry(i + n % 3 - 1, j + n / 3 % 3 - 1, band.dimensions == 2 ? k : k + n / 9 - 1);
  }
}
