package vvof.solver.internal.meniscus;

import vvof.solver.internal.step.Stepper;

/** What steps the {@link Fragments}: their curvature, the laws of solid surfaces, or a fluid. */
public interface Mover extends Stepper {
  /** How far any fragment can have gone in the last step, in cells. */
  double farthest();

  /** The outward speed of each fragment at a time, in cells. */
  double[] speeds(double time);
}
