package vvof.solver.internal.grid;

/** The fractions of a tile with one layer of cells all round, mirrored or wrapped past the box. */
public final class PaddedTile {
  private static final int SIDE = Addressing.TILE + 2;

  /** What a step along each axis adds to a place in {@link #values}. */
  public static final int Y = SIDE;

  public static final int Z = SIDE * SIDE;

  public final double[] values = new double[SIDE * SIDE * SIDE];

  private final Tiles tiles;

  @FunctionalInterface
  public interface Visitor {
    void visit(int i, int j, int k, int place);
  }

  public PaddedTile(Tiles tiles) {
    this.tiles = tiles;
  }

  /** Visits the wet cells of every tile but those deep inside the body, with values loaded. */
  public void forEachWetCell(Visitor visitor) {
    tiles.wetTiles().filter(tile -> !isDeep(tile)).forEach(tile -> visit(tile, visitor));
  }

  /** Whether a tile and all around it are full, and none of it lies at the box's sides. */
  private boolean isDeep(int tile) {
    Addressing at = tiles.addressing;
    for (int axis = 0; axis < at.domain.dimensions(); axis++) {
      if (at.start(tile, axis) == 0 || at.end(tile, axis) == at.domain.cells(axis)) {
        return false;
      }
    }
    for (int near = 0; near < 27; near++) {
      int i = at.start(tile, 0) + Addressing.TILE * (near % 3 - 1);
      int j = at.start(tile, 1) + Addressing.TILE * (near / 3 % 3 - 1);
      int k = at.start(tile, 2) + Addressing.TILE * (near / 9 - 1);
      if (tiles.slot(at.tileAt(i, j, k)) != Tiles.FULL_SLOT) {
        return false;
      }
    }
    return true;
  }

  private void visit(int tile, Visitor visitor) {
    Addressing at = tiles.addressing;
    int i0 = at.start(tile, 0);
    int j0 = at.start(tile, 1);
    int k0 = at.start(tile, 2);
    int ni = at.end(tile, 0) - i0;
    int nj = at.end(tile, 1) - j0;
    int nk = at.end(tile, 2) - k0;
    for (int k = 0; k < nk + 2; k++) {
      for (int j = 0; j < nj + 2; j++) {
        int row = Y * j + Z * k;
        values[row] = tiles.get(i0 - 1, j0 + j - 1, k0 + k - 1);
        System.arraycopy(
            tiles.values, tiles.address(at.key(i0, j0 + j - 1, k0 + k - 1)), values, row + 1, ni);
        values[row + ni + 1] = tiles.get(i0 + ni, j0 + j - 1, k0 + k - 1);
      }
    }
    for (int k = 0; k < nk; k++) {
      for (int j = 0; j < nj; j++) {
        int row = 1 + Y * (j + 1) + Z * (k + 1);
        for (int i = 0; i < ni; i++) {
          if (values[row + i] > 0) {
            visitor.visit(i0 + i, j0 + j, k0 + k, row + i);
          }
        }
      }
    }
  }
}
