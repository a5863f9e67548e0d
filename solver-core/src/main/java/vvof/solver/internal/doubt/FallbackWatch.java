package vvof.solver.internal.doubt;

import java.util.Locale;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.support.State;

/**
 * Notes a run whose curvature came mostly from fits, which are first order, and where they were.
 */
public final class FallbackWatch implements Watch {
  private static final double MOST = 0.5;

  private final Body body;

  /** The time and the indices of a fitted cell, when fits were last the most; or nothing. */
  private double[] seen = {};

  public FallbackWatch(Body body) {
    this.body = body;
  }

  @Override
  public void observe(double time) {
    Band band = body.band();
    if (body.surface().fits() > MOST * band.size()) {
      int cell = Band.FIRST + band.size() / 2;
      while (cell < band.end - 1 && band.hasHeights[cell]) {
        cell++;
      }
      seen =
          new double[] {
            time, band.position(cell, 0), band.position(cell, 1), band.position(cell, 2)
          };
    }
  }

  @Override
  public void reportDoubts(Listener listener) {
    double share = (double) body.tally().fittedCurvatures / body.tally().cellSteps;
    if (share > MOST && seen.length > 0) {
      listener.doubt(
          "fallback",
          String.format(
              Locale.ROOT,
              "%.0f%% of the curvatures came from a fit and not from heights, as near %s at t = %.4g; the surface bends too sharply for this grid, so use more cells",
              100 * share,
              body.domain().describe(seen[1], seen[2], seen[3]),
              seen[0]));
    }
  }

  @Override
  public void save(State state) {
    state.put("fallback.seen", seen);
  }

  @Override
  public void restore(State state) {
    seen = state.array("fallback.seen", seen);
  }
}
