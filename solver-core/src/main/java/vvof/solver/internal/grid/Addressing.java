package vvof.solver.internal.grid;

/**
 * Numbers the cells tile by tile. A cell's key is {@code tile << shift | place in the tile}, and it
 * is a sum of one table entry per axis. The tables reach past the box, mirrored at walls and
 * wrapped at periodic seams, so no stencil needs to know of tile edges or boundaries.
 */
public final class Addressing {
  /** Cells along a tile's edge. */
  public static final int TILE = 8;

  /** How far past the box the tables reach. */
  public static final int HALO = 16;

  /** log2 of the cells in a tile. */
  final int shift;

  /** {@code keys[axis][index + HALO]}. */
  public final long[][] keys = new long[3][];

  public final Domain domain;
  private final int[] tiles = new int[3];

  Addressing(Domain domain) {
    this.domain = domain;
    shift = 3 * domain.dimensions();
    long tileStride = 1;
    for (int axis = 0; axis < 3; axis++) {
      tiles[axis] = tilesFor(domain.cells(axis));
      keys[axis] = new long[domain.cells(axis) + 2 * HALO];
      for (int n = 0; n < keys[axis].length; n++) {
        int index = fold(axis, n - HALO);
        keys[axis][n] =
            ((index / TILE * tileStride) << shift) + ((long) (index % TILE) << (3 * axis));
      }
      tileStride *= tiles[axis];
    }
  }

  public static int tilesFor(int cells) {
    return (cells + TILE - 1) / TILE;
  }

  /** The index inside the box that an index outside it stands for. */
  public int fold(int axis, int index) {
    int cells = domain.cells(axis);
    if (index >= 0 && index < cells) {
      return index;
    }
    if (domain.wall(2 * axis).isPeriodic()) {
      return Math.floorMod(index, cells);
    }
    int folded = Math.floorMod(index, 2 * cells);
    return folded < cells ? folded : 2 * cells - 1 - folded;
  }

  /** Whether an index lies past a wall, as opposed to inside the box or across a seam. */
  public boolean isPastWall(int axis, int index) {
    return (index < 0 || index >= domain.cells(axis)) && !domain.wall(2 * axis).isPeriodic();
  }

  public long key(int i, int j, int k) {
    return keys[0][i + HALO] + keys[1][j + HALO] + keys[2][k + HALO];
  }

  /** The key of the cell across a face, numbered 2 axis + (0 or 1). */
  public long keyAcross(int i, int j, int k, int face) {
    int step = Face.sign(face);
    return face < 2 ? key(i + step, j, k) : face < 4 ? key(i, j + step, k) : key(i, j, k + step);
  }

  public int tileCount() {
    return tiles[0] * tiles[1] * tiles[2];
  }

  public int tileAt(int i, int j, int k) {
    return (int) (key(i, j, k) >>> shift);
  }

  /** The index of a tile's first cell along an axis. */
  public int start(int tile, int axis) {
    int position = axis == 0 ? tile % tiles[0] : tile / tiles[0];
    return TILE * (axis == 0 ? position : axis == 1 ? position % tiles[1] : position / tiles[1]);
  }

  /** The index after a tile's last cell along an axis; the box may cut the tile short. */
  public int end(int tile, int axis) {
    return Math.min(start(tile, axis) + TILE, domain.cells(axis));
  }

  /** Whether the box cuts none of a tile's cells off. */
  boolean isWhole(int tile) {
    for (int axis = 0; axis < domain.dimensions(); axis++) {
      if (start(tile, axis) + TILE > domain.cells(axis)) {
        return false;
      }
    }
    return true;
  }

  /** The tile across a face of a tile: itself at a wall. */
  public int tileAcross(int tile, int face) {
    long key = 0;
    for (int axis = 0; axis < 3; axis++) {
      int index = start(tile, axis);
      if (axis == Face.axis(face)) {
        index = face % 2 == 0 ? index - 1 : end(tile, axis);
      }
      key += keys[axis][index + HALO];
    }
    return (int) (key >>> shift);
  }

  public void forEachCell(int tile, CellVisitor visitor) {
    forEachCell(
        start(tile, 0),
        end(tile, 0),
        start(tile, 1),
        end(tile, 1),
        start(tile, 2),
        end(tile, 2),
        visitor);
  }

  /** Only the cells with an index along an axis, if the tile has any. */
  public void forEachCellInLayer(int tile, int axis, int layer, CellVisitor visitor) {
    int[] low = {start(tile, 0), start(tile, 1), start(tile, 2)};
    int[] high = {end(tile, 0), end(tile, 1), end(tile, 2)};
    low[axis] = Math.max(low[axis], layer);
    high[axis] = Math.min(high[axis], layer + 1);
    forEachCell(low[0], high[0], low[1], high[1], low[2], high[2], visitor);
  }

  private static void forEachCell(
      int i0, int i1, int j0, int j1, int k0, int k1, CellVisitor visitor) {
    for (int k = k0; k < k1; k++) {
      for (int j = j0; j < j1; j++) {
        for (int i = i0; i < i1; i++) {
          visitor.visit(i, j, k);
        }
      }
    }
  }

  @FunctionalInterface
  public interface CellVisitor {
    void visit(int i, int j, int k);
  }
}
