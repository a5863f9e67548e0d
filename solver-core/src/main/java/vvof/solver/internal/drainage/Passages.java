package vvof.solver.internal.drainage;

import org.jspecify.annotations.Nullable;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.support.Workers;

/** The faces between open cells that the solids shut, as a wall thinner than a cell does. */
final class Passages {
  /** By tile and cell, a bit for each axis along which the face to the next cell is shut. */
  private final byte[] @Nullable [] shut;

  private final Tiles open;

  Passages(SolidField solids, Workers workers) {
    open = solids.openTiles();
    shut = new byte[open.addressing.tileCount()][];
    workers.run(
        0,
        open.storedCount(),
        8,
        (worker, from, to) -> {
          CutCell scratch = new CutCell(solids);
          for (int rank = from; rank < to; rank++) {
            find(solids, open.storedTile(rank), scratch);
          }
        });
  }

  private void find(SolidField solids, int tile, CutCell scratch) {
    Addressing at = open.addressing;
    byte[] bits = new byte[open.tileSize];
    at.forEachCell(
        tile,
        (i, j, k) -> {
          for (int axis = 0; isCut(open.get(i, j, k)) && axis < at.domain.dimensions(); axis++) {
            int face = 2 * axis + 1;
            if (isCut(open.get(at.keyAcross(i, j, k, face)))
                && solids.aperture(i, j, k, face, scratch) == 0) {
              bits[open.place(i, j, k)] |= (byte) (1 << axis);
              shut[tile] = bits;
            }
          }
        });
  }

  private static boolean isCut(double open) {
    return open > 0 && open < 1;
  }

  /** Whether the face from a tile's cell to the next along an axis lets anything through. */
  boolean leadsOn(int tile, int place, int axis) {
    byte[] bits = shut[tile];
    return bits == null || (bits[place] >> axis & 1) == 0;
  }
}
