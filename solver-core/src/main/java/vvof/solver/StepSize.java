package vvof.solver;

/**
 * Chooses the time step. Explicit curvature flow is a diffusion, stable while mobility × dt / h² is
 * below 1/2 in 2D and 1/4 in 3D. The sweeps need dt Σ |u| / h ≤ 1/2. The velocities depend on the
 * step, so the last ones propose it, and a trial that breaks the limit is made again.
 */
final class StepSize {
  private static final double COURANT_LIMIT = 0.5;
  private static final double COURANT_TARGET = 0.45;

  /** Keeps the step short where a flow passes through rest. */
  private static final double FASTEST_GROWTH = 1.25;

  private final double bound;

  /** The largest Σ |u| / h of the last trial. */
  double rate;

  /** The most that the next step may be. */
  double allowed = Double.POSITIVE_INFINITY;

  StepSize(Grid grid, double mobility, double maxTimeStep) {
    double diffusion = (grid.dimensions() == 2 && !grid.isAxisymmetric() ? 0.4 : 0.2);
    bound = Math.min(maxTimeStep, diffusion * grid.spacing() * grid.spacing() / mobility);
  }

  /** A step that divides the remaining time evenly, so that no sliver is left at its end. */
  double propose(double remaining, double longest) {
    allowed = Math.min(allowed, Math.min(bound, longest));
    return Double.isInfinite(remaining)
        ? allowed
        : remaining / Math.max(1, Math.ceil(remaining / allowed * (1 - 1e-9)));
  }

  boolean accept(double step, double rate) {
    this.rate = rate;
    boolean stable = step * rate <= COURANT_LIMIT;
    allowed = Math.min(stable ? FASTEST_GROWTH * allowed : allowed, COURANT_TARGET / rate);
    return stable;
  }
}
