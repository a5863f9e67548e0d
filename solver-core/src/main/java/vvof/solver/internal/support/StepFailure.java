package vvof.solver.internal.support;

import java.util.Locale;

/** A step could not be taken. Users meet it as the public exception, with the same message. */
public final class StepFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StepFailure(double time, String problem) {
    super(describe(time, problem));
  }

  public static String describe(double time, String problem) {
    return String.format(Locale.ROOT, "at t = %.6g, %s", time, problem);
  }

  /** For a given speed that is not finite at a place. */
  public static StepFailure ofSpeed(double time, double speed, String place) {
    return new StepFailure(
        time,
        "the normal speed is "
            + speed
            + " near "
            + place
            + "; check its formula for a division by zero or a root of a negative number");
  }
}
