package vvof.solver.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/**
 * Sparse storage of the fractions. A directory maps each tile to a slot of one pool. All empty
 * tiles share slot 0 and all full ones slot 1, so reading a cell takes two loads and no branch.
 */
public final class Tiles {
  public static final int EMPTY_SLOT = 0;
  public static final int FULL_SLOT = 1;

  /** A few roundings of a number near 1. */
  public static final double ROUNDING = 1e-14;

  /** A field is dense once it stores one in this many of its tiles. */
  private static final int DENSE_SHARE = 4;

  /** A large pool grows by this many values and a sixteenth, and a small one by a half. */
  private static final int LARGE_RESERVE = 1 << 21;

  public final Addressing addressing;
  public final int shift;
  public final int tileSize;

  /** The pool. It is replaced when it grows. */
  public double[] values;

  private final int[] slotOfTile;
  private final BitSet fullTiles;

  /** The tiles that own a slot, in rising order, which is the order of every sum. */
  private final IntList stored;

  private final IntList freeSlots;
  private int slotCount = 2;

  public Tiles(Domain domain) {
    addressing = new Addressing(domain);
    shift = addressing.shift;
    tileSize = 1 << shift;
    slotOfTile = new int[addressing.tileCount()];
    fullTiles = new BitSet();
    stored = new IntList();
    freeSlots = new IntList();
    values = new double[16 * tileSize];
    Arrays.fill(values, tileSize, 2 * tileSize, 1);
  }

  public Tiles(Tiles other) {
    this(other, other.addressing, Arrays.copyOf(other.values, other.slotCount << other.shift));
  }

  private Tiles(Tiles other, Addressing addressing, double[] values) {
    this.addressing = addressing;
    shift = other.shift;
    tileSize = other.tileSize;
    slotOfTile = other.slotOfTile.clone();
    fullTiles = (BitSet) other.fullTiles.clone();
    stored = other.stored.copy();
    freeSlots = other.freeSlots.copy();
    slotCount = other.slotCount;
    this.values = values;
  }

  /** The same pool on a domain with the same cell counts. Neither may be written afterwards. */
  public Tiles sharedOn(Domain domain) {
    return new Tiles(this, new Addressing(domain), values);
  }

  /** A copy of the cells that {@code domain} has from {@code low} on, which is a tile's corner. */
  public Tiles part(Domain domain, int[] low) {
    Tiles part = new Tiles(domain);
    Addressing at = part.addressing;
    for (int tile = 0; tile < at.tileCount(); tile++) {
      int slot =
          slot(
              addressing.tileAt(
                  low[0] + at.start(tile, 0),
                  low[1] + at.start(tile, 1),
                  low[2] + at.start(tile, 2)));
      if (slot <= FULL_SLOT) {
        part.flag(tile, slot == FULL_SLOT);
      } else {
        int address = part.store(tile) << shift;
        System.arraycopy(values, slot << shift, part.values, address, tileSize);
      }
    }
    return part;
  }

  /** The place of a cell in the pool. */
  public int address(long key) {
    return (slotOfTile[(int) (key >>> shift)] << shift) | ((int) key & (tileSize - 1));
  }

  public double get(long key) {
    return values[address(key)];
  }

  public double get(int i, int j, int k) {
    return get(addressing.key(i, j, k));
  }

  public int slot(int tile) {
    return slotOfTile[tile];
  }

  public int storedCount() {
    return stored.size();
  }

  public int storedTile(int rank) {
    return stored.get(rank);
  }

  /** The first full tile from this one on, or -1. */
  public int nextFullTile(int tile) {
    return fullTiles.nextSetBit(tile);
  }

  public IntStream fullTiles() {
    return fullTiles.stream();
  }

  /** The tiles that are not flagged empty, in rising order. */
  public IntStream wetTiles() {
    return IntStream.concat(fullTiles(), IntStream.range(0, stored.size()).map(stored::get))
        .sorted();
  }

  /** Whether the box holds both body and surroundings. */
  public boolean hasInterface() {
    if (stored.size() > 0) {
      return true;
    }
    int full = fullTiles.cardinality();
    return full > 0 && full < addressing.tileCount();
  }

  /** Gives a tile a slot of its own, so that its cells can be written. */
  public int store(int tile) {
    int shared = slotOfTile[tile];
    if (shared > FULL_SLOT) {
      return shared;
    }
    int slot = freeSlots.size() > 0 ? freeSlots.removeLast() : slotCount++;
    long needed = (long) slotCount << shift;
    if (needed > values.length) {
      values = Arrays.copyOf(values, grownLength(needed));
    }
    Arrays.fill(values, slot << shift, (slot + 1) << shift, shared);
    slotOfTile[tile] = slot;
    fullTiles.clear(tile);
    stored.insertSorted(tile);
    return slot;
  }

