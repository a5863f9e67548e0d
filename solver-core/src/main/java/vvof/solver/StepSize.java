package vvof.solver;

/**
 * Chooses the time step. Explicit curvature flow is a diffusion, stable while mobility × dt / h² is
 * below 1/2 in 2D and 1/4 in 3D; semi-implicit flow is bound by its error estimate instead. The
 * sweeps need dt Σ |u| / h ≤ 1/2. The velocities depend on the step, so the last ones propose it,
 * and a trial that breaks a limit is made again.
 */
final class StepSize {
  private static final double COURANT_LIMIT = 0.5;
  private static final double COURANT_TARGET = 0.45;

  /** The error estimate aimed at, in cells. A step with four times as much is made again. */
  private static final double TOLERANCE = 0.005;

  /** Keeps the step short where a flow passes through rest. */
  private static final double FASTEST_GROWTH = 1.25;

  private final double diffusive;
  private final boolean explicit;

  /**
   * A step that is short enough however short the run: the user's, or in plain curvature flow one
   * whose error is below the grid's.
   */
  private final double trusted;

  /** The largest Σ |u| / h of the last trial. */
  double rate;

  /** The most that the next step may be. */
  double allowed;

  /** The most that any step may be from now on. */
  double ceiling;

  StepSize(Grid grid, Motion motion, boolean explicit, double maxTimeStep) {
    diffusive = diffusiveLimit(grid, motion.mobility);
    boolean curvatureAlone = motion.mobility > 0 && motion.speed == null && motion.flow == null;
    trusted = Double.isFinite(maxTimeStep) ? maxTimeStep : curvatureAlone ? diffusive / 4 : 0;
    ceiling = explicit ? Math.min(maxTimeStep, diffusive) : maxTimeStep;
    this.explicit = explicit;
    allowed = diffusive;
  }

  /** The longest stable explicit step; infinite without curvature. */
  static double diffusiveLimit(Grid grid, double mobility) {
    boolean planar = grid.dimensions() == 2 && !grid.isAxisymmetric() && !grid.hasSolidWall();
    return (planar ? 0.4 : 0.2) * grid.spacing() * grid.spacing() / mobility;
  }

  /**
   * A step that divides the remaining time evenly, so that no sliver is left at its end. Unless it
   * is trusted, it spans no more than the interval between samples, or two where an error estimate
   * watches it.
   */
  double propose(double remaining, double interval) {
    double sampled = Math.max(trusted, explicit ? interval : 2 * interval);
    allowed = Math.min(allowed, Math.min(ceiling, sampled));
    return Double.isInfinite(remaining)
        ? allowed
        : remaining / Math.max(1, Math.ceil(remaining / allowed * (1 - 1e-9)));
  }

  /** Keeps later steps to half of this one, and says whether it was longer than an explicit one. */
  boolean calm(double step) {
    if (step <= 1.01 * diffusive) {
      return false;
    }
    ceiling = Math.min(ceiling, Math.max(diffusive, 0.5 * step));
    return true;
  }

  /** Judges a trial by its largest Σ |u| / h and its error estimate, which grows as dt². */
  boolean accept(double step, double rate, double error) {
    this.rate = rate;
    boolean good =
        step * rate <= COURANT_LIMIT && (error <= 4 * TOLERANCE || step <= 1.01 * diffusive);
    double accurate = Math.max(diffusive, step * Math.sqrt(TOLERANCE / error));
    // A smoothed speed rises as the step shrinks, so a second trial aims lower.
    double stable = (good ? 1 : 0.9) * COURANT_TARGET / rate;
    allowed = Math.min(good ? FASTEST_GROWTH * allowed : allowed, Math.min(stable, accurate));
    return good;
  }
}
