package vvof.solver;

import java.util.Arrays;

/**
 * The normal speed V = speed - mobility × κ of each band cell, as its mean over a step.
 *
 * <p>A surface that moves by d meets the speed V + r d, with r = ∂speed/∂n + mobility × Σκᵢ², and
 * its area grows by the factor 1 + κ d, while the sweeps deliver volume through the area it had at
 * the start. Taking both at mid-step, like the time, makes the step second order.
 */
final class NormalMotion {
  /** The distance over which ∂speed/∂n is taken, in cells. */
  private static final double PROBE = 0.125;

  /** The most that a mid-step correction may change a speed; it is a series, not a law. */
  private static final double LARGEST_CORRECTION = 0.25;

  private static final double DAMPING = 0.1;

  private final Band band;
  private final Workers workers;
  private final Motion motion;
  private final Point[] points;
  private double time;
  private double step;

  /** r of each cell. */
  double[] growth = {};

  private final Workers.Task evaluate = this::evaluate;
  private final Workers.Task centerSpeeds = this::centerSpeeds;
  private final Workers.Task centerAreas = this::centerAreas;

  NormalMotion(Band band, Workers workers, Motion motion) {
    this.band = band;
    this.workers = workers;
    this.motion = motion;
    points = new Point[workers.count()];
    Arrays.setAll(points, worker -> new Point());
  }

  /** Sets {@link Band#speed} to the speed of the surface where it is now, at a time. */
  void evaluate(double time) {
    this.time = time;
    growth = band.fit(growth, 1);
    workers.run(Band.FIRST, band.end, Band.CHUNK, evaluate);
  }

  private void evaluate(int worker, int from, int to) {
    double h = band.grid.spacing();
    double mobility = motion.mobility / (h * h);
    for (int cell = from; cell < to; cell++) {
      band.speed[cell] = -mobility * band.curvature[cell];
      growth[cell] = mobility * band.bending[cell];
    }
    NormalSpeed law = motion.speed;
    Point point = points[worker];
    for (int cell = from; law != null && cell < to; cell++) {
      double speed = law.at(point.at(cell, 0), time);
      if (!Double.isFinite(speed)) {
        throw new NumericalException(
            time,
            "the normal speed is "
                + speed
                + " near "
                + band.describe(cell)
                + "; check its formula for a division by zero or a root of a negative number");
      }
      double slope = (law.at(point.at(cell, PROBE), time) - speed) / (PROBE * h);
      band.speed[cell] += speed / h;
      growth[cell] += Double.isFinite(slope) ? slope : 0;
    }
  }

  /** Takes the speeds half a step ahead, and then does what {@link #centerAreas(double)} does. */
  void centerSpeedsAndAreas(double step) {
    this.step = step;
    workers.run(Band.FIRST, band.end, Band.CHUNK, centerSpeeds);
  }

  /** Scales the speeds by the growth of the area in half a step. */
  void centerAreas(double step) {
    this.step = step;
    workers.run(Band.FIRST, band.end, Band.CHUNK, centerAreas);
  }

  private void centerSpeeds(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      center(cell, growth[cell]);
    }
  }

  private void centerAreas(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      center(cell, 0);
    }
  }

  private void center(int cell, double rate) {
    double speed = band.speed[cell];
    double curvature = band.curvature[cell];
    double h = band.grid.spacing();
    double diffusivity = Math.min(motion.mobility / (h * h), 0.1 / step);
    // The area factor sharpens zigzags that the sweeps cannot see. Unless curvature flow smooths
    // them already, damp them by a term of O(h³).
    double damping = Math.abs(speed) * (0.5 * step * Math.abs(speed) + DAMPING) - diffusivity;
    speed *= CellAreas.curvedScale(band, cell) * halfStepFactor(rate + curvature * speed, step);
    band.speed[cell] = damping > 0 ? speed - damping * (curvature - smoothCurvature(cell)) : speed;
  }

  /** ∇·n from the normals on the faces, which is blind to a zigzag from cell to cell. */
  private double smoothCurvature(int cell) {
    double sum = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (band.neighbor[6 * cell + face] == Band.SOLID) {
        return band.curvature[cell];
      }
      sum +=
          (2 * (face & 1) - 1)
              * band.faceRatio(cell, face)
              * band.faceVelocity(band.ones, cell, face);
    }
    return sum;
  }

  /** The growth at a rate in half a step. */
  static double halfStepFactor(double rate, double step) {
    return 1 + Math.max(-LARGEST_CORRECTION, Math.min(0.5 * step * rate, LARGEST_CORRECTION));
  }

  /** A band cell's interface point, moved along its normal. */
  private final class Point implements SurfacePoint {
    private int cell;
    private double shift;

    Point at(int cell, double shift) {
      this.cell = cell;
      this.shift = shift;
      return this;
    }

    @Override
    public double position(int axis) {
      return band.grid.coordinate(axis, band.position(cell, axis) + shift * normal(axis));
    }

    @Override
    public double normal(int axis) {
      return band.normal[3 * cell + axis];
    }

    @Override
    public double curvature() {
      return band.curvature[cell] / band.grid.spacing();
    }
  }
}
