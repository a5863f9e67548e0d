package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;

/**
 * Labels the body's connected pieces by union-find. Wet cells that share a face are connected,
 * unless a gap runs between them. The band is joined first; the full cells and tiles inside are
 * visited only if that leaves more than one surface.
 */
public final class Pieces {
  /**
   * Across a gap, the two outer cells hold this much more than the inner two; in a thin film they
   * do not.
   */
  private static final double GAP_CONTRAST = 0.8;

  /** Less than this, in cells, is a wisp and no grain. */
  private static final double SMALLEST_GRAIN = 0.1;

  /** A speck with less than this part of a cell, and of the body, is not counted. */
  private static final double NEGLIGIBLE = 1e-3;

  public record Measured(double volume, SurfaceSums surface) {}

  private final BandIndex cells;
  private final Tiles tiles;
  private final Band band;

  /** Nodes: band entries, then places in the pool, then full tiles. */
  private int[] parent = {};

  private int[] fullTiles = {};
  private double[] content = {};
  private double leastCounted;
  private final BitSet grains = new BitSet();

  /** The piece of each band cell, numbered in the band's order. */
  public int[] label = {};

  /** The number of labels, specks included. */
  public int labels;

  public Pieces(BandIndex cells) {
    this.cells = cells;
    tiles = cells.tiles;
    band = cells.band;
  }

