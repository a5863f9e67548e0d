package vvof.solver.internal.rest;

import java.util.Arrays;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.speed.Correction;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.State;

/**
 * Hastens the end of a descent to rest, by Polyak's heavy ball: each step repeats a part of the
 * last one. The fits beside a wall hardly see short waves, which the semi-implicit step takes for
 * stiff, so those die by a few percent in a step however long it is. A speed of zero stays zero,
 * and what is unstable grows the faster, so neither the rest shape nor its stability changes.
 */
public final class Inertia implements Correction {
  private static final double REPEATED = 0.5;

  /**
   * A surface that goes further than this in a step, in cells and on average, is still on its way.
   */
  private static final double NEARLY_STILL = 0.02;

  private static final String STORED = "rest.inertia";

  private final BandIndex cells;
  private final Band band;
  private final Tally tally;

  /** The last step's displacement of each cell; empty if it is not to be repeated. */
  private double[] last = {};

  /** The trial's displacements, and the cells that they belong to. */
  private double[] moves = {};

  private int[] index = {};
  private int end;

  public Inertia(Body body) {
    cells = body.cells();
    band = body.band();
    tally = body.tally();
  }

  @Override
  public void afterAveraging(Trial trial) {
    end = tally.tracksPath() ? band.end : 0;
    moves = band.fit(moves, 1);
    index = band.fit(index, 3);
    System.arraycopy(band.index, 0, index, 0, 3 * end);
    for (int cell = Band.FIRST; cell < end; cell++) {
      band.speed[cell] += cell < last.length ? REPEATED * last[cell] / trial.step() : 0;
      moves[cell] = band.speed[cell] * trial.step();
    }
  }

  @Override
  public void commit() {
    double sum = 0;
    for (int cell = Band.FIRST; cell < end; cell++) {
      sum += Math.abs(moves[cell]);
    }
    if (!(sum < NEARLY_STILL * (end - Band.FIRST))) {
      last = last.length == 0 ? last : new double[0];
      return;
    }
    last = band.fit(last, 1);
    Arrays.fill(last, 0);
    for (int cell = Band.FIRST; cell < end; cell++) {
      last[cells.entry(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2])] = moves[cell];
    }
    Arrays.fill(last, 0, Band.FIRST, 0);
  }

  @Override
  public void save(State state) {
    state.put(STORED, Arrays.copyOf(last, Math.min(last.length, band.end)));
  }

  @Override
  public void restore(State state) {
    last = state.array(STORED, last);
  }
}
