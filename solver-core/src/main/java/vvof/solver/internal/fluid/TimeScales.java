package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;

/**
 * The longest stable step, and whether the viscous term is explicit, lags or is implicit.
 *
 * <p>Leapfrog holds waves of the frequency ω, under a damping rate λ that is explicit, while (ω dt
 * / 2)² + λ dt &lt; 1. The shortest capillary waves set 2 / ω = c √((ρ₁ + ρ₂) h³ / σ).
 */
final class TimeScales {
  /** c in 2D and in 3D. */
  private static final double[] CAPILLARY = {0.59, 0.32};

  /** What the left side is kept to. */
  private static final double MARGIN = 0.85;

  /** The shortest wave's damping rate, for a unit of ν / h². */
  private static final double SHORTEST_WAVE = 7;

  /**
   * θ has gone half way to 1 when τ times the largest rate is the first, or the waves' the second.
   */
  private static final double STIFF = 20;

  private static final double VISCOUS_WAVES = 2;

  /** The damping of third-order upwinding, for a unit of Σ |u|, with a fifth in hand. */
  private static final double UPWIND = 1.6;

  /** The viscous term is plainly explicit if its rate times the waves' step is below this. */
  private static final double SOFT = 0.5;

  /** Up to this it may lag instead, in 2D and in 3D, where a step is a smaller part of a period. */
  private static final double[] LAGGING = {0.5, 2};

  /** In 3D, a step this much shorter for the lag's sake costs less than an implicit one. */
  private static final double[] SHORTENING = {1, 2};

  /**
   * A fluid this much lighter than the other may lag by ten times as much, since it moves little.
   */
  private static final double GAS = 100;

  /** The largest eigenvalue of the viscous term in the bulk. */
  private final double viscousRate;

  /**
   * The same for the viscosity and the density that a wave feels, which are those of both fluids.
   */
  private final double waveRate;

  /** The rate at which viscosity damps the shortest waves, at the least. */
  private final double waveDamping;

  /** Whether the step needs an {@link ImplicitViscosity}. */
  final boolean isImplicit;

  /** Whether an explicit {@link Stress} must lag to be stable. */
  final boolean lags;

  /** What an explicit viscous term adds to the damping of the shortest waves. */
  private final double friction;

  /** The step up to which a viscous term that is not implicit is accurate. */
  private final double longest;

  /** (ω / 2)². */
  private final double waves;

  TimeScales(Domain domain, Medium medium, boolean hasSolids) {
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
    // A layer of the surface is as free as the thinner fluid lets it be.
    double harmonic = 2 / (1 / body.viscosity() + 1 / around.viscosity());
    double nu = 2 * harmonic / ((body.density() + around.density()) * h * h);
    waveRate = viscousRate(domain.dimensions(), nu);
    // The fits at a contact line are stiffer than heights, and get no such allowance.
    waveDamping = hasSolids || domain.hasWall(Wall::isSolid) ? 0 : SHORTEST_WAVE * nu;
    double stepRate = Math.sqrt(waves / MARGIN);
    double lagging = LAGGING[domain.dimensions() - 2];
    isImplicit = felt > (hasSolids ? 0 : SHORTENING[domain.dimensions() - 2] * lagging * stepRate);
    longest = isImplicit ? Double.POSITIVE_INFINITY : lagging / felt;
    lags = !isImplicit && viscousRate > SOFT * stepRate;
    friction = isImplicit ? 0 : 0.25 * Math.min(viscousRate, SOFT * stepRate);
  }

  /** The largest eigenvalue of the viscous term, for a kinematic viscosity in cells. */
  static double viscousRate(int dimensions, double nu) {
    return 8 * dimensions * nu;
  }

  /** The weight of the new velocity in an implicit viscous term: a half unless that is stiff. */
  double theta(double step) {
    double fastest = viscousRate * step;
    double wave = Math.pow(waveRate * step / VISCOUS_WAVES, 4);
    return 0.5 + 0.5 * Math.max(fastest / (fastest + STIFF), wave / (wave + 1));
  }

  /**
   * @param rate the largest Σ |u| / h of a cell
   */
  double longestStep(double rate) {
    double damping = UPWIND * rate + friction;
    double step = solve(damping);
    if (isImplicit && Double.isFinite(step)) {
      // Implicit damping steadies the waves, but not the advection.
      step = Math.min(solve(damping - (theta(step) - 0.5) * waveDamping), MARGIN / damping);
    }
    return Math.min(longest, step);
  }

  private double solve(double damping) {
    return 2 * MARGIN / (damping + Math.sqrt(damping * damping + 4 * MARGIN * waves));
  }
}
