package vvof.solver.internal.support;

/** A part of a run that may doubt the result. What it doubts by is part of its saved state. */
public interface Doubter {
  @FunctionalInterface
  interface Listener {
    void doubt(String kind, String message);
  }

  default void reportDoubts(Listener listener) {}
}
