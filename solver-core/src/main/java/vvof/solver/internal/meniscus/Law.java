package vvof.solver.internal.meniscus;

import java.util.function.Supplier;

/**
 * How a surface among solids moves: outward at {@code speed - mobility × (κ - λ)}.
 *
 * @param speed makes the speed's function for a thread
 * @param isPushed whether the speed is the user's, and not that of forces with an energy
 */
public record Law(double mobility, Supplier<Speed> speed, boolean isPushed, Volumes volumes) {
  /** Which volumes the multiplier λ holds. */
  public enum Volumes {
    FREE,
    TOTAL,
    EACH
  }

  @FunctionalInterface
  public interface Speed {
    /** In the user's units, at a point given in cells from the origin. */
    double at(double[] position, double[] normal, double curvature, double time);
  }
}
