package vvof.solver.internal.speed;

import vvof.solver.internal.advection.Trial;

/** Turns the speeds of the present surface into their means over a step. */
public interface Averaging {
  void apply(Trial trial);

  /** After {@link #apply} and any corrections, makes the speeds those that the sweeps need. */
  default void center(NormalMotion law, double step) {
    law.center(step);
  }

  /** After {@link #apply}, the mean speeds that a uniform speed of 1 would turn into. */
  double[] uniformResponse();

  /** Leaves the speeds' own growth to {@link NormalMotion#center}. */
  record Explicit(NormalMotion law) implements Averaging {
    @Override
    public void apply(Trial trial) {}

    @Override
    public double[] uniformResponse() {
      return law.yielding();
    }
  }
}
