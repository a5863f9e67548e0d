package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Domain;

/**
 * The longest stable step. Leapfrog holds waves of the frequency ω, under a damping rate λ that is
 * explicit, while (ω dt / 2)² + λ dt &lt; 1. The shortest capillary waves set 2 / ω = c √((ρ₁ + ρ₂)
 * h³ / σ).
 */
final class Pace {
  /** c in 2D and in 3D. */
  private static final double[] CAPILLARY = {0.59, 0.32};

  /** What the left side is kept to. */
  private static final double MARGIN = 0.85;

  /** The damping of third-order upwinding, for a unit of Σ |u|, with a fifth in hand. */
  private static final double UPWIND = 1.6;

  /** The viscous term is plainly explicit if its rate times the waves' step is below this. */
  private static final double SOFT = 0.5;

  /** Up to this it may lag instead, in 2D and in 3D, where a step is a smaller part of a period. */
  private static final double[] LAGGING = {0.5, 2};

  /**
   * A fluid this much lighter than the other may lag by ten times as much, since it moves little.
   */
  private static final double GAS = 100;

  /** The largest eigenvalue of the viscous term in the bulk. */
  final double viscousRate;

  final boolean isImplicit;
  final boolean lags;

  /** What an explicit viscous term adds to the damping of the shortest waves. */
  private final double friction;

  /** (ω / 2)². */
  private final double waves;

  Pace(Domain domain, Medium medium, boolean hasSolids) {
    double h = domain.spacing();
    double c = CAPILLARY[domain.dimensions() - 2];
    Medium.Phase body = medium.body();
    Medium.Phase around = medium.surroundings();
    waves =
        medium.surfaceTension() / (c * c * (body.density() + around.density()) * h * h * h)
            + 2 * medium.gravity().length() / h;
    double bodyRate = viscousRate(domain.dimensions(), body.viscosity() / (body.density() * h * h));
    double aroundRate =
        medium.isFree()
            ? 0
            : viscousRate(domain.dimensions(), around.viscosity() / (around.density() * h * h));
    viscousRate = Math.max(bodyRate, aroundRate);
    double felt =
        Math.max(
            bodyRate * (GAS * body.density() <= around.density() ? 0.1 : 1),
            aroundRate * (GAS * around.density() <= body.density() ? 0.1 : 1));
    double pace = Math.sqrt(waves / MARGIN);
    isImplicit = felt > (hasSolids ? 0 : LAGGING[domain.dimensions() - 2] * pace);
    lags = !isImplicit && viscousRate > SOFT * pace;
    friction = isImplicit ? 0 : 0.25 * Math.min(viscousRate, SOFT * pace);
  }

  /** The largest eigenvalue of the viscous term, for a kinematic viscosity in cells. */
  static double viscousRate(int dimensions, double nu) {
    return 8 * dimensions * nu;
  }

  /**
   * @param rate the largest Σ |u| / h of a cell
   */
  double longestStep(double rate) {
    double damping = UPWIND * rate + friction;
    return 2 * MARGIN / (damping + Math.sqrt(damping * damping + 4 * MARGIN * waves));
  }
}
