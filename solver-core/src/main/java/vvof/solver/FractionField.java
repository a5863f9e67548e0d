package vvof.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.geometry.Shape;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.ShapeSampler;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.Centroids;
import vvof.solver.internal.support.Workers;

/**
 * The part of each cell that the body fills, from 0 to 1. Only tiles that the surface crosses take
 * memory. A block is given by its first cell (i, j, k) and its size (ni, nj, nk).
 */
public final class FractionField {
  /** Cells along the edge of a tile. Blocks aligned to it are the cheapest to read and to set. */
  public static final int TILE_EDGE = Addressing.TILE;

  final Tiles tiles;
  private final Grid grid;

  /** Whether nothing writes to the tiles, so that they can be shared. A copy may become live. */
  private final boolean fixed;

  private final Optional<Solids> solids;

  FractionField(Grid grid, Tiles tiles, boolean fixed) {
    this(grid, tiles, fixed, Optional.empty());
  }

  FractionField(Grid grid, Tiles tiles, boolean fixed, Optional<Solids> solids) {
    this.solids = solids;
    this.grid = grid;
    this.tiles = tiles;
    this.fixed = fixed;
  }

  /** The fractions of a shape, computed on up to {@code threads} threads. */
  public static FractionField of(Grid grid, Shape shape, int threads) {
    try (Workers workers = new Workers(threads)) {
      return new FractionField(grid, ShapeSampler.sample(grid.domain, shape, workers), true);
    }
  }

  /** Starts an empty field, to be filled from arrays. */
  public static Builder builder(Grid grid) {
    return new Builder(grid);
  }

  /** The grid that the field lives on. */
  public Grid grid() {
    return grid;
  }

  /** The solids that the body lies among, if any. Fractions stay parts of whole cells. */
  public Optional<Solids> solids() {
    return solids;
  }

  /** The fraction of one cell; {@code k} is 0 in 2D. */
  public double fraction(int i, int j, int k) {
    if (!contains(i, j, k)) {
      throw new IndexOutOfBoundsException("no cell (" + i + ", " + j + ", " + k + ")");
    }
    return tiles.get(i, j, k);
  }

  private boolean contains(int i, int j, int k) {

    return (i | j | k) >= 0 && i < grid.cells(0) && j < grid.cells(1) && k < grid.cells(2);
  }

  /** The body's volume; its area in 2D. */
  public double volume() {
    try (Workers alone = new Workers(1)) {
      return volume(alone);
    }
  }

  double volume(Workers workers) {
    return grid.domain.unitVolume() * tiles.content(workers);
  }

  /** Whether the box holds both body and surroundings. */
  public boolean hasInterface() {
    return tiles.hasInterface();
  }

  /** A copy that no simulation changes. */
  public FractionField copy() {
    return new FractionField(grid, new Tiles(tiles), false, solids);
  }

  /**
   * The same fractions on a grid with the same cell counts, but any place, size and boundaries, and
   * no solids.
   */
  public FractionField on(Grid other) {
    if (!hasCellsOf(other)) {
      throw new IllegalArgumentException("the two grids have different cell counts");
    }
    return new FractionField(
        other, (fixed ? tiles : new Tiles(tiles)).sharedOn(other.domain), true);
  }

  private boolean hasCellsOf(Grid other) {
    return other.dimensions() == grid.dimensions()
        && IntStream.range(0, 3).allMatch(axis -> grid.cells(axis) == other.cells(axis));
  }

  /**
   * The body's centroid, inside the box also if the body lies across a seam; NaN without a body.
   */
  public Vector3 centroid() {
    return Centroids.ofBody(tiles);
  }

  /** The L1 distance, Σ |C - C'| × cell volume, to a field with the same cell counts. */
  public double distanceTo(FractionField other) {
    if (!hasCellsOf(other.grid)) {
      throw new IllegalArgumentException("the two fields have different grids");
    }
    return grid.domain.unitVolume()
        * IntStream.concat(tiles.wetTiles(), other.tiles.wetTiles())
            .distinct()
            .mapToDouble(tile -> tiles.difference(other.tiles, tile))
            .sum();
  }

  /** What the tile flags say of the part of a block that lies in the grid. */
  public Fill fill(int i, int j, int k, int ni, int nj, int nk) {

    int slot = tiles.slot(tiles.addressing.tileAt(i, j, k));
    for (int z = k; z < Math.min(k + nk, grid.cells(2)); z = nextTile(z)) {
      for (int y = j; y < Math.min(j + nj, grid.cells(1)); y = nextTile(y)) {
        for (int x = i; x < Math.min(i + ni, grid.cells(0)); x = nextTile(x)) {
          if (tiles.slot(tiles.addressing.tileAt(x, y, z)) != slot) {
            return Fill.MIXED;
          }
        }
      }
    }
    return slot == Tiles.EMPTY_SLOT ? Fill.EMPTY : slot == Tiles.FULL_SLOT ? Fill.FULL : Fill.MIXED;
  }

  /** Copies a block to {@code out}, x fastest. Cells past the grid read 0. */
  public void read(int i, int j, int k, int ni, int nj, int nk, double[] out) {

    Arrays.fill(out, 0, ni * nj * nk, 0);
    int end = Math.min(i + ni, grid.cells(0));
    for (int z = k; z < Math.min(k + nk, grid.cells(2)); z++) {
      for (int y = j; y < Math.min(j + nj, grid.cells(1)); y++) {
        int row = ((z - k) * nj + y - j) * ni - i;
        for (int x = i; x < end; x = nextTile(x)) {
          int address = tiles.address(tiles.addressing.key(x, y, z));
          System.arraycopy(tiles.values, address, out, row + x, Math.min(nextTile(x), end) - x);
        }
      }
    }
  }

  private static int nextTile(int index) {
    return (index / Addressing.TILE + 1) * Addressing.TILE;
  }

  /** Fills a field block by block. Memory stays small if blocks are aligned to the tiles. */
  public static final class Builder {
    private final Grid grid;
    private Tiles tiles;

    /** Whether a field was built on these tiles, so that they must be copied before a write. */
    private boolean lent;

    private Builder(Grid grid) {
      this.grid = grid;
      tiles = new Tiles(grid.domain);
    }

    /** Sets a block from {@code values}, x fastest. Cells past the grid are ignored. */
    public Builder set(int i, int j, int k, int ni, int nj, int nk, double[] values) {
      tiles = lent ? new Tiles(tiles) : tiles;
      lent = false;
      Addressing addressing = tiles.addressing;

      double[] block = new double[tiles.tileSize];
      Addressing.CellVisitor copy =
          (x, y, z) -> {
            if (x >= i && x < i + ni && y >= j && y < j + nj && z >= k && z < k + nk) {
              block[tiles.place(x, y, z)] = values[((z - k) * nj + y - j) * ni + x - i];
            }
          };
      for (int z = k; z < Math.min(k + nk, grid.cells(2)); z = nextTile(z)) {
        for (int y = j; y < Math.min(j + nj, grid.cells(1)); y = nextTile(y)) {
          for (int x = i; x < Math.min(i + ni, grid.cells(0)); x = nextTile(x)) {
            int tile = addressing.tileAt(x, y, z);
            System.arraycopy(tiles.values, tiles.slot(tile) << tiles.shift, block, 0, block.length);
            addressing.forEachCell(tile, copy);
            tiles.put(tile, block);
          }
        }
      }
      return this;
    }

    /** The field as set so far. */
    public FractionField build() {
      lent = true;
      return new FractionField(grid, tiles, true);
    }
  }
}
