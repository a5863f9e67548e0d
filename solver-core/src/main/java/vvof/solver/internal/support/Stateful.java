package vvof.solver.internal.support;

/** A part of a run that may remember something from step to step, which a checkpoint must hold. */
public interface Stateful extends Doubter {
  default void save(State state) {}

  default void restore(State state) {}
}
