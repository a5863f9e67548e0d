package vvof.solver.internal.advection;

/**
 * The scheme of Weymouth and Yue, "Conservative volume-of-fluid method for free-surface simulations
 * on Cartesian-grids". The dilatation coefficient c is frozen for the whole step, so the volume
 * changes by exactly Σ c ∇·u: not at all in a divergence-free flow, and linearly in u otherwise.
 *
 * @param sharp whether c is C rounded to 0 or 1, as in the paper. That keeps C within [0, 1]
 *     without clipping, which a background flow needs for its exact volume. Normal motion alone has
 *     a real divergence, for which rounding errs by O(h) in each cell; there c is C itself.
 */
public record WeymouthYue(boolean sharp) implements SweepRule {
  @Override
  public double donorScale(double lowCourant, double highCourant) {
    return 1;
  }

  @Override
  public double dilatation(double initial, double current) {
    return sharp ? Math.floor(initial + 0.5) : initial;
  }
}
