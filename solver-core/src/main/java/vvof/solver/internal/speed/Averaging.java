package vvof.solver.internal.speed;

import vvof.solver.internal.advection.HalfStep;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;

/** Turns the speeds of the present surface into their means over a step. */
public interface Averaging {
  void apply(Trial trial);

  /** After {@link #apply}, the mean speeds that a uniform speed of 1 would turn into. */
  double[] uniformResponse();

  /** The means from the speeds' own growth. */
  record Explicit(Band band, NormalMotion motion) implements Averaging {
    @Override
    public void apply(Trial trial) {
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        band.speed[cell] *= HalfStep.factor(motion.growth[cell], trial.step());
      }
    }

    @Override
    public double[] uniformResponse() {
      return band.ones;
    }
  }
}
