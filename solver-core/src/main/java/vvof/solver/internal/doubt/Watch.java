package vvof.solver.internal.doubt;

import java.util.Optional;
import vvof.solver.internal.support.Stateful;

/** Looks at the state from time to time, and reports its doubts when asked. */
public interface Watch extends Stateful {
  /** Called at every sample and output. */
  void observe(double time);

  /** Why a run cannot start from the present state, if it cannot. */
  default Optional<String> objection() {
    return Optional.empty();
  }
}
