package vvof.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The signed distance to a {@link Region}, to first order: f / |∇f| at each leaf, the least over a
 * union and the largest over an intersection. Where two parts share a face, as stacked boxes do,
 * that face is no surface, and is passed over.
 */
final class RegionDistance implements ImplicitFunction.Values {
  /** The step of a gradient, as a part of the box's diagonal. */
  private static final double STEP = 1e-7;

  /** Two surfaces whose distances and normals agree to this are one. */
  private static final double SAME = 1e-5;

  private final Region region;
  private final Box box;
  private final double step;
  private final List<Region> leaves = new ArrayList<>();
  private final List<ImplicitFunction.Values> functions = new ArrayList<>();
  private double[] distances = {};
  private double[] normals = {};

  private RegionDistance(Region region, Box box) {
    this.region = region;
    this.box = box;
    step = STEP * box.halfDiagonal();
  }

  static Optional<ImplicitFunction.Values> near(Region whole, Box box) {
    Region local = whole.within(box);
    if (local instanceof Region.Constant) {
      double far =
          local == Region.Constant.ALL ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return Optional.of((x, y, z) -> far);
    }
    if (local instanceof Region.Opaque opaque) {
      return opaque.shape().distanceNear(box);
    }
    RegionDistance distance = new RegionDistance(local, box);
    local.collectLeaves(distance.leaves);
    for (Region leaf : distance.leaves) {
      Optional<ImplicitFunction.Values> function =
          leaf instanceof Region.Inside inside
              ? Optional.of(inside.surface()::value)
              : ((Region.Opaque) leaf).shape().distanceNear(box);
      if (function.isEmpty()) {
        return Optional.empty();
      }
      distance.functions.add(function.get());
    }
    distance.distances = new double[distance.leaves.size()];
    distance.normals = new double[3 * distance.leaves.size()];
    return Optional.of(distance);
  }

  @Override
  public double at(double x, double y, double z) {
    // Differences point into the box, outside which a function may be undefined.
    double dx = x < box.middle(0) ? step : -step;
    double dy = y < box.middle(1) ? step : -step;
    double dz = z < box.middle(2) ? step : -step;
    for (int n = 0; n < distances.length; n++) {
      ImplicitFunction.Values function = functions.get(n);
      double value = function.at(x, y, z);
      double gx = (function.at(x + dx, y, z) - value) / dx;
      double gy = (function.at(x, y + dy, z) - value) / dy;
      double gz = box.isRectangle() ? 0 : (function.at(x, y, z + dz) - value) / dz;
      double slope = Math.sqrt(gx * gx + gy * gy + gz * gz);
      distances[n] = slope > 0 ? value / slope : Math.copySign(Double.POSITIVE_INFINITY, value);
      normals[3 * n] = gx / slope;
      normals[3 * n + 1] = gy / slope;
      normals[3 * n + 2] = gz / slope;
    }
    return withoutSeams(distances);
  }

  /** A shared face is a surface only if the point would change sides by crossing it. */
  private double withoutSeams(double[] values) {
    double value = combine(region, values);
    for (int n = 0; n < values.length && Double.isFinite(value); n++) {
      for (int m = 0; m < values.length && Math.abs(values[n]) == Math.abs(value); m++) {
        if (m != n && coincide(values, m, n)) {
          return passOver(values, n, value);
        }
      }
    }
    return value;
  }

  private double passOver(double[] values, int leaf, double value) {
    double[] behind = values.clone();
    double[] before = values.clone();
    for (int n = 0; n < values.length; n++) {
      if (n == leaf || coincide(values, n, leaf)) {
        before[n] = Math.copySign(Double.POSITIVE_INFINITY, alignment(n, leaf));
        behind[n] = -before[n];
      }
    }
    double first = withoutSeams(before);
    double second = withoutSeams(behind);
    return first * second > 0 ? (Math.abs(first) < Math.abs(second) ? first : second) : value;
  }

  private double alignment(int m, int n) {
    return normals[3 * m] * normals[3 * n]
        + normals[3 * m + 1] * normals[3 * n + 1]
        + normals[3 * m + 2] * normals[3 * n + 2];
  }

  private boolean coincide(double[] values, int m, int n) {
    double alignment = alignment(m, n);
    return Math.abs(alignment) > 1 - SAME
        && Math.abs(values[m] - Math.signum(alignment) * values[n]) < SAME * box.halfDiagonal();
  }

  private double combine(Region node, double[] values) {
    if (node instanceof Region.Complement complement) {
      return -combine(complement.region(), values);
    }
    if (node instanceof Region.Combination combination) {
      double sign = combination.isUnion() ? 1 : -1;
      double least = Double.POSITIVE_INFINITY;
      for (Region part : combination.parts()) {
        least = Math.min(least, sign * combine(part, values));
      }
      return sign * least;
    }
    int leaf = 0;
    while (leaves.get(leaf) != node && !leaves.get(leaf).equals(node)) {
      leaf++;
    }
    return values[leaf];
  }
}
