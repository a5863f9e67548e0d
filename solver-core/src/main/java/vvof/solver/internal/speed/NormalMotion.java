package vvof.solver.internal.speed;

import java.util.Arrays;
import java.util.List;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.advection.HalfStep;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;

/**
 * The normal speed V of each band cell, the sum of some {@link SpeedTerm}s, as its mean over a
 * step.
 *
 * <p>A surface that moves by d meets the speed V + r d, and its area grows by the factor 1 + κ d,
 * while the sweeps deliver volume through the area it had at the start. Taking both at mid-step,
 * like the time, makes the step second order.
 */
public final class NormalMotion implements Stateful {
  /** The diffusivity that damps zigzags, in cells for each cell travelled. */
  private static final double DAMPING = 0.1;

  /** Of a term's own diffusivity × dt, no more than this is counted on to damp them. */
  private static final double TRUSTED_DIFFUSION = 0.1;

  final Tension tension;
  private final Band band;
  private final Workers workers;
  private final SpeedTerm[] terms;
  private final double diffusivity;
  private final double grip;
  private double time;
  private double step;

  /** r of each cell. */
  double[] growth = {};

  /** Whether the speeds already hold their growth over the step. */
  boolean grown;

  private double[] plainSpeeds = {};

  /** The arguments of {@link #push}. */
  private Sheets sheets;

  private double[] velocities = {};
  private double[] pushes = {};

  private final Workers.Task evaluate = this::evaluate;
  private final Workers.Task push = this::push;
  private final Workers.Task centerAreas = this::centerAreas;

  public NormalMotion(Band band, Workers workers, List<SpeedTerm> terms, Tension tension) {
    this.tension = tension;
    this.band = band;
    this.workers = workers;
    sheets = new Sheets(band);
    this.terms = terms.toArray(SpeedTerm[]::new);
    diffusivity = terms.stream().mapToDouble(SpeedTerm::diffusivity).sum();
    grip = terms.stream().mapToDouble(SpeedTerm::grip).sum();
  }

  public double diffusivity() {
    return diffusivity;
  }

  /** See {@link SpeedTerm#grip}. */
  public double grip() {
    return grip;
  }

  /** See {@link SpeedTerm#restoring}. */
  public double restoring(int cell) {
    double sum = 0;
    for (SpeedTerm term : terms) {
      sum += term.restoring(cell);
    }
    return sum;
  }

  /**
   * After {@link #evaluate}, how each cell's speed follows a uniform change of the potential, over
   * the typical answer.
   */
  public double[] yielding() {
    double[] yielding = band.ones;
    for (SpeedTerm term : terms) {
      double[] own = term.relativeMobilities();
      yielding = own == null ? yielding : own;
    }
    return yielding;
  }

  /** r of each cell. */
  public double[] growth() {
    return growth;
  }

  /** The mean speed of the last trial, without the factors that the sweeps need. */
  public double plainSpeed(int cell) {
    return plainSpeeds[cell];
  }

  /**
   * Sets {@link Band#speed} to the speed of the surface where it is now, as its mean over the times
   * of a trial.
   */
  void evaluate(Trial trial) {
    time = trial.middle();
    grown = false;
    tension.update();
    for (SpeedTerm term : terms) {
      term.examine(trial);
    }
    growth = band.fit(growth, 1);
    plainSpeeds = band.fit(plainSpeeds, 1);
    workers.run(Band.FIRST, band.end, Band.CHUNK, evaluate);
    for (SpeedTerm term : terms) {
      term.finish(trial);
    }
  }

  private void evaluate(int worker, int from, int to) {
    Arrays.fill(band.speed, from, to, 0);
    Arrays.fill(growth, from, to, 0);
    for (SpeedTerm term : terms) {
      term.add(worker, from, to, time, growth);
    }
  }

  /** After {@link #evaluate}, writes the speeds that depend on place, with each sheet moved on. */
  void push(Sheets sheets, double[] velocities, double duration, double[] out) {
    this.sheets = sheets;
    this.velocities = velocities;
    step = duration;
    pushes = out;
    workers.run(Band.FIRST, band.end, Band.CHUNK, push);
  }

  private void push(int worker, int from, int to) {
    Arrays.fill(pushes, from, to, 0);
    for (int cell = from; cell < to; cell++) {
      int sheet = sheets.of(cell);
      double x = shift(cell, sheet, 0);
      double y = shift(cell, sheet, 1);
      double z = shift(cell, sheet, 2);
      for (SpeedTerm term : terms) {
        pushes[cell] += term.push(worker, cell, x, y, z, time);
      }
    }
  }

  /**
   * Along a held axis the point goes to the cell's centre. A row of cells then has one push, which
   * sums to no force along the row, so a drop on a level floor does not creep.
   */
  private double shift(int cell, int sheet, int axis) {
    return sheets.isFree(sheet, axis)
        ? step * velocities[3 * sheet + axis]
        : -band.point[3 * cell + axis];
  }

  /** The rate at which a cell's speed is still to grow. */
  double rate(int cell) {
    return grown ? 0 : growth[cell];
  }

  /** Takes the speeds, and the areas that they act on, half a step ahead. */
  void center(double step) {
    this.step = step;
    workers.run(Band.FIRST, band.end, Band.CHUNK, centerAreas);
  }

  /** In place of {@link #center}, for speeds that need no more than the sweeps' own scale. */
  public void keepMeans() {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      plainSpeeds[cell] = band.speed[cell];
      band.speed[cell] *= CellAreas.curvedScale(band, cell);
    }
  }

  private void centerAreas(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      centerCell(cell);
    }
  }

  private void centerCell(int cell) {
    double speed = band.speed[cell];
    plainSpeeds[cell] = speed * HalfStep.factor(rate(cell), step);
    double curvature = band.curvature[cell];
    double own = Math.min(diffusivity * tension.typical(), TRUSTED_DIFFUSION / step);
    // The area factor sharpens zigzags that the sweeps cannot see. Unless curvature flow smooths
    // them already, damp them by a term of O(h³).
    double damping = Math.abs(speed) * (0.5 * step * Math.abs(speed) + DAMPING) - own;
    speed *=
        CellAreas.curvedScale(band, cell) * HalfStep.factor(rate(cell) + curvature * speed, step);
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
          Face.sign(face) * band.faceRatio(cell, face) * band.faceVelocity(band.ones, cell, face);
    }
    return sum;
  }

  void commit() {
    for (SpeedTerm term : terms) {
      term.commit();
    }
  }

  @Override
  public void save(State state) {
    for (SpeedTerm term : terms) {
      term.save(state);
    }
  }

  @Override
  public void restore(State state) {
    for (SpeedTerm term : terms) {
      term.restore(state);
    }
  }
}
