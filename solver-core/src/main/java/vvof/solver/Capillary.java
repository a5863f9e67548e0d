package vvof.solver;

import static vvof.solver.Arguments.finite;
import static vvof.solver.Arguments.positive;

import vvof.geometry.Vector3;
import vvof.solver.internal.measure.Forces;

/**
 * The forces that shape a liquid at rest, in any consistent units. {@link Motion#capillary}
 * descends their energy until σ κ = p₀ + ρ g·x - p(x), the Young–Laplace equation. Immutable.
 */
public final class Capillary {
  final Forces forces;

  final boolean holdsPressure;

  private Capillary(Forces forces, boolean holdsPressure) {
    this.holdsPressure = holdsPressure;
    this.forces = forces;
  }

  /** Surface tension alone. */
  public static Capillary of(double surfaceTension) {
    positive("the surface tension", surfaceTension);
    return new Capillary(
        new Forces(surfaceTension, new Vector3(0, 0, 0), (x, y, z, time) -> 0, 0), false);
  }

  /** These forces with gravity, on a density that is the body's less the surroundings'. */
  public Capillary withWeight(double density, Vector3 gravity) {
    if (!gravity.times(density).isFinite()) {
      throw new IllegalArgumentException("the density and gravity must be finite");
    }
    return new Capillary(
        new Forces(
            forces.surfaceTension(), gravity.times(density), forces.pressure(), forces.held()),
        holdsPressure);
  }

  /** These forces with a pressure that pushes on the surface from outside. */
  public Capillary withPressure(SpaceTimeFunction pressure) {
    return new Capillary(
        new Forces(forces.surfaceTension(), forces.weight(), pressure::at, forces.held()),
        holdsPressure);
  }

  /**
   * These forces with the body's pressure held at the coordinates' zero, so that its volume is
   * free.
   */
  public Capillary withBodyPressure(double pressure) {
    finite("the body's pressure", pressure);
    return new Capillary(
        new Forces(forces.surfaceTension(), forces.weight(), forces.pressure(), pressure), true);
  }
}
