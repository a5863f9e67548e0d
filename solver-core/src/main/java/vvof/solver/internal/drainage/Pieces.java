package vvof.solver.internal.drainage;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.support.Workers;

/**
 * The pieces of both phases, and so which menisci are free. One between the body at the outlet and
 * the surroundings at the inlet feels the held pressure. All those between any other two pieces are
 * tied: together they keep their volume, at a pressure of their own.
 */
final class Pieces {
  /** The tie of a free meniscus. */
  static final long UNTIED = -1;

  private final Fragments all;
  private final Phase body;
  private final Phase surroundings;
  private final BitSet changed = new BitSet();
  private final Map<Long, Integer> numbers = new HashMap<>();

  Pieces(Fragments all, Ports ports, Passages passages, Workers workers) {
    this.all = all;
    Tiles tiles = all.tiles;
    Tiles open = all.substrate.solids.openTiles();
    body = new Phase(tiles, tiles::get, passages, ports::isAtOutlet, ports::isAtInlet, workers);
    surroundings =
        new Phase(
            tiles,
            cell -> open.get(cell) - tiles.get(cell),
            passages,
            ports::isAtInlet,
            ports::isAtOutlet,
            workers);
    changed.set(0, tiles.addressing.tileCount());
  }

  void changed(long cell) {
    changed.set((int) (cell >>> all.tiles.shift));
  }

  private void update() {
    if (!changed.isEmpty()) {
      body.update(changed);
      surroundings.update(changed);
      changed.clear();
    }
  }

  Phase body() {
    update();
    return body;
  }

  Phase surroundings() {
    update();
    return surroundings;
  }

  /** The pair of pieces that the fragment in a cell lies between, as one number. */
  long tie(long cell) {
    update();
    return (long) body.label(cell) << Integer.SIZE | Integer.toUnsignedLong(outside(cell));
  }

  private int outside(long cell) {
    if (surroundings.isIn(cell)) {
      return surroundings.label(cell);
    }
    for (int face = 0; face < 2 * all.domain.dimensions(); face++) {
      long other = all.beside(cell, face);
      if (surroundings.isIn(other) && !body.isIn(other)) {
        return surroundings.label(other);
      }
    }
    return Phase.FREE;
  }

  /** Numbers the ties of the fragments that move, and counts them. The rest get that count. */
  int label(int[] piece, LongPredicate moves) {
    numbers.clear();
    for (int n = 0; n < all.size; n++) {
      long tie = moves.test(all.key(n)) ? tie(all.key(n)) : UNTIED;
      piece[n] = tie == UNTIED ? -1 : numbers.computeIfAbsent(tie, first -> numbers.size());
    }
    for (int n = 0; n < all.size; n++) {
      piece[n] = piece[n] < 0 ? numbers.size() : piece[n];
    }
    return numbers.size();
  }
}
