package vvof.solver;

import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;

/**
 * The forces that shape a liquid at rest, in any consistent units. {@link Motion#capillary}
 * descends their energy until σ κ = p₀ + ρ g·x - p(x), the Young–Laplace equation. Immutable.
 */
public final class Capillary {
  final double surfaceTension;

  /** ρ g. */
  final Vector3 weight;

  final @Nullable SpaceTimeFunction pressure;

  private Capillary(double surfaceTension, Vector3 weight, @Nullable SpaceTimeFunction pressure) {
    this.surfaceTension = surfaceTension;
    this.weight = weight;
    this.pressure = pressure;
  }

  /** Surface tension alone. */
  public static Capillary of(double surfaceTension) {
    if (!(surfaceTension > 0 && Double.isFinite(surfaceTension))) {
      throw new IllegalArgumentException(
          "the surface tension must be positive, not " + surfaceTension);
    }
    return new Capillary(surfaceTension, new Vector3(0, 0, 0), null);
  }

  /** These forces with gravity, on a density that is the body's less the surroundings'. */
  public Capillary withWeight(double density, Vector3 gravity) {
    if (!gravity.times(density).isFinite()) {
      throw new IllegalArgumentException("the density and gravity must be finite");
    }
    return new Capillary(surfaceTension, gravity.times(density), pressure);
  }

  /** These forces with a pressure that pushes on the surface from outside. */
  public Capillary withPressure(SpaceTimeFunction pressure) {
    return new Capillary(surfaceTension, weight, pressure);
  }

  double weightAlong(int axis) {
    return axis == 0 ? weight.x() : axis == 1 ? weight.y() : weight.z();
  }

  /** -ρ g·x, the energy of a unit of volume. */
  double potential(double x, double y, double z) {
    return -(weight.x() * x + weight.y() * y + weight.z() * z);
  }

  double outsidePressure(double x, double y, double z, double time) {
    return pressure == null ? 0 : pressure.at(x, y, z, time);
  }

  /** (ρ g·x - p) / σ: the speed that these forces add at a mobility of 1. */
  double speed(double x, double y, double z, double time) {
    return -(potential(x, y, z) + outsidePressure(x, y, z, time)) / surfaceTension;
  }
}
