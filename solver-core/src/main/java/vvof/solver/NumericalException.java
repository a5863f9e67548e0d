package vvof.solver;

import java.util.Locale;

/** A step could not be taken. The simulation keeps the state that it had before the step. */
public final class NumericalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NumericalException(double time, String problem) {
    super(String.format(Locale.ROOT, "at t = %.6g, %s", time, problem));
  }
}
