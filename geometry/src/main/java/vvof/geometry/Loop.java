package vvof.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Measures of a closed chain of points. */
final class Loop {
  /** The part of a figure's size that is taken for the rounding of earlier work. */
  private static final double ROUNDING = 1e-13;

  /** No face of an ordinary cell is aligned with this direction. */
  static final Vector3 OBLIQUE = new Vector3(1, Math.E, Math.PI).normalized();

  private Loop() {}

  /** The area times the normal about which the loop runs counter-clockwise. */
  static Vector3 areaVector(List<Vector3> loop) {
    Vector3 sum = new Vector3(0, 0, 0);
    for (int k = 2; k < loop.size(); k++) {
      sum = sum.plus(loop.get(k - 1).minus(loop.get(0)).cross(loop.get(k).minus(loop.get(0))));
    }
    return sum.times(0.5);
  }

  static Vector3 mean(List<Vector3> points) {
    Vector3 sum = new Vector3(0, 0, 0);
    for (Vector3 point : points) {
      sum = sum.plus(point.minus(points.get(0)));
    }
    return points.get(0).plus(sum.times(1.0 / points.size()));
  }

  /** The length below which features of a figure with these points are only rounding. */
  static double resolution(List<Vector3> points) {
    double resolution = 0;
    for (Vector3 point : points) {
      double size = point.minus(points.get(0)).length();
      resolution = Math.max(resolution, ROUNDING * size + 8 * Math.ulp(point.length()));
    }
    return resolution;
  }

  /** Whether all the points are within a distance of the plane through {@code origin}. */
  static boolean liesIn(List<Vector3> loop, Vector3 origin, Vector3 unitNormal, double distance) {
    return loop.stream().allMatch(p -> Math.abs(p.minus(origin).dot(unitNormal)) <= distance);
  }

  static boolean isConvex(List<Vector3> loop, Vector3 normal) {
    for (int k = 0; k < loop.size(); k++) {
      Vector3 in = after(loop, k).minus(loop.get(k));
      Vector3 out = after(loop, k + 1).minus(after(loop, k));
      double turn = in.cross(out).dot(normal);
      if (turn < 0 || (turn == 0 && in.dot(out) < 0)) {
        return false;
      }
    }
    return true;
  }

  static Vector3 after(List<Vector3> loop, int k) {
    return loop.get((k + 1) % loop.size());
  }

  static List<Vector3> withoutRepeats(List<Vector3> loop) {
    List<Vector3> distinct = new ArrayList<>();
    for (int k = 0; k < loop.size(); k++) {
      if (loop.get(k).minus(after(loop, k)).length() > 0) {
        distinct.add(loop.get(k));
      }
    }
    return List.copyOf(distinct);
  }

  static <T> List<T> reversed(List<T> loop) {
    List<T> reversed = new ArrayList<>(loop);
    Collections.reverse(reversed);
    return List.copyOf(reversed);
  }
}
