package vvof.solver.internal.rest;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.speed.Sheets;
import vvof.solver.internal.speed.Stability;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Decides whether a shape is at rest, or never will be. With the size L of its largest sheet, a
 * compact surface relaxes within the time L² / mobility. The mean speed is taken over a twentieth
 * of that time, in units of mobility / L, so no unit enters. The shape is stationary when that
 * speed is below 1e-5. A drop can also creep or tremble for ever at the grid's own error in the
 * curvature, (h / L)² / 2. Below that, it is stationary if no net force carries it and the speed
 * has stayed level for as long as its slowest mode would need to show, or that mode dies and has
 * nearly no way left. Unless that mode clearly dies, the surface is then pushed along it once, and
 * must come to rest again.
 *
 * <p>The curvature jumps where heights give way to a fit, and a contact line that comes to rest
 * there swings about it by a step's length. If the surface travels without getting anywhere, and
 * further in a step than the grid's error would take it in a window, the step is halved.
 */
public final class RestWatch implements Stateful {
  private static final double WINDOW = 0.05;
  private static final double RESTING_SPEED = 1e-5;

  /** A run gives up when it has had both so many relaxation times and so many steps. */
  private static final double PATIENCE = 50;

  private static final long PATIENT_STEPS = 5000;

  /** Samples in a relaxation time, and at least this many in the time that has passed. */
  private static final int SAMPLES = 100;

  /** A step of surface diffusion can outlast a window, which needs some to show a tremble. */
  private static final int FEWEST_STEPS = 4;

  /** A window that falls short by this part is complete but for rounding. */
  private static final double SLACK = 1e-6;

  /** A surface that has gone further than this in a window, in cells, is not trembling. */
  private static final double LARGEST_TREMBLE = 0.1;

  /**
   * A decay from 1 to the grid's error halves about ten times, so this part of a run is long for
   * one halving.
   */
  private static final double STALLED_PART = 0.25;

  /**
   * Hasty steps may set a contact line trembling. They end unless the speed halves within this many
   * windows.
   */
  private static final double HASTY_WINDOWS = 3.5;

  /** A mode shows, by halving or doubling the speed, well within this many of its e-folds. */
  private static final double E_FOLDS = 2;

  /** A slower mode than this, in mobility / L², is neutral. */
  private static final double NEUTRAL = 0.02;

  /** A mode's rate is known to this, in mobility / L², times h / L: the walls are first order. */
  private static final double RATE_ERROR = 8;

  /** A surface whose slowest mode has less than this left to go, in cells, is there. */
  private static final double ARRIVED = 1e-3;

  /** A surface that has gone this far, in cells, has another shape and other modes. */
  private static final double NEW_SHAPE = 0.5;

  /** In 1 / h. What bends more is a corner, whose error does not excuse the rest of the surface. */
  private static final double TIGHTEST_BEND = 0.25;

  private final Body body;
  private final StepSize stepSize;
  private final Stability stability;
  private final Travel travel;
  private final Holds holds;
  private final Pace pace;

  /** In cells: L of the first surface, and the largest since, for a drop may spread. */
  private double size;

  private double largestSize;
  private double windowStart;
  private long windowFirstStep;

  /** The speed when it last halved, when it last halved or doubled, and the time of that. */
  private double lowestSpeed = Double.POSITIVE_INFINITY;

  private double highestSpeed;
  private double levelSince;

  /** The slowest mode's rate in mobility / L², or NaN, and the travel since it was found. */
  private double rate = Double.NaN;

  private double sinceRate;
  private boolean nudged;

  /** The longest interval whose steps still show a slow mode's true rate. */
  private double longestInterval = Double.POSITIVE_INFINITY;

  /**
   * @param forces those of a capillary body, which rims and ceilings must go on holding
   */
  public RestWatch(
      Body body, StepSize stepSize, Stability stability, Pace pace, Optional<Forces> forces) {
    this.body = body;
    this.stepSize = stepSize;
    this.stability = stability;
    this.pace = pace;
    travel = new Travel(body);
    holds = new Holds(body, forces);
    size = presentSize();
    largestSize = size;
  }

