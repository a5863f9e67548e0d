package vvof.solver.internal.meniscus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.crystal.EnergyTable;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * The surface among solids, in flat arrays: one fragment for each cell that is partly filled, or
 * full beside an empty one. A fragment is the cell's plane, clipped by the cell's solid. They are
 * listed by key, so the order of every sum depends on the field alone. Lengths are in cells.
 */
public final class Fragments implements Stateful {
  static final int NONE = -1;

  /** Fragments in one piece of parallel work. */
  static final int CHUNK = 64;

  /** What a fragment carries from step to step, in {@link #memory}: first its unit normal. */
  static final int MEMORY = 10;

  /** Its {@link Drag}. */
  static final int DRAG = 3;

  /** Its speed in the last step. */
  static final int SPEED = 4;

  /** The curvature that the pressure asked of it in the last step. */
  static final int LEVEL = 5;

  /** Its contact point, from the cell's centre, and then how far that has crept; NaN for none. */
  static final int GRIP = 6;

  /** The body's part of each whole cell. */
  public final Tiles tiles;

  public final Substrate substrate;
  public final Domain domain;
  final Addressing at;
  final SolidField solids;

  /** After a change to this, the fragments must be listed again. */
  public Regime regime = Regime.PLAIN;

  /** The surface's energy, if it depends on the normal. */
  final @Nullable EnergyTable energy;

  public int size;
  long[] key = {};

  /** i, j, k of each cell. */
  public int[] index = {};

  double[] memory = {};
  private double[] spareMemory = {};

  /** The plane's distance from the cell's centre, along its normal. */
  double[] offset = {};

  double[] area = {};

  /** Three offsets from the cell's centre. */
  double[] centroid = {};

  /** {@link Patch#spread}. */
  double[] spread = {};

  /** By tile, the fragment of each cell. Tiles with none share one array. */
  private final int[][] entries;

  private final int[] noEntries;
  private final List<int[]> spareEntries = new ArrayList<>();
  private long[] pending = new long[64];
  private int pendingCount;
  private int[] earlier = {};

  Fragments(Tiles tiles, Substrate substrate, @Nullable EnergyTable energy) {
    this.tiles = tiles;
    this.substrate = substrate;
    solids = substrate.solids;
    this.energy = energy;
    at = tiles.addressing;
    domain = at.domain;
    noEntries = new int[tiles.tileSize];
    Arrays.fill(noEntries, NONE);
    entries = new int[at.tileCount()][];
    Arrays.fill(entries, noEntries);
  }

  /** The fragment of the cell with a key, or {@link #NONE}. */
  int entry(long cell) {
    return entries[(int) (cell >>> tiles.shift)][(int) cell & (tiles.tileSize - 1)];
  }

  public long key(int fragment) {
    return key[fragment];
  }

  /** The body's part of a fragment's whole cell. */
  public double volume(int fragment) {
    return tiles.get(key[fragment]);
  }

  double drag(int fragment) {
    return memory[MEMORY * fragment + DRAG];
  }

  double lastSpeed(int fragment) {
    return memory[MEMORY * fragment + SPEED];
  }

  /** A copy of what a fragment carries from step to step, for {@link #recall}. */
  public double[] memoryOf(int fragment) {
    return Arrays.copyOfRange(memory, MEMORY * fragment, MEMORY * (fragment + 1));
  }

  public void recall(int fragment, double[] values) {
    System.arraycopy(values, 0, memory, MEMORY * fragment, MEMORY);
  }

  boolean isStill(int fragment) {
    return regime.isStill(key[fragment]);
  }

  /** The index along an axis of the cell with a key. */
  public int index(long cell, int axis) {
    return at.start((int) (cell >>> tiles.shift), axis)
        + ((int) cell >> (3 * axis) & (axis < domain.dimensions() ? 7 : 0));
  }

  /** A coordinate of a fragment's centroid, in cells from the origin. */
  public double position(int fragment, int axis) {
    return index[3 * fragment + axis] + 0.5 + centroid[3 * fragment + axis];
  }

  /** The area, times the radius about an axis. */
  public double weight(int fragment) {
    return area[fragment] * domain.metric(position(fragment, 0));
  }

  /** The key across a face of a fragment's cell: its own at a wall. */
  long across(int fragment, int face) {
    return at.keyAcross(
        index[3 * fragment], index[3 * fragment + 1], index[3 * fragment + 2], face);
  }

  /** The same for any cell, given by its key. */
  public long beside(long cell, int face) {
    return at.keyAcross(index(cell, 0), index(cell, 1), index(cell, 2), face);
  }

  public void set(long cell, double wanted) {
    double volume = regime.admit(cell, wanted);
    if (tiles.get(cell) != volume) {
      tiles.store((int) (cell >>> tiles.shift));
      tiles.values[tiles.address(cell)] = volume;
    }
  }

  /** Whether a cell is open and holds nothing. */
  boolean isEmpty(long cell) {
    return tiles.get(cell) == 0 && solids.open(cell) > 0;
  }

