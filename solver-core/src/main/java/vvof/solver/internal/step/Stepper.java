package vvof.solver.internal.step;

import vvof.solver.internal.support.Stateful;

/** A method that takes the field from one time to the next. */
public interface Stepper extends Stateful {
  /** Takes a step and returns its length. If it throws, the field is as it was. */
  double step(Clock clock);

  /**
   * Whether all heights were complete before and after the last step, so no pieces met or parted.
   */
  default boolean stayedSmooth() {
    return false;
  }
}