  /** Labels the band, and returns the number of pieces. */
  public int count() {
    label = band.fit(label, 1);
    resetNodes(0, band.end);
    int surfaces = band.size();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      for (int face = 1; face < 2 * band.dimensions; face += 2) {
        int next = band.neighbor[6 * cell + face];
        if (next >= Band.FIRST && !isGap(cell, next, face) && union(cell, next)) {
          surfaces--;
        }
      }
    }
    if (surfaces > 1) {
      joinInterior();
    }
    labels = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      int root = find(cell);
      label[cell] = root == cell ? labels++ : label[root];
    }
    if (labels <= 1) {
      return labels == 1 || tiles.slot(0) == Tiles.FULL_SLOT ? 1 : 0;
    }
    return countLarge();
  }

  /** Two cells that hold a whole cell of empty space, between two much fuller ones. */
  private boolean isGap(int cell, int next, int face) {
    double[] c = band.fraction;
    double before = c[band.neighbor[6 * cell + face - 1]];
    double after = c[band.neighbor[6 * next + face]];
    double inner = c[cell] + c[next];
    return inner < 1 && Math.min(before, after) >= 0.5 && before + after - inner > GAP_CONTRAST;
  }

  /** Sums a lower bound of each piece's volume in cells, and returns the total. */
  private double weigh() {
    content = content.length >= labels ? content : new double[2 * labels];
    Arrays.fill(content, 0, labels, 0);
    double total = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double amount = band.fraction[cell];
      for (int face = 0; face < 2 * band.dimensions; face++) {
        amount += band.neighbor[6 * cell + face] == Band.FULL ? 1 : 0;
      }
      content[label[cell]] += amount;
      total += amount;
    }
    return total;
  }

  /** After {@link #count}, notes the grains: pieces of a few cells, too small to have a shape. */
  public void markUnresolved() {
    weigh();
    grains.clear();
    for (int piece = 0; piece < labels; piece++) {
      grains.set(piece, content[piece] > SMALLEST_GRAIN && content[piece] <= 1 << band.dimensions);
    }
  }

  /** Whether a piece was a grain when they were last marked. */
  public boolean isUnresolved(int piece) {
    return grains.get(piece);
  }

  /** After {@link #count}, whether it counted a label. */
  boolean isCounted(int piece) {
    return labels == 1 || content[piece] >= leastCounted;
  }

  private int countLarge() {
    leastCounted = NEGLIGIBLE * Math.min(1, weigh() / labels);

    int count = 0;
    for (int piece = 0; piece < labels; piece++) {
      count += isCounted(piece) ? 1 : 0;
    }
    return count;
  }

  /** Measures the pieces of a reconstructed band, the largest first. */
  public List<Measured> measure() {
    count();
    double[] volumes = volumes();
    SurfaceSums[] sums = new SurfaceSums[labels];
    Arrays.setAll(sums, piece -> new SurfaceSums());
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      sums[label[cell]].add(band, cell);
    }
    return IntStream.range(0, labels)
        .filter(this::isCounted)
        .mapToObj(piece -> new Measured(volumes[piece] * band.domain.unitVolume(), sums[piece]))
        .sorted(Comparator.comparingDouble(Measured::volume).reversed())
        .toList();
  }

  /** The volume under each label, in units of {@link Domain#unitVolume}. */
  private double[] volumes() {

    double[] volumes = new double[labels];
    if (labels == 0) {
      return volumes;
    }
    joinInterior();
    for (int tile : fullTiles) {
      volumes[label[find(tileNode(tile))]] += tiles.content(tile);
    }
    for (int rank = 0; rank < tiles.storedCount(); rank++) {
      tiles.addressing.forEachCell(
          tiles.storedTile(rank),
          (i, j, k) -> {
            long key = tiles.addressing.key(i, j, k);
            if (cells.entry(key) != Band.EMPTY) {
              volumes[label[find(node(key))]] += tiles.get(key) * band.domain.metric(i + 0.5);
            }
          });
    }
    return volumes;
  }

  private void joinInterior() {
    Addressing addressing = tiles.addressing;
    fullTiles = tiles.fullTiles().toArray();
    resetNodes(band.end, band.end + tiles.values.length + fullTiles.length);
    for (int tile : fullTiles) {
      for (int face = 1; face < 2 * band.dimensions; face += 2) {
        int next = addressing.tileAcross(tile, face);
        if (tiles.slot(next) == Tiles.FULL_SLOT) {
          union(tileNode(tile), tileNode(next));
        }
      }
    }
    for (int rank = 0; rank < tiles.storedCount(); rank++) {
      joinRows(tiles.storedTile(rank));
    }
  }

  /** Joins each row of a tile to the rows after it, and to those before it in a full tile. */
  private void joinRows(int tile) {
    Addressing at = tiles.addressing;
    int i = at.start(tile, 0);
    int length = at.end(tile, 0) - i;
    int firstJ = at.start(tile, 1);
    int firstK = at.start(tile, 2);
    int endJ = at.end(tile, 1);
    int endK = at.end(tile, 2);
    for (int k = firstK; k < endK; k++) {
      for (int j = firstJ; j < endJ; j++) {
        long row = at.key(i, j, k);
        joinAlong(row, length);
        joinAcross(row + length - 1, at.key(i + length, j, k), 1);
        for (int face = 0; face < 2 * band.dimensions; face++) {
          long other = at.keyAcross(i, j, k, face);
          if (face % 2 == 1
              ? face > 1
              : tiles.slot((int) (other >>> tiles.shift)) == Tiles.FULL_SLOT) {
            joinAcross(row, other, face == 0 ? 1 : length);
          }
        }
      }
    }
  }

  private void joinAlong(long row, int length) {
    int address = tiles.address(row);
    for (int n = 1; n < length; n++) {
      if (areJoined(cells.entryAt(address + n - 1), cells.entryAt(address + n))) {
        union(node(row + n - 1), node(row + n));
      }
    }
  }

  /** Where both rows are full, the first pair of cells joins the whole run. */
  private void joinAcross(long row, long other, int length) {
    int address = tiles.address(row);
    int otherAddress = tiles.address(other);
    boolean inRun = false;
    for (int n = 0; n < length; n++) {
      int entry = cells.entryAt(address + n);
      int next = cells.entryAt(otherAddress + n);
      boolean full = entry == Band.FULL && next == Band.FULL;
      if (!(full && inRun) && areJoined(entry, next)) {
        union(node(row + n), node(other + n));
      }
      inRun = full;
    }
  }

  /** Whether one of two neighbours is full and the other wet. */
  private static boolean areJoined(int entry, int next) {
    return Math.min(entry, next) == Band.FULL;
  }

  private int node(long key) {
    int entry = cells.entry(key);
    if (entry >= Band.FIRST) {
      return entry;
    }
    int tile = (int) (key >>> tiles.shift);
    return tiles.slot(tile) == Tiles.FULL_SLOT ? tileNode(tile) : band.end + tiles.address(key);
  }

  private int tileNode(int tile) {
    return band.end + tiles.values.length + Arrays.binarySearch(fullTiles, tile);
  }

  private void resetNodes(int from, int to) {
    if (parent.length < to) {
      parent = Arrays.copyOf(parent, to + to / 4);
    }
    for (int node = from; node < to; node++) {
      parent[node] = node;
    }
  }

  private int find(int node) {
    int current = node;
    while (parent[current] != current) {
      parent[current] = parent[parent[current]];
      current = parent[current];
    }
    return current;
  }

  /** The lower root wins, so every piece's root is its first band cell. */
  private boolean union(int a, int b) {
    int first = find(a);
    int second = find(b);
    parent[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
