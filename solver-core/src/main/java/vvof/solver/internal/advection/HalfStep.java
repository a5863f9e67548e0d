package vvof.solver.internal.advection;

/** The correction that takes a growing quantity to the middle of a step. */
public final class HalfStep {
  /** The most that it may change a speed; it is a series, not a law. */
  private static final double LARGEST_CORRECTION = 0.25;

  private HalfStep() {}

  /** The growth at a rate in half a step. */
  public static double factor(double rate, double step) {
    return 1 + Math.max(-LARGEST_CORRECTION, Math.min(0.5 * step * rate, LARGEST_CORRECTION));
  }
}
