package vvof.solver.internal.advection;

/**
 * A driver that sets velocities on the band's faces, in {@link Band#courant}. A run has at most
 * one.
 */
public interface Carrier extends Driver {
  /**
   * Sets the last trial's velocities, in cells per unit of time, on cells that join in mid-step.
   */
  void sample(int worker, int from, int to);

  /** Adds to the band the cells in which the accepted step starts a new interface. */
  default void admit() {}
}
