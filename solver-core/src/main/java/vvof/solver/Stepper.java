package vvof.solver;

import org.jspecify.annotations.Nullable;

/** One time step of the volume-of-fluid method. */
final class Stepper {

  final BandIndex cells;
  final Pieces pieces;
  final StepSize size;
  private final Band band;
  private final Motion motion;
  private final Reconstruction reconstruction;
  private final NormalMotion normalMotion;
  private final FaceVelocities faces;
  private final SplitAdvection advection;
  private final Tidying tidying;
  private final @Nullable WallInflow inflow;

  private boolean curvaturesKnown;
  private int fits;

  long cellSteps;
  long fittedCurvatures;

  /** In cells. */
  double removedVolume;

  Stepper(Tiles tiles, Motion motion, Workers workers, double maxTimeStep) {
    this.motion = motion;
    cells = new BandIndex(tiles, workers);
    band = cells.band;
    pieces = new Pieces(cells);
    size = new StepSize(band.grid, motion.mobility, maxTimeStep);
    reconstruction = new Reconstruction(cells, workers);
    normalMotion = new NormalMotion(band, workers, motion);
    faces = new FaceVelocities(band, workers, motion);
    advection = new SplitAdvection(cells, workers, faces, new WeymouthYue(motion.flow != null));
    tidying =
        new Tidying(
            cells,
            workers,
            motion.mobility > 0 ? new Wisps(tiles, band, motion.flow != null) : null);
    inflow = motion.flow == null ? null : new WallInflow(cells, motion.flow);
  }

  /** The band, with the normals, points and curvatures of the present state. */
  Band surface() {
    if (!curvaturesKnown) {
      fits = reconstruction.updateCurvatures();
      curvaturesKnown = true;
    }
    return band;
  }

  /**
   * Takes a step and returns its length.
   *
   * @param number the count of earlier steps, which rotates the order of the sweeps
   * @param remaining the time left until one that must be hit exactly
   * @param longest a further bound on the step
   */
  double step(double time, long number, double remaining, double longest) {
    if (motion.hasNormalPart()) {
      surface();
    }
    double step = size.propose(remaining, longest);
    while (!size.accept(step, setVelocities(time, step))) {
      step = size.propose(remaining, longest);
      if (!(time + step > time)) {
        throw new NumericalException(time, "the time step has collapsed");
      }
    }
    int cellCount = band.size();
    try {
      advect(number);
    } catch (NumericalException failure) {
      // The flow is first sampled in a cell when the interface enters it, in mid-step.
      cells.restore();
      throw failure;
    }
    removedVolume += tidying.removeWisps();
    tidying.relist();
    cellSteps += cellCount;
    fittedCurvatures += motion.hasNormalPart() ? fits : 0;
    return step;
  }

  /** Sets the face velocities of a trial step, and returns the largest Σ |u| / h. */
  private double setVelocities(double time, double step) {
    double middle = time + 0.5 * step;
    faces.sampleFlow(middle);
    if (motion.hasNormalPart()) {
      normalMotion.evaluate(middle);
      normalMotion.centerSpeedsAndAreas(step);
    }
    double rate = faces.assemble(step);
    return inflow == null ? rate : Math.max(rate, inflow.find(middle, step));
  }

  private void advect(long number) {
    curvaturesKnown = false;
    if (inflow != null) {
      int first = band.end;
      inflow.admit();
      faces.extend(first);
    }

    for (int sweep = 0; sweep < band.dimensions; sweep++) {
      if (sweep == 0 ? !motion.hasNormalPart() : motion.flow != null) {
        reconstruction.updateNormals();
      }
      advection.sweep((int) ((number + sweep) % band.dimensions));
    }
  }
}
