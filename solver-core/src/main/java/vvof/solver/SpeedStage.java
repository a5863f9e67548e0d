package vvof.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns curvatures into the normal speeds of a step: the law, its multiplier and its smoothing. */
final class SpeedStage {
  /** The mean speed that corrects a held angle, in mobility × radians / the surface's size. */
  private static final double HOLD_GAIN = 2;

  private final Band band;
  private final Workers workers;
  private final Pieces pieces;
  private final Motion motion;
  private final ContactLines contactLines;
  private final NormalMotion law;
  private final @Nullable SpeedSmoothing smoothing;
  final @Nullable VolumeConstraint constraint;
  private final boolean pinned;

  /** The face whose wall holds an angle, or -1. */
  private int heldFace = -1;

  private double meanSpeed;
  private double[] response = {};

  SpeedStage(
      BandIndex cells,
      Workers workers,
      Pieces pieces,
      ContactLines contactLines,
      SweepRule rule,
      Motion motion,
      Scheme scheme) {
    this.workers = workers;
    this.pieces = pieces;
    this.contactLines = contactLines;
    this.motion = motion;
    band = cells.band;
    law = new NormalMotion(band, workers, motion);
    boolean anyPinned = false;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      Boundary boundary = band.grid.boundary(face);
      anyPinned |= boundary.isPinned();
      heldFace = boundary.isPinned() && boundary.angle().isPresent() ? face : heldFace;
    }
    pinned = anyPinned;
    smoothing =
        scheme.stepping == Scheme.Stepping.SEMI_IMPLICIT && motion.mobility > 0
            ? new SpeedSmoothing(band, workers, motion.mobility)
            : null;
    constraint =
        motion.conservation != Conservation.NONE || heldFace >= 0
            ? new VolumeConstraint(cells, workers, rule, scheme.multiplier, motion.flow != null)
            : null;
  }

  /** Does what depends on the surface but not on the step. */
  void prepare() {
    if (constraint != null) {
      boolean each = motion.conservation == Conservation.EACH && heldFace < 0;
      if (each) {
        pieces.count();
        pieces.markUnresolved();
        System.arraycopy(pieces.label, 0, band.piece, 0, band.end);
      } else {
        Arrays.fill(band.piece, 0, band.end, 0);
      }
      constraint.setPieces(each ? Math.max(1, pieces.labels) : 1);
    }
    if (heldFace >= 0) {
      // More volume makes the surface bulge, which raises the angle.
      double wanted = Math.toRadians(band.grid.boundary(heldFace).angle().orElseThrow());
      double miss = wanted - ContactLines.mean(contactLines.sample(heldFace)).angle();
      double h = band.grid.spacing();
      double size = Math.max(1, SurfaceSums.of(band, workers).diameter(band.grid));
      meanSpeed = Double.isNaN(miss) ? 0 : HOLD_GAIN * motion.mobility * miss / (h * h * size);
    }
  }

  /** Sets the speeds that the surface has at a time. */
  void setPresent(double time) {
    law.evaluate(time);
    if (constraint != null) {
      constraint.center(meanSpeed);
    }
  }

  /** Sets the mean speeds over a step, and returns the estimate of their error in cells. */
  double setMean(double middle, double step) {
    setPresent(middle);
    double error = 0;
    double[] uniform = band.ones;
    if (smoothing == null) {
      law.centerSpeedsAndAreas(step);
    } else {
      smoothing.prepare(law.growth, step);
      error = smoothing.smooth(band.speed, band.speed);
      law.centerAreas(step);
      if (pinned && constraint != null) {
        // A pinned rim does not follow a change of pressure.
        response = band.fit(response, 1);
        smoothing.smooth(band.ones, response);
        uniform = response;
      }
    }
    if (constraint != null) {
      constraint.balance(uniform, meanSpeed);
    }
    if (motion.conservation == Conservation.EACH) {
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        band.speed[cell] = pieces.isUnresolved(band.piece[cell]) ? 0 : band.speed[cell];
      }
    }
    return error;
  }

  /** Gives back the volume that the step lost. */
  void repay() {
    if (constraint != null && heldFace < 0) {
      constraint.repay();
    }
  }
}
