package vvof.solver.internal.drainage;

import java.util.TreeMap;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * A state that a trial can be undone to. Only a fragment holds both phases, so it is kept as the
 * fragments' volumes and memories, and a bit for each other cell.
 */
final class Kept implements Stateful {
  private static final String PREFIX = "kept.";
  private static final String WET = "wet";
  private static final String PARTS = "parts";

  /** The bits in each stored number. */
  private static final int WORD = 32;

  private final Fragments all;
  private final Tiles tiles;
  private final State state = new State(new TreeMap<>());

  Kept(Fragments all) {
    this.all = all;
    tiles = all.tiles;
  }

  /** Keeps the present state, all of whose fragments must be listed. */
  void keep() {
    double[] wet = new double[tiles.addressing.tileCount() * (tiles.tileSize / WORD)];
    for (int word = 0; word < wet.length; word++) {
      int bits = 0;
      for (int bit = 0; bit < WORD; bit++) {
        bits |= tiles.get((long) WORD * word + bit) > 0 ? 1 << bit : 0;
      }
      wet[word] = bits;
    }
    double[] parts = new double[2 * all.size];
    for (int n = 0; n < all.size; n++) {
      parts[2 * n] = (double) all.key(n);
      parts[2 * n + 1] = all.volume(n);
    }
    state.put(WET, wet);
    state.put(PARTS, parts);
    all.save(state);
  }

  void undo(Scope scope) {
    scope.showAll();
    double[] wet = state.array(WET);
    for (int tile = 0; tile < tiles.addressing.tileCount(); tile++) {
      tiles.addressing.forEachCell(
          tile,
          (i, j, k) -> {
            long cell = tiles.addressing.key(i, j, k);
            boolean isWet = ((int) wet[(int) (cell / WORD)] >> (int) (cell % WORD) & 1) == 1;
            all.set(cell, isWet ? all.substrate.solids.open(cell) : 0);
          });
    }
    double[] parts = state.array(PARTS);
    for (int n = 0; n < parts.length; n += 2) {
      all.set((long) parts[n], parts[n + 1]);
    }
    scope.rescan();
    all.restore(state);
  }

  @Override
  public void save(State checkpoint) {
    state.arrays().forEach((name, values) -> checkpoint.put(PREFIX + name, values));
  }

  @Override
  public void restore(State checkpoint) {
    state.arrays().replaceAll((name, values) -> checkpoint.array(PREFIX + name));
  }
}
