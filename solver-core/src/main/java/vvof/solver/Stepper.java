package vvof.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One time step of the volume-of-fluid method. */
final class Stepper {
  /** A step this much shorter than the time between samples will never get there. */
  private static final double COLLAPSED = 1e-10;

  final BandIndex cells;
  final Pieces pieces;
  final StepSize size;
  final Pins[] pins = new Pins[6];
  final ContactLines contactLines;
  private final Band band;
  private final Motion motion;
  private final Reconstruction reconstruction;
  private final SpeedStage speeds;
  private final FaceVelocities faces;
  private final SplitAdvection sweeps;
  private final Tidying tidying;
  private final @Nullable WallInflow inflow;
  private final @Nullable NonSplitAdvection nonSplit;
  private final @Nullable LevelSet levelSet;

  private boolean curvaturesKnown;
  private int fits;

  /**
   * Whether all heights were complete before and after the last step, so no pieces met or parted.
   */
  boolean smooth;

  /** Whether to sum the {@link #path}. */
  boolean tracksPath;

  /** Σ |ΔC| over cells and steps, since it was last set to 0. */
  double path;

  long cellSteps;
  long fittedCurvatures;

  /** In cells. */
  double removedVolume;

  Stepper(Tiles tiles, Motion motion, Scheme scheme, Workers workers, double maxTimeStep) {
    this.motion = motion;
    Arrays.fill(pins, Pins.NONE);
    cells = new BandIndex(tiles, workers);
    band = cells.band;
    pieces = new Pieces(cells);
    contactLines = new ContactLines(cells);
    reconstruction = new Reconstruction(cells, workers, pins, scheme.normals);
    boolean vof = scheme.method == Scheme.Method.VOF;
    boolean split = scheme.advection != Scheme.Advection.NON_SPLIT;
    boolean carried = motion.flow != null;
    boolean explicit = scheme.stepping == Scheme.Stepping.EXPLICIT || !vof || motion.mobility == 0;
    SweepRule rule =
        scheme.advection == Scheme.Advection.CIAM ? new Ciam() : new WeymouthYue(carried);
    size = new StepSize(band.grid, motion, explicit, maxTimeStep);
    speeds = new SpeedStage(cells, workers, pieces, contactLines, rule, motion, scheme);
    faces = new FaceVelocities(band, workers, motion.flow, motion.hasNormalPart() && split);
    sweeps = new SplitAdvection(cells, workers, faces, rule);
    nonSplit = split ? null : new NonSplitAdvection(cells, faces);
    boolean curesWisps = motion.mobility > 0 && split;
    tidying =
        new Tidying(cells, workers, curesWisps ? new Wisps(tiles, band, pieces, carried) : null);
    inflow = motion.flow == null ? null : new WallInflow(cells, motion.flow);
    pinRims();
    levelSet = vof ? null : new LevelSet(surfaceCells(), scheme);
  }