  private int grownLength(long needed) {
    long most = (long) Integer.MAX_VALUE >> shift << shift;
    if (needed > most) {
      throw new OutOfMemoryError("the interface crosses more tiles than one field can hold");
    }
    // Growing holds the old pool and the new. A dense field so takes its last size early, while the
    // old one is small.
    long dense = (slotOfTile.length + 2L) << shift;
    long wanted =
        DENSE_SHARE * needed > dense
            ? dense
            : needed + Math.min(needed / 2, LARGE_RESERVE + needed / 16);
    return (int) Math.min(most, wanted >> shift << shift);
  }

  /** Makes a tile all full or all empty, and frees its slot. */
  public void flag(int tile, boolean full) {
    if (slotOfTile[tile] > FULL_SLOT) {
      freeSlots.add(slotOfTile[tile]);
      stored.removeSorted(tile);
    }
    slotOfTile[tile] = full ? FULL_SLOT : EMPTY_SLOT;
    fullTiles.set(tile, full);
  }

  /** The place of a cell within its tile. */
  public int place(int i, int j, int k) {
    return (int) addressing.key(i, j, k) & (tileSize - 1);
  }

  /** Sets all cells of a tile, as a flag if they are all full or all empty. */
  public void put(int tile, double[] block) {
    double[] range = {1, 0};
    addressing.forEachCell(
        tile,
        (i, j, k) -> {
          double value = block[place(i, j, k)];
          if (!(value > -ROUNDING && value < 1 + ROUNDING)) {
            throw new IllegalArgumentException(
                "the fraction at "
                    + addressing.domain.describe(i + 0.5, j + 0.5, k + 0.5)
                    + " is "
                    + value
                    + ", which is not from 0 to 1");
          }
          value = snap(value);
          block[place(i, j, k)] = value;
          range[0] = value < range[0] ? value : range[0];
          range[1] = value > range[1] ? value : range[1];
        });
    if (range[0] == 1 || range[1] == 0) {
      flag(tile, range[0] == 1);
    } else {
      int slot = store(tile);
      System.arraycopy(block, 0, values, slot << shift, tileSize);
    }
  }

  /** Clips a fraction to [0, 1], and takes what is within rounding of an end as that end. */
  public static double snap(double fraction) {
    return fraction < ROUNDING ? 0 : fraction > 1 - ROUNDING ? 1 : fraction;
  }

  /** Σ C × metric over a tile. */
  public double content(int tile) {
    int slot = slot(tile);
    if (slot <= FULL_SLOT || addressing.domain.isAxisymmetric() || !addressing.isWhole(tile)) {
      return difference(tile, values, EMPTY_SLOT);
    }
    double[] v = values;
    double total = 0;
    for (int n = slot << shift; n < (slot + 1) << shift; n += Addressing.TILE) {
      total += v[n] + v[n + 1] + v[n + 2] + v[n + 3] + v[n + 4] + v[n + 5] + v[n + 6] + v[n + 7];
    }
    return total;
  }

  /** Σ C × metric over all tiles. */
  public double content(Workers workers) {
    int[] wet = wetTiles().toArray();
    double[] contents = new double[wet.length];
    workers.run(
        0,
        wet.length,
        32,
        (worker, from, to) -> {
          for (int n = from; n < to; n++) {
            contents[n] = content(wet[n]);
          }
        });
    return Arrays.stream(contents).sum();
  }

  /** Σ |C - C'| × metric over a tile. */
  public double difference(Tiles other, int tile) {
    return difference(tile, other.values, other.slot(tile));
  }

  private double difference(int tile, double[] otherValues, int otherSlot) {
    int slot = slot(tile);
    int first = addressing.start(tile, 0);
    int ni = addressing.end(tile, 0) - first;
    int nj = addressing.end(tile, 1) - addressing.start(tile, 1);
    int nk = addressing.end(tile, 2) - addressing.start(tile, 2);
    if (slot <= FULL_SLOT && otherSlot <= FULL_SLOT) {
      return Math.abs(slot - otherSlot) * ni * nj * nk * addressing.domain.metric(first + 0.5 * ni);
    }
    double total = 0;
    for (int k = 0; k < nk; k++) {
      for (int j = 0; j < nj; j++) {
        int row = Addressing.TILE * (j + Addressing.TILE * k);
        double sum = 0;
        for (int i = 0; i < ni; i++) {
          double gap =
              values[(slot << shift) + row + i] - otherValues[(otherSlot << shift) + row + i];
          sum += Math.abs(gap) * addressing.domain.metric(first + i + 0.5);
        }
        total += sum;
      }
    }
    return total;
  }
}
