package vvof.solver;

/** What kind of state an {@link Observer} is shown. */
public enum Moment {
  /** The state after an ordinary step. */
  STEP,
  /** One of about 200 states spread over the run. */
  SAMPLE,
  /** The start, an output time, or the last state. */
  OUTPUT
}
