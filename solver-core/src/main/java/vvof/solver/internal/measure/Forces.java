package vvof.solver.internal.measure;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Domain;

/**
 * The forces on a liquid at rest.
 *
 * @param weight ρ g
 * @param pressure what pushes on the surface from outside
 * @param held the body's pressure at the coordinates' zero if that is held, and else 0
 */
public record Forces(double surfaceTension, Vector3 weight, Pressure pressure, double held) {
  private static final int SEAM_POINTS = 16;

  /** A jump below this part of the pressure's range is the tail of a bump. */
  private static final double SMOOTH_SEAM = 0.01;

  /** A jump that bends the surface by less than this, per cell, is rounding. */
  private static final double FELT = 1e-9;

  @FunctionalInterface
  public interface Pressure {
    double at(double x, double y, double z, double time);
  }

  public double weightAlong(int axis) {
    return axis == 0 ? weight.x() : axis == 1 ? weight.y() : weight.z();
  }

  /** -ρ g·x, the energy of a unit of volume. */
  public double potential(double x, double y, double z) {
    return -(weight.x() * x + weight.y() * y + weight.z() * z);
  }

  /** (held + ρ g·x - p) / σ: the speed that these forces add at a mobility of 1. */
  public double speed(double x, double y, double z, double time) {
    return -(potential(x, y, z) + pressure.at(x, y, z, time) - held) / surfaceTension;
  }

  /** In words, how the potential jumps where a periodic axis joins its ends, if it does. */
  public Optional<String> jumpAtSeam(Domain domain) {
    for (int axis = 0; axis < domain.dimensions(); axis++) {
      String seam = "the periodic axis " + "xyz".charAt(axis);
      if (domain.wall(2 * axis).isPeriodic() && weightAlong(axis) != 0) {
        return Optional.of(
            "gravity along "
                + seam
                + " has no rest shape, since its potential jumps where the ends are joined; put walls there");
      }
      if (domain.wall(2 * axis).isPeriodic() && pressureJumps(domain, axis)) {
        return Optional.of(
            "the outside pressure differs at the two ends of "
                + seam
                + "; make it periodic, or put walls there");
      }
    }
    return Optional.empty();
  }

  private boolean pressureJumps(Domain domain, int axis) {
    double jump = 0;
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (int n = 0; n < SEAM_POINTS * SEAM_POINTS; n++) {
      int row = n / SEAM_POINTS;
      double[] shares = new double[3];
      shares[(axis + 1) % 3] = (n % SEAM_POINTS + 0.5) / SEAM_POINTS;
      shares[(axis + 2) % 3] = (row + 0.5) / SEAM_POINTS;
      double[] line = new double[SEAM_POINTS + 1];
      for (int m = 0; m <= SEAM_POINTS; m++) {
        shares[axis] = (double) m / SEAM_POINTS;
        Vector3 at =
            domain.locate(
                IntStream.range(0, 3).mapToDouble(a -> shares[a] * domain.cells(a)).toArray());
        line[m] = pressure.at(at.x(), at.y(), at.z(), 0);
        all.accept(line[m]);
      }
      jump = Math.max(jump, Math.abs(line[SEAM_POINTS] - line[0]));
    }
    return jump > SMOOTH_SEAM * (all.getMax() - all.getMin())
        && jump * domain.spacing() > FELT * surfaceTension;
  }
}
