package vvof.solver.internal.advection;

/** What tells one directionally split scheme from another; see {@link SplitAdvection}. */
public interface SweepRule {
  /** The width of the slab that a cell gives away, over the Courant number of its face. */
  double donorScale(double lowCourant, double highCourant);

  /** The dilatation coefficient, from the fraction at the start of the step and of the sweep. */
  double dilatation(double initial, double current);
}
