package vvof.solver.internal.meniscus;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.crystal.EnergyTable;

/**
 * How a surface among solids moves: outward at {@code speed - mobility × (κ - λ)}.
 *
 * @param speed makes the speed's function for a thread
 * @param isPushed whether the speed is the user's, and not that of forces with an energy
 * @param energy makes κ the weighted curvature, for a {@link Migration}
 */
public record Law(
    double mobility,
    Supplier<Speed> speed,
    boolean isPushed,
    Volumes volumes,
    @Nullable EnergyTable energy) {
  public Law(double mobility, Supplier<Speed> speed, boolean isPushed, Volumes volumes) {
    this(mobility, speed, isPushed, volumes, null);
  }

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
