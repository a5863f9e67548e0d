package vvof.solver.internal.band;

import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;

/** The fractions of the 3×3 or 3×3×3 cells around a cell, x fastest. */
public final class Neighborhood {
  private final Tiles tiles;
  private final Parting parting;

  /** In 2D only the middle layer, entries 9 to 17, is used; the others stay 0. */
  public final double[] values = new double[27];

  public Neighborhood(BandIndex cells) {
    tiles = cells.tiles;
    parting = cells.parting;
  }

  public void load(Band band, int cell) {
    long[][] keys = tiles.addressing.keys;
    int i = band.index[3 * cell] + Addressing.HALO;
    int j = band.index[3 * cell + 1] + Addressing.HALO;
    int k = band.index[3 * cell + 2] + Addressing.HALO;
    long left = keys[0][i - 1];
    long middle = keys[0][i];
    long right = keys[0][i + 1];
    int layers = band.dimensions - 2;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -1; y <= 1; y++) {
        long row = keys[1][j + y] + keys[2][k + z];
        int n = 13 + 3 * y + 9 * z;
        values[n - 1] = parting.seen(cell, row + left);
        values[n] = parting.seen(cell, row + middle);
        values[n + 1] = parting.seen(cell, row + right);
      }
    }
  }
}
