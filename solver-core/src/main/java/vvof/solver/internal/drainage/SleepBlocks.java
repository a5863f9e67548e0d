package vvof.solver.internal.drainage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import vvof.solver.internal.grid.Addressing;

/** Cubes of four cells a side, which sleep and wake together. Eight numbers go to each tile. */
final class SleepBlocks {
  static final int SIDE = 4;

  /** A step changes a cell beside a moving one, and the fit there reaches two more. */
  private static final int REACH = 3;

  private final Addressing at;
  private final int shift;

  /** For each axis and block along it: what those within reach add to a block's number. */
  private final int[][][] near = new int[3][][];

  SleepBlocks(Addressing at) {
    this.at = at;
    shift = 3 * at.domain.dimensions();
    for (int axis = 0; axis < 3; axis++) {
      long[] keys = at.keys[axis];
      int cells = at.domain.cells(axis);
      near[axis] = new int[(cells + SIDE - 1) / SIDE][];
      Arrays.setAll(
          near[axis],
          n ->
              IntStream.range(SIDE * n - REACH, Math.min(SIDE * (n + 1), cells) + REACH)
                  .map(index -> of(keys[index + Addressing.HALO]))
                  .distinct()
                  .toArray());
    }
  }

  int count() {
    return 8 * at.tileCount();
  }

  /** The block of the cell with a key. */
  int of(long cell) {
    int place = (int) cell & ((1 << shift) - 1);
    return (int) (cell >>> shift) << 3 | (place >> 2 & 1) | (place >> 4 & 2) | (place >> 6 & 4);
  }

  private int start(int block, int axis) {
    return at.start(block >> 3, axis) + SIDE * (block >> axis & 1);
  }

  void forEachCell(int block, LongConsumer visitor) {
    int i0 = start(block, 0);
    int j0 = start(block, 1);
    int k0 = start(block, 2);
    for (int k = k0; k < Math.min(k0 + SIDE, at.domain.cells(2)); k++) {
      for (int j = j0; j < Math.min(j0 + SIDE, at.domain.cells(1)); j++) {
        for (int i = i0; i < Math.min(i0 + SIDE, at.domain.cells(0)); i++) {
          visitor.accept(at.key(i, j, k));
        }
      }
    }
  }

  /** These blocks and all within reach of them. */
  BitSet around(BitSet blocks) {
    BitSet wider = new BitSet();
    for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
      int[] alongX = near[0][start(block, 0) / SIDE];
      int[] alongY = near[1][start(block, 1) / SIDE];
      for (int z : near[2][start(block, 2) / SIDE]) {
        for (int y : alongY) {
          for (int x : alongX) {
            wider.set(x + y + z);
          }
        }
      }
    }
    return wider;
  }
}
