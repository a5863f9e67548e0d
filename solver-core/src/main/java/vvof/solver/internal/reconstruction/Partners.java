package vvof.solver.internal.reconstruction;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Face;

/**
 * Chooses the cell that shares each face's velocity with a band cell. Across a face it is the band
 * cell there. If that cell is full or empty, it is the one above or below it that holds the same
 * column's interface. Each column then weighs the same on every face between two columns; without
 * that, weights that jump from column to column meet the noise in the curvature, and leave an error
 * of first order.
 */
final class Partners {
  private Partners() {}

  /** Sets a cell's partners, for columns along an axis. */
  static void choose(BandIndex cells, int cell, int axis) {
    Band band = cells.band;
    band.columnAxis[cell] = axis;
    long[][] keys = cells.tiles.addressing.keys;
    int[] index = band.index;
    long key =
        cells.tiles.addressing.key(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]);
    int level = index[3 * cell + axis] + Addressing.HALO;
    int up = band.normal[3 * cell + axis] > 0 ? 1 : -1;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      int across = band.across(cell, face);
      int side = Face.axis(face);
      if (across <= Band.FULL && side != axis) {
        int position = index[3 * cell + side] + Addressing.HALO;
        long column = key - keys[side][position] + keys[side][position + Face.sign(face)];
        int toward = across == Band.FULL ? up : -up;
        across = cells.entry(column - keys[axis][level] + keys[axis][level + toward]);
      }
      boolean shares = across >= Band.FIRST && !cells.parting.parts(cell, across);
      band.partner[6 * cell + face] = shares || across == Band.WALL ? across : cell;
    }
  }
}
