package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/** The speed that a {@link Law} gives, for each thread, in cells for each unit of time. */
final class GivenSpeeds {
  private final Domain domain;
  private final Law.Speed[] speeds;

  GivenSpeeds(Domain domain, Law law, Workers workers) {
    this.domain = domain;
    speeds = new Law.Speed[workers.count()];
    Arrays.setAll(speeds, worker -> law.speed().get());
  }

  /**
   * At a point of the surface.
   *
   * @throws StepFailure if it is not finite
   */
  double at(int worker, double[] point, double[] normal, double curvature, double time) {
    double speed = probe(worker, point, normal, curvature, time);
    if (!Double.isFinite(speed)) {
      throw StepFailure.ofSpeed(time, speed, domain.describe(point[0], point[1], point[2]));
    }
    return speed;
  }

  /** At a point off the surface, where it need not be defined. */
  double probe(int worker, double[] point, double[] normal, double curvature, double time) {
    return speeds[worker].at(point, normal, curvature, time) / domain.spacing();
  }
}
