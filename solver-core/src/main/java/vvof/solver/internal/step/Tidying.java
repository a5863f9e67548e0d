package vvof.solver.internal.step;

import java.util.Arrays;
import java.util.List;
import vvof.solver.internal.advection.Driver;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/** Ends a step: brings the fractions within bounds, removes fragments, and lists the band again. */
public final class Tidying {
  /** Finds what the grid cannot hold. */
  public interface Cure {
    /** What a partly filled cell should hold: its own fraction, or 0 or 1 if it is a fragment. */
    double cured(int cell);
  }

  private final BandIndex cells;
  private final Band band;
  private final Workers workers;
  private final Tally tally;
  private final Cure[] cures;
  private double[] cured = {};

  /** The cells that are pure, or about to be made so. */
  private final IntList[] leaving;

  private final Workers.Task findLeaving = this::findLeaving;

  public Tidying(Body body, List<Cure> cures) {
    this.cures = cures.toArray(Cure[]::new);
    cells = body.cells();
    workers = body.workers();
    tally = body.tally();
    band = cells.band;
    leaving = new IntList[workers.count()];
    Arrays.setAll(leaving, worker -> new IntList());
  }

  void apply(Driver[] drivers) {
    tally.removedVolume += removeWisps();
    for (Driver driver : drivers) {
      driver.correct();
    }
    tally.addPath(band);
    relist();
  }

  /** Brings all fractions within [0, 1], cures the wisps, and returns the volume lost, in cells. */
  private double removeWisps() {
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
      for (int n = 0; n < cures.length && fraction > 0 && fraction < 1; n++) {
        fraction = cures[n].cured(cell);
      }
      cured[cell] = fraction;
      if (fraction == 0 || fraction == 1) {

        leaving[worker].add(cell);
      }
    }
  }

  /** Drops the cells that {@link #removeWisps} found or made pure. */
  private void relist() {
    IntList all = leaving[0];
    for (int n = 0; n < all.size(); n++) {
      cells.settle(all.get(n));
    }
    all.clear();
    cells.list();
  }
}
