package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.reconstruction.Stencil;
import vvof.solver.internal.support.Workers;

/**
 * Reconstructs a field one block at a time, for a {@link Census}. A band takes some 300 bytes for
 * each cell, so that of a whole scan would not fit in memory.
 */
public final class Blocks {
  /** A block's side in cells, in 3D and in 2D: whole tiles, and about a million cells. */
  private static final int SIDE = 96;

  private static final int PLANAR_SIDE = 1024;

  /** The cells around a block that its heights and fits may read. */
  private static final int MARGIN = Addressing.TILE;

  private final Tiles tiles;
  private final Domain domain;
  private final int[] sides = new int[3];

  /** The blocks have the walls of {@code domain}, which has the cells of the tiles. */
  public Blocks(Tiles tiles, Domain domain) {
    this.tiles = tiles;
    this.domain = domain;
    int side = domain.dimensions() == 2 ? PLANAR_SIDE : SIDE;
    Arrays.setAll(sides, axis -> domain.wall(2 * axis).isPeriodic() ? domain.cells(axis) : side);
  }

  /** Tells {@code progress} the part that is done after each block. */
  public void addSurfaces(Census census, Workers workers, DoubleConsumer progress) {
    Addressing at = tiles.addressing;
    int[] firstTiles =
        tiles
            .wetTiles()
            .map(tile -> at.tileAt(blockStart(tile, 0), blockStart(tile, 1), blockStart(tile, 2)))
            .distinct()
            .toArray();
    for (int n = 0; n < firstTiles.length; n++) {
      addBlock(firstTiles[n], census, workers);
      progress.accept((n + 1.0) / firstTiles.length);
    }
  }

  private int blockStart(int tile, int axis) {
    return tiles.addressing.start(tile, axis) / sides[axis] * sides[axis];
  }

  private void addBlock(int firstTile, Census census, Workers workers) {
    int[] start = new int[3];
    int[] low = new int[3];
    int[] end = new int[3];
    Arrays.setAll(start, axis -> tiles.addressing.start(firstTile, axis));
    Arrays.setAll(low, axis -> Math.max(0, start[axis] - MARGIN));
    Arrays.setAll(end, axis -> Math.min(domain.cells(axis), start[axis] + sides[axis] + MARGIN));
    BandIndex cells = new BandIndex(tiles.part(domain.part(low, end), low), workers);
    cells.parting.enable();
    Band band = new LiveSurface(cells, workers, Stencil.LOCAL).curved().band;
    int[] index = new int[3];
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      boolean inside = true;
      for (int axis = 0; axis < 3; axis++) {
        index[axis] = low[axis] + band.index[3 * cell + axis];
        inside &= index[axis] >= start[axis] && index[axis] < start[axis] + sides[axis];
      }
      if (inside) {
        census.addSurface(band, cell, index[0], index[1], index[2]);
      }
    }
  }
}
