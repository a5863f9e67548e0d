package vvof.solver.internal.fluid;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import vvof.geometry.Vector3;

/**
 * A fluid as the user gives it, in the user's units.
 *
 * @param surroundings of density 0 beyond a free surface
 * @param start the body's velocity at time 0, by axis; or nothing
 * @param sides one for each of the box's six faces
 * @param slipLengths of the solids by name; the others have none
 */
public record Medium(
    Phase body,
    Phase surroundings,
    double surfaceTension,
    Vector3 gravity,
    Field pressure,
    List<Field> start,
    List<Border> sides,
    Map<String, Double> slipLengths) {
  /** A density and a dynamic viscosity. */
  public record Phase(double density, double viscosity) {}

  @FunctionalInterface
  public interface Field {
    double at(double x, double y, double z, double time);
  }

  /**
   * What a side of the box does to the fluid.
   *
   * @param velocity by axis; nothing at a wall that stands still
   * @param share the body's share of what comes in; by default, as beside the side at the start
   */
  public record Border(
      boolean isOpen, double slipLength, List<Field> velocity, OptionalDouble share) {
    public static final Border SLIPPING =
        new Border(false, Double.POSITIVE_INFINITY, List.of(), OptionalDouble.empty());

    /** Whether fluid may cross it. */
    public boolean isPassable() {
      return isOpen || !velocity.isEmpty();
    }
  }

  boolean isFree() {
    return surroundings.density == 0;
  }

  double gravity(int axis) {
    return axis == 0 ? gravity.x() : axis == 1 ? gravity.y() : gravity.z();
  }

  /** The unit of density. */
  double heaviest() {
    return Math.max(body.density, surroundings.density);
  }
}
