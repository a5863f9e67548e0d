package vvof.solver.internal.speed;

import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;

/**
 * The terms in d² that a long step of curvature flow lacks. The surface at a distance d has the
 * curvature κ - Σκᵢ² d + Σκᵢ³ d², and by Steiner's formula the area 1 + κ d + κ₁κ₂ d². Over a step
 * the last terms count by a third.
 */
public final class ParallelSurface implements Correction {
  private final Band band;
  private final NormalMotion law;

  public ParallelSurface(Band band, NormalMotion law) {
    this.band = band;
    this.law = law;
  }

  @Override
  public void afterAveraging(Trial trial) {
    double mobility = law.diffusivity();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double curvature = band.curvature[cell];
      double bending = band.bending[cell];
      double gaussian = 0.5 * (curvature * curvature - bending);
      double cubes = curvature * (bending - gaussian);
      double distance = band.speed[cell] * trial.step();
      double squared = distance * distance;
      // The series fades out where d is not small beside the radii.
      band.speed[cell] +=
          (gaussian * band.speed[cell] - mobility * cubes)
              * squared
              / (3 * (1 + bending * squared));
    }
  }
}