  private boolean belongs(long cell) {
    double volume = tiles.get(cell);
    if (volume == 0 || volume < solids.open(cell)) {
      return volume > 0;
    }
    for (int face = 0; face < 2 * domain.dimensions(); face++) {
      if (isEmpty(beside(cell, face))) {
        return true;
      }
    }
    return regime.pressedAt(cell, volume) >= 0;
  }

  /** Lists the fragments of the whole field. */
  public void scan() {
    tiles.wetTiles().forEach(tile -> at.forEachCell(tile, (i, j, k) -> offer(at.key(i, j, k))));
    list();
  }

  /** Takes note of a cell whose volume has changed; {@link #list} must follow. */
  void changed(long cell) {
    offer(cell);
    for (int face = 0; tiles.get(cell) == 0 && face < 2 * domain.dimensions(); face++) {
      long other = beside(cell, face);
      if (entry(other) == NONE) {
        offer(other);
      }
    }
  }

  /** Takes note of a cell that may be a fragment. */
  public void offer(long cell) {
    if (belongs(cell) && regime.lists(cell)) {
      pending = pendingCount < pending.length ? pending : Arrays.copyOf(pending, 2 * pendingCount);
      pending[pendingCount++] = cell;
    }
  }

  /**
   * Lists the cells that were noted. Those that stay keep their memory; new ones have no normal.
   */
  public void list() {
    Arrays.sort(pending, 0, pendingCount);
    reserve(pendingCount);
    int count = 0;
    for (int n = 0; n < pendingCount; n++) {
      if (n == 0 || pending[n] != pending[count - 1]) {
        earlier[count] = entry(pending[n]);
        pending[count++] = pending[n];
      }
    }
    for (int n = 0; n < size; n++) {
      entries[(int) (key[n] >>> tiles.shift)][(int) key[n] & (tiles.tileSize - 1)] = NONE;
    }
    for (int n = 0; n < size; n++) {
      int tile = (int) (key[n] >>> tiles.shift);
      if (entries[tile] != noEntries) {
        spareEntries.add(entries[tile]);
        entries[tile] = noEntries;
        flagIfUniform(tile);
      }
    }
    for (int n = 0; n < count; n++) {
      enter(n, pending[n]);
    }
    double[] old = memory;
    memory = spareMemory;
    spareMemory = old;
    size = count;
    pendingCount = 0;
  }

  private void enter(int fragment, long cell) {
    key[fragment] = cell;
    for (int axis = 0; axis < 3; axis++) {
      index[3 * fragment + axis] = index(cell, axis);
    }
    int tile = (int) (cell >>> tiles.shift);
    if (entries[tile] == noEntries) {
      entries[tile] =
          spareEntries.isEmpty() ? noEntries.clone() : spareEntries.remove(spareEntries.size() - 1);
    }
    entries[tile][(int) cell & (tiles.tileSize - 1)] = fragment;
    int first = MEMORY * fragment;
    if (earlier[fragment] == NONE) {
      Arrays.fill(spareMemory, first, first + GRIP, 0);
      Arrays.fill(spareMemory, first + GRIP, first + MEMORY, Double.NaN);
    } else {
      System.arraycopy(memory, MEMORY * earlier[fragment], spareMemory, first, MEMORY);
    }
  }

  private void flagIfUniform(int tile) {
    int first = tiles.slot(tile) << tiles.shift;
    double value = tiles.values[first];
    int ni = at.end(tile, 0) - at.start(tile, 0);
    int nj = at.end(tile, 1) - at.start(tile, 1);
    int nk = at.end(tile, 2) - at.start(tile, 2);
    for (int place = 0; place < tiles.tileSize; place++) {
      boolean inBox = (place & 7) < ni && (place >> 3 & 7) < nj && place >> 6 < nk;
      if (inBox && tiles.values[first + place] != value) {
        return;
      }
    }
    if (value == 0 || value == 1) {
      tiles.flag(tile, value == 1);
    }
  }

  private void reserve(int count) {
    if (count > key.length) {
      int capacity = count + count / 4 + CHUNK;
      key = Arrays.copyOf(key, capacity);
      memory = Arrays.copyOf(memory, MEMORY * capacity);
      spareMemory = new double[MEMORY * capacity];
      index = new int[3 * capacity];
      earlier = new int[capacity];
      offset = new double[capacity];
      area = new double[capacity];
      centroid = new double[3 * capacity];
      spread = new double[9 * capacity];
    }
  }

  /** An array with {@code width} values for every fragment: the given one if it is long enough. */
  double[] fit(double[] array, int width) {
    return array.length >= width * key.length ? array : new double[width * key.length];
  }

  int[] fit(int[] array, int width) {
    return array.length >= width * key.length ? array : new int[width * key.length];
  }

  /** Makes a thread's cut cell that of a fragment. */
  void load(int fragment, CutCell cell) {
    cell.load(index[3 * fragment], index[3 * fragment + 1], index[3 * fragment + 2]);
    cell.orient(memory, MEMORY * fragment);
  }

  @Override
  public void save(State state) {
    state.put("fragments.memory", Arrays.copyOf(memory, MEMORY * size));
  }

  @Override
  public void restore(State state) {
    System.arraycopy(state.array("fragments.memory", MEMORY * size), 0, memory, 0, MEMORY * size);
  }
}