  private double presentSize() {
    return Math.max(
        1, new Sheets(body.surface().curved().band).largestDiameter(body.areas().get()));
  }

  private double relaxationTime(double cells) {
    double length = cells * body.domain().spacing();
    return length * length / pace.mobilityAt(length);
  }

  /** The time between samples. It doubles as a run goes on, so that slow motion costs little. */
  public double interval(double time) {
    // A step of surface diffusion spans several intervals, and too long a one makes a shape wander.
    boolean diffuses = pace.diffusion() > 0;
    double interval = relaxationTime(size) / (diffuses ? 4 * SAMPLES : SAMPLES);
    double calm = diffuses ? relaxationTime(largestSize) / SAMPLES : Double.POSITIVE_INFINITY;
    while (2 * interval <= Math.min(time / SAMPLES, Math.min(calm, longestInterval))) {
      interval *= 2;
    }
    return interval * stepSize.stretch();
  }

  /** Call at every sample. */
  public boolean isAtRest(double time, long steps) {
    double elapsed = (time - windowStart) / relaxationTime(largestSize);
    boolean few = pace.diffusion() > 0 && steps - windowFirstStep < FEWEST_STEPS;
    if (travel.isMarked() && (few || elapsed < WINDOW * (1 - SLACK))) {
      return false;
    }
    double moved = travel.isMarked() ? travel.net() : Double.POSITIVE_INFINITY;
    double speed = moved / (largestSize * elapsed);
    double gridError = gridError();
    double count = steps - windowFirstStep;
    boolean trembles =
        moved < Math.min(0.5 * travel.path(), LARGEST_TREMBLE)
            && travel.path() / count > gridError * largestSize * WINDOW;
    boolean calmed = trembles && stepSize.calm((time - windowStart) / count);
    if (speed > 2 * lowestSpeed
        || (speed >= 0.5 * lowestSpeed
            && time - levelSince > HASTY_WINDOWS * (time - windowStart))) {
      stepSize.endHaste();
    }
    if (speed < 0.5 * lowestSpeed || speed > 2 * highestSpeed) {
      lowestSpeed = speed < 0.5 * lowestSpeed ? speed : lowestSpeed;
      highestSpeed = speed;
      levelSince = time;
    }
    sinceRate += travel.isMarked() ? Math.max(0, 2 * moved - travel.path()) : 0;
    if (sinceRate > NEW_SHAPE) {
      stepSize.release();
      lowestSpeed = speed;
      sinceRate = 0;
      rate = Double.NaN;
      nudged = false;
      longestInterval = Double.POSITIVE_INFINITY;
    }
    windowStart = time;
    windowFirstStep = steps;
    largestSize = Math.max(largestSize, presentSize());
    travel.mark();
    return !calmed
        && speed < Math.max(gridError, RESTING_SPEED)
        && isStationary(time, speed)
        && isStable(time);
  }

