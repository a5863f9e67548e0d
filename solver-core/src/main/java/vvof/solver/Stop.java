package vvof.solver;

/** Why a run stopped. */
public enum Stop {
  /** The end time was reached. */
  END,
  /** No interface is left: the body is gone, or fills the box. */
  VANISHED,
  /** The shape is at rest. */
  EQUILIBRIUM,
  /** {@link Simulation#requestStop} was called. */
  INTERRUPTED,
  /** A rest shape was asked for and there is none; {@link Simulation#stopReason} says why. */
  NO_EQUILIBRIUM
}
