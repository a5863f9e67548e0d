package vvof.solver.internal.advection;

import vvof.solver.internal.support.Stateful;

/** Moves the fractions by the velocities of a step. */
public interface Transport extends Stateful {
  /** Turns the drivers' speeds and velocities into Courant numbers, and notes their rate. */
  void assemble(Trial trial);

  /**
   * Takes the step that was last assembled.
   *
   * @param number the count of earlier steps
   */
  void advect(double step, long number);
}
