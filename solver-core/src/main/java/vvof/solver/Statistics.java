package vvof.solver;

/** Counts of the work done in a run so far. */
public final class Statistics {
  private final long interfaceCellSteps;
  private final long fittedCurvatures;
  private final double removedVolume;

  Statistics(long interfaceCellSteps, long fittedCurvatures, double removedVolume) {
    this.interfaceCellSteps = interfaceCellSteps;
    this.fittedCurvatures = fittedCurvatures;
    this.removedVolume = removedVolume;
  }

  /** The number of interface cells, summed over the steps. */
  public long interfaceCellSteps() {
    return interfaceCellSteps;
  }

  /** How many of those had no complete heights, and took their curvature from a fit. */
  public long fittedCurvatures() {
    return fittedCurvatures;
  }

  /** The volume emptied from wisps, less that filled into pinholes. */
  public double removedVolume() {
    return removedVolume;
  }
}
