package vvof.solver.internal.step;

import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.StepFailure;

/**
 * Chooses the time step. An explicit step is bound by its terms' stability, and a semi-implicit one
 * by its error estimate instead. The sweeps need dt Σ |u| / h ≤ 1/2. The velocities depend on the
 * step, so the last ones propose it, and a trial that breaks a limit is made again.
 */
public final class StepSize implements Stateful {
  public static final double COURANT_LIMIT = 0.5;
  public static final double COURANT_TARGET = 0.45;

  /** The error estimate aimed at, in cells. A step with four times as much is made again. */
  private static final double TOLERANCE = 0.005;

  /** The intervals between samples that a step may span where an error estimate watches it. */
  private static final double SPAN = 2;

  /** Keeps the step short where a flow passes through rest. */
  private static final double FASTEST_GROWTH = 1.25;

  /** The same where the surface moves by itself alone. */
  private static final double FASTEST_CALM_GROWTH = 2;

  /** In haste, a step may have this many times the error, and span this many ordinary samples. */
  private static final double HASTY_ERROR = 50;

  private static final double HASTY_SPAN = 4;

  /** Samples are then this many times further apart, since the path is of no interest. */
  private static final double HASTY_SAMPLES = 2 * HASTY_SPAN;

  /** A smoothed speed rises as the step shrinks, so a second trial aims lower by this factor. */
  private static final double RETRY = 0.9;

  /**
   * A step within this factor of the explicit limit is that limit, but for rounding to a target.
   */
  private static final double NEARLY = 1.01;

  /** A trial may be this much longer than a driver's limit, which is only an estimate. */
  private static final double OVERSHOOT = 1.4;

  /**
   * The user's say.
   *
   * @param factor shortens the steps that accuracy sets
   */
  public record Bounds(double maxTimeStep, double factor) {}

  private final Band band;
  private final double factor;

  /** The longest stable explicit step; infinite without curvature. */
  private final double diffusive;

  private final boolean explicit;
  private final boolean curvatureAlone;

  /**
   * A step that is short enough however short the run: the user's, or in plain curvature flow one
   * whose error is below the grid's.
   */
  private final double trusted;

  /** The largest Σ |u| / h of the last trial. */
  private double rate;

  /**
   * The intervals that a step may span instead of {@link #SPAN}, and the longest step for which.
   */
  private double longSpan = SPAN;

  private double longSpanLimit;

  private double growth = FASTEST_GROWTH;
  private boolean hasty;

  /** The most that the next step may be. */
  private double allowed;

  /** The most that any step may be from now on. */
  private double ceiling;

  /** The ceiling of a surface that has not been calmed. */
  private final double longest;

  /**
   * @param curvatureAlone whether nothing but curvature moves the surface
   */
  public StepSize(
      Band band, double diffusive, boolean curvatureAlone, boolean explicit, Bounds bounds) {
    this.band = band;
    double maxTimeStep = bounds.maxTimeStep();
    // Explicit curvature flow already takes steps of the order of h².
    factor = explicit && curvatureAlone ? 1 : bounds.factor();
    this.diffusive = diffusive;
    trusted = Double.isFinite(maxTimeStep) ? maxTimeStep : curvatureAlone ? diffusive / 4 : 0;
    longest = explicit ? Math.min(maxTimeStep, diffusive) : maxTimeStep;
    ceiling = longest;
    this.explicit = explicit;
    this.curvatureAlone = curvatureAlone;
    allowed = diffusive;
  }

  /**
   * Lets steps grow faster and span more samples, for a law that cannot change between them unseen.
   */
  public void allowSpan(double intervals, double longestStep) {
    longSpan = intervals;
    longSpanLimit = longestStep;
    growth = FASTEST_CALM_GROWTH;
  }

  /** From a step of at least this length on, gives up an accurate path for a quick way to rest. */
  public void hasten(double first) {
    hasty = true;
    allowed = Math.max(diffusive, first);
  }

  public void endHaste() {
    hasty = false;
  }

  /** The time between samples, over the ordinary one. */
  public double stretch() {
    return hasty ? HASTY_SAMPLES : 1;
  }

  public double rate() {
    return rate;
  }

  /** Whether curvature is so large somewhere that the sweeps cut an explicit step short. */
  public boolean isSingular() {
    return curvatureAlone && diffusive * rate > COURANT_TARGET;
  }

  /**
   * A step that divides the remaining time evenly, so that no sliver is left at its end. Unless it
   * is trusted, it spans no more than the interval between samples, or two where an error estimate
   * watches it.
   */
  double propose(Clock clock) {

    allowed = Math.min(allowed, Math.min(ceiling, Math.max(trusted, sampled(clock.interval()))));
    if (clock.hasCollapsed(allowed) && rate > 0) {
      throw new StepFailure(
          clock.time(),
          "the time step has collapsed, because the speed near "
              + band.describe(band.fastestCell())
              + " grows without bound; look for a singularity in the speed or the flow there");
    }
    return clock.evenStep(allowed);
  }

  private double sampled(double interval) {
    if (explicit || hasty) {
      return factor * (explicit ? 1 : HASTY_SPAN / HASTY_SAMPLES) * interval;
    }
    return Math.max(
        factor * SPAN * interval, Math.min(factor * longSpan * interval, factor * longSpanLimit));
  }

  /** Keeps later steps to half of this one, and says whether it was longer than an explicit one. */
  public boolean calm(double step) {
    if (step <= NEARLY * diffusive) {
      return false;
    }
    endHaste();
    ceiling = Math.min(ceiling, Math.max(diffusive, 0.5 * step));
    return true;
  }

  /** Undoes {@link #calm}. */
  public void release() {
    ceiling = longest;
  }

  /** Judges a trial by its largest Σ |u| / h and its error estimate, which grows as dt². */
  boolean accept(Trial trial) {
    double step = trial.step();
    if (trial.isRefused()) {
      allowed = 0.5 * step;
      rate = Math.max(rate, Double.MIN_NORMAL);
      return false;
    }
    // The estimate is in cells, which shrink too.
    double error = trial.error() / (hasty ? HASTY_ERROR * factor : factor);
    double limit = factor * trial.limit();
    if (step > OVERSHOOT * limit) {
      // Its velocities may belong to a time that the shorter step does not reach.
      allowed = Math.min(allowed, limit);
      return false;
    }
    rate = trial.rate();
    boolean good =
        step * rate <= COURANT_LIMIT && (error <= 4 * TOLERANCE || step <= NEARLY * diffusive);
    double accurate = Math.max(diffusive, step * Math.sqrt(TOLERANCE / error));

    double stable = (good ? 1 : RETRY) * COURANT_TARGET / rate;
    allowed =
        Math.min(
            good ? (hasty ? FASTEST_CALM_GROWTH : growth) * allowed : allowed,
            Math.min(stable, accurate));
    allowed = Math.min(allowed, limit);
    return good;
  }

  @Override
  public void save(State state) {
    state.put("step.allowed", allowed);
    state.put("step.ceiling", ceiling);
    state.put("step.hasty", hasty ? 1 : 0);
  }

  @Override
  public void restore(State state) {
    allowed = state.number("step.allowed");
    hasty = state.number("step.hasty", 0) == 1;
    ceiling = Math.min(ceiling, state.number("step.ceiling"));
  }
}
