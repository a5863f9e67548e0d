package vvof.solver.internal.speed;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;

/** V = -mobility × μ, for which r = mobility × tr(Γ S²); see {@link Tension}. */
public final class CurvatureTerm implements SpeedTerm {
  /** An explicit diffusion is stable while mobility × dt / h² is below 1/2 on a curve. */
  private static final double STABLE_ON_CURVES = 0.4;

  /** The limit is 1/4 on a surface, and about as much near the axis and in fits at a wall. */
  private static final double STABLE_ELSEWHERE = 0.2;

  private final Band band;
  private final Tension tension;
  private final double mobility;
  private @Nullable IntToDoubleFunction variation;
  private double largestVariation = 1;
  private double[] relative = {};

  public CurvatureTerm(Band band, Tension tension, double mobility) {
    this.band = band;
    this.tension = tension;
    this.mobility = mobility;
  }

  /** Multiplies the mobility of each cell by a factor, which has a bound. */
  public void vary(IntToDoubleFunction factor, double largest) {
    variation = factor;
    largestVariation = largest;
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
    return stableStep(band.domain, mobility * largestVariation * tension.stiffest());
  }

  @Override
  public double diffusivity() {
    return mobility / (band.domain.spacing() * band.domain.spacing());
  }

  @Override
  public double grip() {
    return diffusivity() * tension.typical();
  }

  @Override
  public double @Nullable [] relativeMobilities() {
    return variation == null ? null : relative;
  }

  @Override
  public double restoring(int cell) {
    return -diffusivity() * relative[cell] * tension.potentials()[cell];
  }

  @Override
  public void examine(Trial trial) {
    relative = variation == null ? band.ones : band.fit(relative, 1);
  }

  @Override
  public void add(int worker, int from, int to, double time, double[] growth) {
    for (int cell = from; variation != null && cell < to; cell++) {
      relative[cell] = variation.applyAsDouble(cell);
    }
    double diffusivity = diffusivity();
    double[] potentials = tension.potentials();
    for (int cell = from; cell < to; cell++) {
      band.speed[cell] -= diffusivity * relative[cell] * potentials[cell];
      growth[cell] += diffusivity * relative[cell] * tension.bending(cell);
    }
  }
}
