package vvof.solver;

import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;
import vvof.solver.internal.fluid.Current;

/** The velocity and the pressure of a simulation's {@link Fluid}. It holds until the next step. */
public final class FluidState {
  private final Current current;
  private Current.@Nullable Totals totals;
  private double level = Double.NaN;

  FluidState(Current current) {
    this.current = current;
  }

  private Current.Totals totals() {
    if (totals == null) {
      totals = current.totals();
    }
    return totals;
  }

  /** Of both fluids; per unit of depth on a planar 2D grid. */
  public double kineticEnergy() {
    return totals().kineticEnergy();
  }

  /** The largest speed at a cell's centre, in either fluid. */
  public double maxSpeed() {
    return totals().maxSpeed();
  }

  /** The mean over the body. */
  public Vector3 meanVelocity() {
    return totals().meanVelocity();
  }

  /** A component at a cell's centre; 0 in a solid and beyond a free surface. */
  public double velocity(int i, int j, int k, int axis) {
    return current.velocity(i, j, k, axis);
  }

  /** The velocity at a point in the box. */
  public Vector3 velocity(Vector3 point) {
    return current.velocity(point);
  }

  /**
   * The pressure at a cell's centre, with its hydrostatic part, at the start of the last step; 0 in
   * a solid and beyond a free surface.
   */
  public double pressure(int i, int j, int k) {
    level = Double.isNaN(level) ? current.pressureLevel() : level;
    return current.pressure(i, j, k, level);
  }

  /** The iterations of all pressure solves so far. */
  public long pressureIterations() {
    return current.pressureIterations();
  }
}
