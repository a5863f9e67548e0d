package vvof.solver.internal.speed;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;

/** V = -mobility × κ, for which r = mobility × Σκᵢ². */
public final class CurvatureTerm implements SpeedTerm {
  /** An explicit diffusion is stable while mobility × dt / h² is below 1/2 on a curve. */
  private static final double STABLE_ON_CURVES = 0.4;

  /** The limit is 1/4 on a surface, and about as much near the axis and in fits at a wall. */
  private static final double STABLE_ELSEWHERE = 0.2;

  private final Band band;
  private final double mobility;

  public CurvatureTerm(Band band, double mobility) {
    this.band = band;
    this.mobility = mobility;
  }

  public static double stableStep(Domain domain, double mobility) {
    boolean plainCurve = domain.isPlanar() && !domain.hasWall(Wall::isSolid);
    return (plainCurve ? STABLE_ON_CURVES : STABLE_ELSEWHERE)
        * domain.spacing()
        * domain.spacing()
        / mobility;
  }

  @Override
  public double stableStep() {
    return stableStep(band.domain, mobility);
  }

  @Override
  public double diffusivity() {
    return mobility / (band.domain.spacing() * band.domain.spacing());
  }

  @Override
  public void add(int worker, int from, int to, double time, double[] growth) {
    double diffusivity = diffusivity();
    for (int cell = from; cell < to; cell++) {
      band.speed[cell] -= diffusivity * band.curvature[cell];
      growth[cell] += diffusivity * band.bending[cell];
    }
  }
}