  private void pinRims() {
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (band.grid.boundary(face).isPinned()) {
        surface();
        pins[face] = contactLines.pins(face);
        curvaturesKnown = false;
      }
    }
  }

  /** The band, with the normals, points and curvatures of the present state. */
  Band surface() {
    if (!curvaturesKnown) {
      fits = reconstruction.updateCurvatures();
      curvaturesKnown = true;
    }
    return band;
  }

  /** The index of {@link #surface}. */
  BandIndex surfaceCells() {
    surface();
    return cells;
  }

  /**
   * Takes a step and returns its length.
   *
   * @param number the count of earlier steps, which rotates the order of the sweeps
   * @param remaining the time left until one that must be hit exactly
   * @param interval the time between samples
   */
  double step(double time, long number, double remaining, double interval) {
    if (levelSet != null) {
      return stepLevelSet(levelSet, size.propose(remaining, interval));
    }
    if (motion.hasNormalPart()) {
      surface();
      speeds.prepare();
    } else {
      reconstruction.updateNormals();
      curvaturesKnown = false;
    }
    double step;
    do {
      step = size.propose(remaining, interval);
      if (!(size.allowed > COLLAPSED * interval) && size.rate > 0) {
        throw collapse(time);
      }
    } while (!trySpeeds(time, step));
    int cellCount = band.size();
    try {
      advect(number, step);
    } catch (NumericalException failure) {
      // The flow is first sampled in a cell when the interface enters it, in mid-step.
      cells.restore();
      throw failure;
    }
    removedVolume += tidying.removeWisps();
    speeds.repay();
    for (int cell = Band.FIRST; tracksPath && cell < band.end; cell++) {
      path += Math.abs(band.fraction[cell] - band.initial[cell]);
    }
    tidying.relist();
    cellSteps += cellCount;
    if (motion.hasNormalPart()) {
      fittedCurvatures += fits;
      int fitsBefore = fits;
      surface();
      smooth = fitsBefore == 0 && fits == 0;
    }

    return step;
  }

  /** Sets the normal speeds and face velocities of a trial step, and says whether it will do. */
  private boolean trySpeeds(double time, double step) {
    double middle = time + 0.5 * step;
    faces.sampleFlow(middle, step);
    double error = motion.hasNormalPart() ? speeds.setMean(middle, step) : 0;
    double rate = faces.assemble(step);
    if (inflow != null) {
      rate = Math.max(rate, inflow.find(middle, step));
    }
    if (nonSplit != null) {
      rate += nonSplit.rate();
    }
    return size.accept(step, rate, error);
  }

  private void advect(long number, double step) {
    curvaturesKnown = false;
    if (inflow != null) {
      int first = band.end;
      inflow.admit();
      faces.extend(first);
    }
    if (nonSplit != null) {
      nonSplit.advect(step);
      return;
    }
    for (int sweep = 0; sweep < band.dimensions; sweep++) {

      sweeps.sweep((int) ((number + sweep) % band.dimensions));
    }
  }

  private double stepLevelSet(LevelSet levelSet, double step) {
    levelSet.step(motion.mobility * step / Math.pow(band.grid.spacing(), 2));
    size.accept(step, 0, 0);
    cellSteps += band.size();
    levelSet.writeTo(cells.tiles);
    cells.rescan();
    curvaturesKnown = false;
    return step;
  }

  private NumericalException collapse(double time) {
    return new NumericalException(
        time,
        "the time step has collapsed, because the speed near "
            + band.describe(faces.fastestCell())
            + " grows without bound; look for a singularity in the speed or the flow there");
  }

  /** The interface as polygons, with the speeds that it has at a time. */
  Surface polygons(double time) {
    surface();
    try {
      if (motion.hasNormalPart()) {
        speeds.prepare();
        speeds.setPresent(time);
      }
      faces.addFlowToSpeeds(time);
    } catch (NumericalException undefined) {
      Arrays.fill(band.speed, Band.FIRST, band.end, Double.NaN);
    }
    Surface polygons = new Surface(cells);
    Arrays.fill(band.speed, 0);
    return polygons;
  }

  void save(State state) {
    state.put("step.allowed", size.allowed);
    state.put("step.ceiling", size.ceiling);
    state.put("count.path", path);
    state.put("count.cell_steps", (double) cellSteps);
    state.put("count.fitted_curvatures", (double) fittedCurvatures);
    state.put("count.removed_volume", removedVolume);
    state.put("volume.debt", speeds.constraint == null ? 0 : speeds.constraint.debt);
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (band.grid.boundary(face).isPinned()) {
        state.put("pins." + face, pins[face].points);
      }
    }
    if (levelSet != null) {
      state.put("level_set", levelSet.values);
    }
  }

  void restore(State state) {
    size.allowed = state.number("step.allowed");
    size.ceiling = Math.min(size.ceiling, state.number("step.ceiling"));
    path = state.number("count.path");
    cellSteps = (long) state.number("count.cell_steps");
    fittedCurvatures = (long) state.number("count.fitted_curvatures");
    removedVolume = state.number("count.removed_volume");
    if (speeds.constraint != null) {
      speeds.constraint.debt = state.number("volume.debt");
    }
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (band.grid.boundary(face).isPinned()) {
        pins[face] = new Pins(state.array("pins." + face), Pins.axisIn(face));
      }
    }
    if (levelSet != null) {
      levelSet.values = state.array("level_set", levelSet.values.length);
    }
    curvaturesKnown = false;
  }
}
