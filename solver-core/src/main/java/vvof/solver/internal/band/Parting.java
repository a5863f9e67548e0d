package vvof.solver.internal.band;

import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.grid.Tiles;

/**
 * Hides the pieces from each other, where that is asked for: heights, normals, fits and face
 * velocities then take another piece's cells for empty, however near they are.
 */
public final class Parting {
  private final Tiles tiles;
  private final Band band;
  private final Regions regions;
  private boolean wanted;
  private boolean known;
  private boolean active;

  /** The label of each band cell. */
  private int[] owner = {};

  Parting(Tiles tiles, Band band) {
    this.tiles = tiles;
    this.band = band;
    regions = new Regions(tiles);
  }

  /** Parts the pieces from the next {@link #update} on. */
  public void enable() {
    wanted = true;
  }

  void forget() {
    known = false;
    active = false;
  }

  /** The labels of the present field. Not to be asked for in mid-step. */
  public Regions regions() {
    if (!known) {
      regions.find();
      owner = band.fit(owner, 1);
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        int n = 3 * cell;
        owner[cell] =
            regions.label(
                tiles.addressing.key(band.index[n], band.index[n + 1], band.index[n + 2]));
      }
      known = true;
    }
    return regions;
  }

  /** After {@link #regions}, the label of a band cell. */
  public int owner(int cell) {
    return owner[cell];
  }

  /** Call before a reconstruction. */
  public void update() {
    active = wanted && regions().count() > 1;
    for (int cell = Band.FIRST; active && cell < band.end; cell++) {
      int n = 3 * cell;
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        boolean foreign =
            across == Band.FULL
                ? hides(
                    cell,
                    tiles.addressing.keyAcross(
                        band.index[n], band.index[n + 1], band.index[n + 2], face))
                : parts(cell, across);
        band.foreign[cell] |= foreign ? 1 << face : 0;
      }
    }
  }

  public boolean isActive() {
    return active;
  }

  /** Whether an entry is a band cell of another piece than {@code cell}'s. */
  public boolean parts(int cell, int entry) {
    return active && entry >= Band.FIRST && owner[entry] != owner[cell];
  }

  /** Whether the cell with a key holds another piece than {@code cell}'s. */
  public boolean hides(int cell, long key) {
    return active && tiles.get(key) > 0 && regions.label(key) != owner[cell];
  }

  /** The fraction that a band cell sees at a key. */
  public double seen(int cell, long key) {
    return hides(cell, key) ? 0 : tiles.get(key);
  }
}
