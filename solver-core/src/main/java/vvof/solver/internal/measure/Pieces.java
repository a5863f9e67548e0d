package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.BitSet;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Gaps;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.DisjointSets;

/**
 * Counts the body's pieces and labels the band. Most bodies have one surface and no gap, which the
 * band alone shows; otherwise the {@link Regions} decide.
 */
public final class Pieces {
  /** Less than this, in cells, is a wisp and no grain. */
  private static final double SMALLEST_GRAIN = 0.1;

  /** A speck with less than this part of a cell, and of the body, is not counted. */
  static final double NEGLIGIBLE = 1e-3;

  private final BandIndex cells;
  private final Tiles tiles;
  private final Band band;

  private final DisjointSets surfaces = new DisjointSets();
  private double[] content = {};

  private final BitSet grains = new BitSet();

  /** The piece of each band cell. */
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
    if (band.size() == 0 || (labels <= 1 && !cells.parting.isActive() && isOneSurface())) {
      labels = Math.min(1, band.size());
      Arrays.fill(label, 0, band.end, 0);
    } else {
      labels = cells.parting.regions().count();
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        label[cell] = cells.parting.owner(cell);
      }
    }
    if (labels <= 1) {
      return labels == 1 || tiles.slot(0) == Tiles.FULL_SLOT ? 1 : 0;
    }
    return countLarge();
  }

  private boolean isOneSurface() {
    surfaces.reset(band.end);
    int count = band.size();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      boolean dips = false;
      for (int face = 1; face < 2 * band.dimensions; face += 2) {
        int next = band.neighbor[6 * cell + face];
        count -= next >= Band.FIRST && surfaces.union(cell, next) ? 1 : 0;
        dips |=
            Gaps.isDip(
                band.fractionAcross(cell, face - 1),
                band.fraction[cell],
                band.fractionAcross(cell, face));
      }
      int n = 3 * cell;
      if (dips
          && Gaps.anchor(tiles, band.index[n], band.index[n + 1], band.index[n + 2]) != Gaps.NONE) {
        return false;
      }
    }
    return count == 1;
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

  private int countLarge() {
    double least = NEGLIGIBLE * Math.min(1, weigh() / labels);
    int count = 0;
    for (int piece = 0; piece < labels; piece++) {
      count += content[piece] >= least ? 1 : 0;
    }
    return count;
  }
}
