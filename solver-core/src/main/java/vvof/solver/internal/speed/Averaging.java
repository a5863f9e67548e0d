package vvof.solver.internal.speed;

import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;

/** Turns the speeds of the present surface into their means over a step. */
public interface Averaging {
  void apply(Trial trial);

  /** After {@link #apply}, the mean speeds that a uniform speed of 1 would turn into. */
  double[] uniformResponse();

  /** Leaves the speeds' own growth to {@link NormalMotion#center}. */
  record Explicit(Band band) implements Averaging {
    @Override
    public void apply(Trial trial) {}

    @Override
    public double[] uniformResponse() {
      return band.ones;
    }
  }
}
