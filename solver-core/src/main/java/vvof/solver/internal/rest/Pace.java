package vvof.solver.internal.rest;

/**
 * How fast a surface relaxes, in the user's units.
 *
 * @param diffusion the coefficient of surface diffusion
 */
public record Pace(double mobility, double diffusion) {
  /**
   * The Laplacian of the slowest wave on half a circle, times minus the square of its length / π.
   */
  private static final double SLOWEST_WAVE = 4;

  /** The mobility that would relax a surface of some diameter as fast. */
  public double mobilityAt(double diameter) {
    return mobility + SLOWEST_WAVE * diffusion / (diameter * diameter);
  }
}
