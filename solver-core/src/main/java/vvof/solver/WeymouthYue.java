package vvof.solver;

/**
 * The scheme of Weymouth and Yue, "Conservative volume-of-fluid method for free-surface simulations
 * on Cartesian-grids". The dilatation coefficient is frozen for the whole step, so the volume
 * changes by exactly Σ c ∇·u: not at all in a divergence-free flow, and linearly in u otherwise.
 */
final class WeymouthYue implements SweepRule {
  /** The margin that gives the original scheme. */
  static final double SHARP = 0.5;

  @Override
  public double donorScale(double lowCourant, double highCourant) {
    return 1;
  }

  @Override
  public double dilatation(double initial, double current, double margin) {
    return coefficient(initial, margin);
  }

  /**
   * 0 up to C = margin, 1 from C = 1 - margin, and linear between. A margin of the Courant number
   * keeps C within [0, 1]. The original, a step at 1/2, errs by O(h) in each cell when ∇·u ≠ 0.
   */
  static double coefficient(double fraction, double margin) {
    if (margin >= SHARP) {
      return fraction >= 0.5 ? 1 : 0;
    }
    return Math.max(0, Math.min((fraction - margin) / (1 - 2 * margin), 1));
  }
}
