package vvof.solver.internal.rest;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** How far the surface has gone since a mark, as a mean over it and in cells. */
public final class Travel implements Stateful {
  /** A surface has up to this many cells for each unit of its area. */
  private static final double CELLS_PER_AREA = 1.5;

  private final Body body;
  private final Band band;

  /** i, j, k and C of each band cell at the mark. */
  private double[] before = {};

  public Travel(Body body) {
    this.body = body;
    band = body.band();
  }

  public void mark() {
    body.tally().path = 0;
    before = new double[4 * band.size()];
    for (int cell = Band.FIRST, n = 0; cell < band.end; cell++) {
      for (int axis = 0; axis < 3; axis++) {
        before[n++] = band.index[3 * cell + axis];
      }
      before[n++] = band.fraction[cell];
    }
  }

  boolean isMarked() {
    return before.length > 0;
  }

  /** From where it was to where it is. */
  public double net() {
    // A cell that has joined the band has changed by at least min(C, 1 - C).
    double change = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      change += Math.min(band.fraction[cell], 1 - band.fraction[cell]);
    }
    for (int n = 0; n < before.length; n += 4) {
      double now =
          body.cells().tiles.get((int) before[n], (int) before[n + 1], (int) before[n + 2]);
      change += Math.abs(now - before[n + 3]) - Math.min(now, 1 - now);
    }
    return mean(change);
  }

  /** Step by step, to and fro. */
  public double path() {
    return mean(body.tally().path);
  }

  private double mean(double change) {
    return CELLS_PER_AREA * change / Math.max(1, band.size());
  }

  @Override
  public void save(State state) {
    state.put("rest.cells", before);
  }

  @Override
  public void restore(State state) {
    before = state.array("rest.cells");
  }
}