  /**
   * The speed that the curvature's error gives: (h / L)² / 2 on a ball, and more with tight bends.
   */
  private double gridError() {
    Band band = body.surface().curved().band;
    double sum = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double bend =
          Math.min(Math.sqrt(band.bending[cell] / (band.domain.isPlanar() ? 1 : 2)), TIGHTEST_BEND);
      sum += bend * bend * bend;
    }
    return Math.max(
        0.5 / (largestSize * largestSize), largestSize * sum / Math.max(1, band.size()) / 16);
  }

  private boolean isStationary(double time, double speed) {
    double relaxation = relaxationTime(largestSize);
    boolean level = time - levelSince > STALLED_PART * time;
    if (!(speed < RESTING_SPEED || level || body.domain().dimensions() == 3)
        || stability.findDrift(time) * lawTime() > RESTING_SPEED * NEUTRAL * largestSize) {
      return false;
    }
    if (Double.isNaN(rate)) {
      findRate(time);
    }
    double least = Math.max(Math.abs(rate), NEUTRAL);
    return speed < RESTING_SPEED * Math.min(1, least)
        || hasArrived(speed)
        || (level && time - levelSince > E_FOLDS * relaxation / least);
  }

  /**
   * Spares the wait where steps are costly. The modes know nothing of a held angle, which changes
   * the volume, nor of a kink that the grid has caught.
   */
  private boolean hasArrived(double speed) {
    Band band = body.surface().curved().band;
    return band.dimensions == 3
        && speed * largestSize < ARRIVED * (-rate - RATE_ERROR / largestSize)
        && !body.domain().hasWall(Wall::holdsAngle)
        && IntStream.range(Band.FIRST, band.end)
            .allMatch(cell -> band.hasHeights[cell] || band.isNearSolid(cell));
  }

  private void findRate(double time) {
    double relaxation = lawTime();
    rate = relaxation * stability.findRate(time, NEUTRAL / relaxation);
    sinceRate = 0;
    if (!clearlyDies()) {
      stepSize.endHaste();
    }
    // A step spans two intervals, and follows no growth past one e-fold.
    longestInterval =
        0.5
            * (relaxationTime(largestSize) / relaxation)
            / Math.max(0, stability.findStiffestGrowth(time));
  }

  /** The relaxation time under the law whose stability is tested. */
  private double lawTime() {
    return Math.pow(largestSize * body.domain().spacing(), 2) / stability.mobility();
  }

  private boolean clearlyDies() {
    return rate < -RATE_ERROR / largestSize;
  }

  private boolean isStable(double time) {
    if (nudged || clearlyDies()) {
      return true;
    }
    findRate(time);
    stability.nudge();
    nudged = true;
    lowestSpeed = Double.POSITIVE_INFINITY;
    return false;
  }

  /** Whether a capillary body may break up on its way to rest. */
  public boolean mayBreak() {
    return holds.stands();
  }

  /** Why there will be no rest shape, if that is clear. Call at every sample. */
  public Optional<String> failure(double time, long steps) {
    double relaxations = time / relaxationTime(largestSize);
    if (relaxations > PATIENCE && steps > PATIENT_STEPS) {
      String cause = stability.findDrift(time) > 0 ? ", carried by a net force" : "";
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the shape is still moving after %.0f relaxation times%s",
              relaxations,
              cause));
    }
    return holds.failure();
  }

  @Override
  public void save(State state) {
    state.put("rest.size", size);
    state.put("rest.largest_size", largestSize);
    state.put("rest.window_first_step", (double) windowFirstStep);
    state.put("rest.window_start", windowStart);
    state.put("rest.lowest_speed", lowestSpeed);
    state.put("rest.highest_speed", highestSpeed);
    state.put("rest.last_halving", levelSince);
    state.put("rest.rate", rate);
    state.put("rest.since_rate", sinceRate);
    state.put("rest.nudged", nudged ? 1 : 0);
    state.put("rest.longest_interval", longestInterval);
    travel.save(state);
    holds.save(state);
  }

  @Override
  public void restore(State state) {
    size = state.number("rest.size");
    largestSize = state.number("rest.largest_size");
    windowFirstStep = (long) state.number("rest.window_first_step");
    windowStart = state.number("rest.window_start");
    lowestSpeed = state.number("rest.lowest_speed");
    highestSpeed = state.number("rest.highest_speed", lowestSpeed);
    levelSince = state.number("rest.last_halving");
    rate = state.number("rest.rate", Double.NaN);
    sinceRate = state.number("rest.since_rate", 0);
    nudged = state.number("rest.nudged", 0) == 1;
    longestInterval = state.number("rest.longest_interval", Double.POSITIVE_INFINITY);
    travel.restore(state);
    holds.restore(state);
  }
}
