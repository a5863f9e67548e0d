package vvof.solver.internal.measure;

import vvof.geometry.Vector3;

/**
 * The forces on a liquid at rest.
 *
 * @param weight ρ g
 * @param pressure what pushes on the surface from outside
 */
public record Forces(double surfaceTension, Vector3 weight, Pressure pressure) {
  @FunctionalInterface
  public interface Pressure {
    double at(double x, double y, double z, double time);
  }

  public double weightAlong(int axis) {
    return axis == 0 ? weight.x() : axis == 1 ? weight.y() : weight.z();
  }

  /** -ρ g·x, the energy of a unit of volume. */
  double potential(double x, double y, double z) {
    return -(weight.x() * x + weight.y() * y + weight.z() * z);
  }

  /** (ρ g·x - p) / σ: the speed that these forces add at a mobility of 1. */
  public double speed(double x, double y, double z, double time) {
    return -(potential(x, y, z) + pressure.at(x, y, z, time)) / surfaceTension;
  }
}
