package vvof.solver;

import vvof.solver.internal.measure.CapillaryMeasures;
import vvof.solver.internal.measure.Forces;

/**
 * The parts of a body's energy; per unit of depth on a planar 2D grid. Without capillary forces σ
 * is 1.
 *
 * @param surface σ times the area of the free surface, weighted by any {@link Anisotropy}
 * @param wall -σ cos θ times the wetted area, over the solids and the walls that have a contact
 *     angle
 * @param gravity the integral of -ρ g·x over the body
 * @param pressure the integral of the outside pressure, less any held one, over the body
 */
public record Energy(double surface, double wall, double gravity, double pressure) {
  static Energy of(Forces forces, double area, double wetting, CapillaryMeasures.Potentials body) {
    double sigma = forces.surfaceTension();
    return new Energy(sigma * area, sigma * wetting, body.gravity(), body.pressure());
  }

  /** The sum of the parts. */
  public double total() {
    return surface + wall + gravity + pressure;
  }
}
