package vvof.solver;

import vvof.solver.internal.support.StepFailure;

/** A step could not be taken. The simulation keeps the state that it had before the step. */
public final class NumericalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NumericalException(double time, String problem) {
    super(StepFailure.describe(time, problem));
  }

  NumericalException(StepFailure failure) {
    super(failure.getMessage());
  }
}
