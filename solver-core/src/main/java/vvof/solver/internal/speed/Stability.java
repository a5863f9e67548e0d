package vvof.solver.internal.speed;

import java.util.Arrays;
import java.util.List;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.support.State;

/**
 * Asks of a surface that seems to rest whether it would come back from a small push, and gives that
 * push. The linear answer is only an estimate, so the motion itself has the last word.
 */
public final class Stability implements Correction {
  /** The push, in cells: far more than a resting surface trembles, and within one step's reach. */
  private static final double NUDGE = 0.1;

  /** A net force below this part of the forces that make it is an error of quadrature. */
  private static final double BALANCED = 1e-4;

  private final LiveSurface surface;
  private final Band band;
  private final NormalMotion law;
  private final List<VolumeConstraint> constraints;
  private final Sheets sheets;

  /** The displacement of each cell that {@link #findRate} found, and that the next step adds. */
  private double[] mode = {};

  private double[] pending = {};

  public Stability(
      LiveSurface surface, Band band, NormalMotion law, List<VolumeConstraint> constraints) {
    this.surface = surface;
    this.band = band;
    this.law = law;
    this.constraints = constraints;
    sheets = new Sheets(band);
  }

  /** The mobility of the law that it tests, in the user's units. */
  public double mobility() {
    return law.diffusivity()
        * law.tension.typical()
        * band.domain.spacing()
        * band.domain.spacing();
  }

  private void evaluate(double time) {
    surface.curved();
    Trial moment = new Trial();
    moment.begin(time, 0, 0);
    law.evaluate(moment);
  }

  /** The speed of the fastest sheet that a net force carries, in cells per unit of time, or 0. */
  public double findDrift(double time) {
    evaluate(time);
    if (!sheets.label()) {
      return 0;
    }
    double[] pushes = new double[band.end];
    double[] velocities = velocitiesAt(sheets.fit(new double[0]), pushes);
    double[] least = new double[sheets.count()];
    double[] most = new double[sheets.count()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      least[sheets.of(cell)] = Math.min(least[sheets.of(cell)], pushes[cell]);
      most[sheets.of(cell)] = Math.max(most[sheets.of(cell)], pushes[cell]);
    }
    double fastest = 0;
    for (int n = 0; n < 3 * sheets.count(); n++) {
      double speed = Math.abs(velocities[n]);
      fastest =
          speed > BALANCED * (most[n / 3] - least[n / 3]) ? Math.max(fastest, speed) : fastest;
    }
    return fastest;
  }

  private double[] velocitiesAt(double[] shifts, double[] pushes) {
    double[] velocities = new double[shifts.length];
    law.push(sheets, shifts, 1, pushes);
    sheets.project(pushes, velocities);
    return velocities;
  }

  /**
   * The fastest growth of any cell's own displacement, which a step must resolve to show a rate.
   */
  public double findStiffestGrowth(double time) {
    evaluate(time);
    return Arrays.stream(law.growth, Band.FIRST, band.end).max().orElse(0);
  }

  /**
   * The rate at which the least stable displacement grows; negative if all of them die.
   *
   * @param neutral a translation that grows slower than this is left alone
   */
  public double findRate(double time, double neutral) {
    evaluate(time);
    for (VolumeConstraint constraint : constraints) {
      constraint.prepare();
      constraint.center(law.yielding());
    }
    SlowestMode slowest = new SlowestMode(band, law, sheets, !constraints.isEmpty());
    double sign = slowest.product(slowest.shape, band.speed) < 0 ? -1 : 1;
    mode = Arrays.stream(slowest.shape).map(d -> sign * d).toArray();
    double rate = slowest.rate;
    double[] pushes = new double[band.end];
    double[] here = velocitiesAt(sheets.fit(new double[0]), pushes);
    for (int axis = 0; axis < band.dimensions; axis++) {
      double[] shifts = new double[here.length];
      for (int sheet = 0; sheet < sheets.count(); sheet++) {
        shifts[3 * sheet + axis] = sheets.isFree(sheet, axis) ? NUDGE : 0;
      }
      double[] there = velocitiesAt(shifts, pushes);
      for (int n = axis; n < 3 * sheets.count(); n += 3) {
        double growth = (there[n] - here[n]) / NUDGE;
        if (growth > Math.max(rate, neutral)) {
          rate = growth;
          double[] way = new double[here.length];
          way[n] = here[n] < 0 ? -1 : 1;
          Arrays.fill(mode, 0);
          sheets.addRigid(way, 1, mode);
        }
      }
    }
    return rate;
  }

  /**
   * Right after {@link #findRate}, makes the next step push the surface along that displacement.
   */
  public void nudge() {
    pending = mode;
  }

  @Override
  public void afterAveraging(Trial trial) {
    for (int cell = Band.FIRST; cell < pending.length; cell++) {
      band.speed[cell] += NUDGE * pending[cell] / trial.step();
    }
  }

  @Override
  public void commit() {
    pending = pending.length == 0 ? pending : new double[0];
  }

  @Override
  public void save(State state) {
    state.put("rest.nudge", pending);
  }

  @Override
  public void restore(State state) {
    pending = state.array("rest.nudge", pending);
  }
}
