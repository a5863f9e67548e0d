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
  private static final double MARGIN = 0.72;

  /** The damping of third-order upwinding, for a unit of Σ |u|. */
  private static final double UPWIND = 4.0 / 3;

  /** The viscous term is explicit if its rate times the waves' step is below this. */
  private static final double SOFT = 0.5;

  /** The largest eigenvalue of the viscous term in the bulk. */
  final double viscousRate;

  final boolean isImplicit;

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
    double kinematic =
        Math.max(
            body.viscosity() / body.density(),
            medium.isFree() ? 0 : around.viscosity() / around.density());
    viscousRate = 8 * domain.dimensions() * kinematic / (h * h);
    isImplicit = viscousRate > (hasSolids ? 0 : SOFT * Math.sqrt(waves / MARGIN));
  }

  /**
   * @param rate the largest Σ |u| / h of a cell
   */
  double longestStep(double rate) {
    double damping = UPWIND * rate + (isImplicit ? 0 : 0.5 * viscousRate);
    return 2 * MARGIN / (damping + Math.sqrt(damping * damping + 4 * MARGIN * waves));
  }
}
