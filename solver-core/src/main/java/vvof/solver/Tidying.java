package vvof.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Ends a step: removes {@link Wisps} if asked, and lists the band again. */
final class Tidying {
  private final BandIndex cells;

  private final Band band;
  private final Workers workers;
  private final @Nullable Wisps wisps;
  private double[] cured = {};

  /** The cells that are pure, or about to be made so. */
  private final IntList[] leaving;

  private final Workers.Task findLeaving = this::findLeaving;

  Tidying(BandIndex cells, Workers workers, @Nullable Wisps wisps) {
    this.cells = cells;
    this.workers = workers;
    this.wisps = wisps;
    band = cells.band;
    leaving = new IntList[workers.count()];
    Arrays.setAll(leaving, worker -> new IntList());
  }

  /** Brings all fractions within [0, 1], cures the wisps, and returns the volume lost, in cells. */
  double removeWisps() {
    cured = band.fit(cured, 1);
    workers.run(Band.FIRST, band.end, Band.CHUNK, findLeaving);
    IntList all = IntList.mergeSorted(leaving);
    double removed = 0;
    for (int n = 0; n < all.size(); n++) {
      int cell = all.get(n);
      double pure = cured[cell];
      double excess = (band.fraction[cell] - pure) * band.metric(cell);
      boolean strayed = band.fraction[cell] < 0 || band.fraction[cell] > 1;
      removed += strayed && handOn(cell, excess) ? 0 : excess;
      cells.set(cell, pure);
    }
    return removed;
  }

  /**
   * Gives what a cell holds past 0 or 1 to its neighbour nearest to half full, if that has room. A
   * cell that empties in a step still dilates; clipping that away would be an error of first order.
   */
  private boolean handOn(int cell, double excess) {
    int best = Band.EMPTY;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      int other = band.neighbor[6 * cell + face];
      boolean stays = other >= Band.FIRST && cured[other] > 0 && cured[other] < 1;
      best = stays && Math.abs(cured[other] - 0.5) < Math.abs(cured[best] - 0.5) ? other : best;
    }
    double sum = band.fraction[best] + excess / band.metric(best);
    boolean fits = best != Band.EMPTY && sum > Tiles.ROUNDING && sum < 1 - Tiles.ROUNDING;
    if (fits) {
      cells.set(best, sum);
    }
    return fits;
  }

  private void findLeaving(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double fraction = Tiles.snap(band.fraction[cell]);
      if (wisps != null && fraction > 0 && fraction < 1) {
        fraction = wisps.cured(cell);
      }
      cured[cell] = fraction;
      if (fraction == 0 || fraction == 1) {

        leaving[worker].add(cell);
      }
    }
  }

  /** Drops the cells that {@link #removeWisps} found or made pure. */
  void relist() {
    IntList all = leaving[0];
    for (int n = 0; n < all.size(); n++) {
      cells.settle(all.get(n));
    }
    all.clear();
    cells.list();
  }
}
