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

  /** Empties or fills the wisps, and returns the volume that took away, in cells. */
  double removeWisps() {
    cured = band.fit(cured, 1);
    workers.run(Band.FIRST, band.end, Band.CHUNK, findLeaving);
    IntList all = IntList.mergeSorted(leaving);
    double removed = 0;
    for (int n = 0; n < all.size(); n++) {
      int cell = all.get(n);
      double pure = cured[cell];
      removed += (band.fraction[cell] - pure) * band.metric(cell);
      cells.set(cell, pure);
    }
    return removed;
  }

  private void findLeaving(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double fraction = band.fraction[cell];
      if (wisps != null && fraction > 0 && fraction < 1) {
        fraction = wisps.cured(cell);
      }
      if (fraction == 0 || fraction == 1) {
        cured[cell] = fraction;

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
