package vvof.solver.internal.speed;

import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.support.Stateful;

/** Changes the speeds of a trial, around their {@link Averaging}. */
public interface Correction extends Stateful {
  /** Does what depends on the surface but not on the step. */
  default void prepare() {}

  default void beforeAveraging(Trial trial) {}

  void afterAveraging(Trial trial);

  /** Takes note that the last trial has been taken. */
  default void commit() {}
}
