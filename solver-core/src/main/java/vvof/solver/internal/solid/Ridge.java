package vvof.solver.internal.solid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import vvof.geometry.ImplicitFunction;
import vvof.geometry.Vector3;

/**
 * A point of a sharp, convex edge of a solid, and the unit normals of the two faces that meet
 * there. Positions are in cells.
 */
public record Ridge(Vector3 point, Vector3 first, Vector3 second) {
  /** Faces that turn by less than the angle with this cosine, about 15°, make no edge. */
  private static final double LEAST_TURN = 0.966;

  /** Faces that turn by more, about 172°, are the two sides of a sheet. */
  private static final double MOST_TURN = -0.99;

  /** The faces are read this far from the edge. A rounding of this radius counts as sharp. */
  private static final double ASIDE = 0.08;

  private static final double STEP = 1e-5;
  private static final int REFINEMENTS = 3;

  /** The tangent plane of a distance at a point: normal · x = offset. */
  private record Plane(Vector3 normal, double offset) {
    static Plane at(ImplicitFunction.Values distance, Vector3 p, boolean flat) {
      double value = distance.at(p.x(), p.y(), p.z());
      Vector3 slope =
          new Vector3(
              distance.at(p.x() + STEP, p.y(), p.z()) - value,
              distance.at(p.x(), p.y() + STEP, p.z()) - value,
              flat ? 0 : distance.at(p.x(), p.y(), p.z() + STEP) - value);
      Vector3 normal = slope.times(1 / slope.length());
      return new Plane(normal, normal.dot(p) - value);
    }
  }

  /** The edge's point that is nearest to a cell's centre, if it lies in or just beside the cell. */
  static Optional<Ridge> near(ImplicitFunction.Values distance, Vector3 center, boolean flat) {
    // Inside a solid the distance is that of one face or the other, and never the edge's own.
    List<Plane> planes = new ArrayList<>();
    for (int corner = 0; corner < (flat ? 4 : 8); corner++) {
      Vector3 p =
          center.plus(
              new Vector3(
                  (corner & 1) == 0 ? -0.83 : 0.87,
                  (corner & 2) == 0 ? -0.79 : 0.91,
                  flat ? 0 : (corner & 4) == 0 ? -0.89 : 0.81));
      Plane plane = Plane.at(distance, p, flat);
      double height = plane.normal.dot(p) - plane.offset;
      planes.add(
          height < 0
              ? plane
              : Plane.at(distance, p.minus(plane.normal.times(height + ASIDE)), flat));
    }
    List<Ridge> guesses = new ArrayList<>();
    for (int m = 0; m < planes.size(); m++) {
      for (int n = 0; n < m; n++) {
        between(planes.get(m), planes.get(n), center).ifPresent(guesses::add);
      }
    }
    return guesses.stream()
        .filter(guess -> guess.point.minus(center).length() < 1)
        .sorted(Comparator.comparingDouble(guess -> guess.point.minus(center).length()))
        .limit(REFINEMENTS)
        .flatMap(guess -> guess.refined(distance, center, flat).stream())
        .findFirst();
  }

  private static Optional<Ridge> between(Plane a, Plane b, Vector3 near) {
    double cosine = a.normal.dot(b.normal);
    if (!(cosine < LEAST_TURN && cosine > MOST_TURN)) {
      return Optional.empty();
    }
    double aboveA = a.normal.dot(near) - a.offset;
    double aboveB = b.normal.dot(near) - b.offset;
    Vector3 shift =
        a.normal.times(aboveB * cosine - aboveA).plus(b.normal.times(aboveA * cosine - aboveB));
    return Optional.of(
        new Ridge(near.plus(shift.times(1 / (1 - cosine * cosine))), a.normal, b.normal));
  }

  /** Reads the faces close to the edge, where those of a rounded one no longer differ. */
  private Optional<Ridge> refined(ImplicitFunction.Values distance, Vector3 center, boolean flat) {
    Optional<Ridge> ridge = Optional.of(this);
    for (int round = 0; round < REFINEMENTS; round++) {
      ridge =
          ridge.flatMap(
              r ->
                  between(
                      Plane.at(distance, r.below(r.first, r.second), flat),
                      Plane.at(distance, r.below(r.second, r.first), flat),
                      center));
    }
    return ridge.filter(
        r ->
            r.point.minus(center).length() < 1
                && Math.abs(distance.at(r.point.x(), r.point.y(), r.point.z())) < ASIDE / 4
                && r.isConvex(distance));
  }

  private boolean isConvex(ImplicitFunction.Values distance) {
    Vector3 past = point.minus(along(first, second).times(4 * ASIDE));
    return distance.at(past.x(), past.y(), past.z()) > ASIDE / 4;
  }

  /** A point just under a face, beside the edge. */
  private Vector3 below(Vector3 face, Vector3 other) {
    return point.plus(along(face, other).times(ASIDE)).minus(face.times(ASIDE / 20));
  }

  /** The unit vector along a face, away from the edge. */
  private static Vector3 along(Vector3 face, Vector3 other) {
    Vector3 direction = face.times(face.dot(other)).minus(other);
    return direction.times(1 / direction.length());
  }

  Ridge moved(Vector3 shift) {
    return new Ridge(point.plus(shift), first, second);
  }
}
