package vvof.solver.internal.advection;

/**
 * The Lagrangian sweep of Li, "Calcul d'interface affine par morceaux". A cell's content is
 * stretched by 1 + u_high - u_low, and what then lies past a face goes to the neighbour.
 */
public final class Ciam implements SweepRule {
  @Override
  public double donorScale(double lowCourant, double highCourant) {
    return 1 / (1 + highCourant - lowCourant);
  }

  @Override
  public double dilatation(double initial, double current) {
    return current;
  }
}
