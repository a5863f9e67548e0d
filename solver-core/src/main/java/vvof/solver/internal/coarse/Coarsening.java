package vvof.solver.internal.coarse;

import vvof.solver.internal.grid.Tiles;

/** A 3D field on cells that are some power of two larger, up to a tile. */
final class Coarsening {
  private Coarsening() {}

  /** A cell count that the factor does not divide is rounded up, by the field's mirror image. */
  static Tiles of(Tiles fine, int factor) {
    Tiles coarse = new Tiles(fine.addressing.domain.coarser(factor));
    double[] block = new double[coarse.tileSize];
    for (int tile = 0; tile < coarse.addressing.tileCount(); tile++) {
      coarse.addressing.forEachCell(
          tile,
          (i, j, k) ->
              block[coarse.place(i, j, k)] =
                  mean(fine, factor, factor * i, factor * j, factor * k));
      coarse.put(tile, block);
    }
    return coarse;
  }

  private static double mean(Tiles fine, int factor, int i, int j, int k) {
    int slot = fine.slot(fine.addressing.tileAt(i, j, k));
    if (slot <= Tiles.FULL_SLOT) {
      return slot;
    }
    double sum = 0;
    for (int z = k; z < k + factor; z++) {
      for (int y = j; y < j + factor; y++) {
        for (int x = i; x < i + factor; x++) {
          sum += fine.get(x, y, z);
        }
      }
    }
    return sum / (factor * factor * factor);
  }
}
