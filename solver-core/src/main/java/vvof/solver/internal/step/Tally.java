package vvof.solver.internal.step;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** Counts of the work done, and of how far the surface has gone. */
public final class Tally implements Stateful {
  public long cellSteps;
  public long fittedCurvatures;

  /** In cells. */
  public double removedVolume;

  /** Σ |ΔC| over cells and steps, since it was last set to 0. */
  public double path;

  private boolean tracksPath;

  public void trackPath(boolean wanted) {
    tracksPath = wanted;
  }

  /** Whether the run is one to rest. */
  public boolean tracksPath() {
    return tracksPath;
  }

  /** Adds the work done on a grid whose cells hold some of these each. */
  public void add(Tally other, double cellVolume) {
    cellSteps += other.cellSteps;
    fittedCurvatures += other.fittedCurvatures;
    removedVolume += cellVolume * other.removedVolume;
  }

  /** Call at the end of a step, before the band is listed anew. */
  void addPath(Band band) {
    for (int cell = Band.FIRST; tracksPath && cell < band.end; cell++) {
      path += Math.abs(band.fraction[cell] - band.initial[cell]);
    }
  }

  @Override
  public void save(State state) {
    state.put("count.path", path);
    state.put("count.cell_steps", (double) cellSteps);
    state.put("count.fitted_curvatures", (double) fittedCurvatures);
    state.put("count.removed_volume", removedVolume);
  }

  @Override
  public void restore(State state) {
    path = state.number("count.path");
    cellSteps = (long) state.number("count.cell_steps");
    fittedCurvatures = (long) state.number("count.fitted_curvatures");
    removedVolume = state.number("count.removed_volume");
  }
}
