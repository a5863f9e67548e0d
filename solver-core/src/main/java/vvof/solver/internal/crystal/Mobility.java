package vvof.solver.internal.crystal;

import java.util.function.IntToDoubleFunction;
import vvof.solver.internal.band.Band;

/** A mobility M(n), with its mean and its largest value over all normals. */
public record Mobility(int dimensions, Directed function, double typical, double largest) {
  /**
   * Surveys a function over all normals.
   *
   * @throws IllegalArgumentException if it is negative for some normal, or zero for all
   */
  public static Mobility of(int dimensions, Directed function) {
    CubeMap map = new CubeMap(dimensions);
    double[] n = new double[3];
    double sum = 0;
    double total = 0;
    double largest = 0;
    for (int node = 0; node < map.size(); node++) {
      if (map.ring(node) <= CubeMap.DENSITY) {
        double angle = Math.pow(map.normal(node, n), -dimensions);
        double value = function.at(n[0], n[1], n[2]);
        if (!(value >= 0 && Double.isFinite(value))) {
          throw new IllegalArgumentException(
              "the curvature coefficient must be zero or positive for every normal, but is "
                  + (float) value
                  + " for "
                  + Directed.describe(dimensions, n[0], n[1], n[2]));
        }
        sum += angle * value;
        total += angle;
        largest = Math.max(largest, value);
      }
    }
    if (largest == 0) {
      throw new IllegalArgumentException("the curvature coefficient is zero for every normal");
    }
    return new Mobility(dimensions, function, sum / total, largest);
  }

  /** M at each cell of a band, over its mean. */
  public IntToDoubleFunction relativeOn(Band band) {
    return cell -> {
      double[] n = band.normal;
      double value = function.at(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2]);
      return value > 0 ? value / typical : 0;
    };
  }
}
