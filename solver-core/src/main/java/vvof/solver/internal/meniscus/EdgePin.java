package vvof.solver.internal.meniscus;

import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.solid.SolidField;

/**
 * A sharp edge of a solid beside a contact line. The line's pull jumps there from that on the wet
 * face to that on the dry one, and pins the line if the two differ in sign (Gibbs). The jump is
 * spread into a spring that has no force when the surface passes through the edge itself.
 */
final class EdgePin {
  /** The spring's pull for each cell between the surface and the edge. */
  private static final double SPRING = 6;

  /** The other face is looked for this far along the first and this far below it, in cells. */
  private static final double AHEAD = 0.6;

  private static final double BELOW = 0.2;

  /** Faces that turn by less than the angle with this sine, about 15°, make no edge. */
  private static final double LEAST_TURN = 0.25;

  /**
   * The nearest point of the edge, from the fit's origin, and the way across it to the dry side.
   */
  final double[] corner = new double[3];

  final double[] advance = new double[3];

  /** See {@link #pull}. */
  double stiffness;

  boolean holds;

  private final SolidField solids;
  private final LocalSurface surface;
  private final double[] first = new double[3];
  private final double[] second = new double[3];
  private final double[] heading = new double[3];
  private final double[] probe = new double[3];
  private final double[] normal = new double[3];
  private double wetAngle;
  private double dryAngle;
  private double outside;

  EdgePin(SolidField solids, LocalSurface surface) {
    this.solids = solids;
    this.surface = surface;
  }

  /** Looks for an edge near a point at or just off the solid, given from the fit's origin. */
  boolean find(double[] origin, double[] point) {
    double x = origin[0] + point[0];
    double y = origin[1] + point[1];
    double z = origin[2] + point[2];
    if (!solids.isSharp(SolidField.floor(x), SolidField.floor(y), SolidField.floor(z))) {
      return false;
    }
    surface.normal(point[0], point[1], point[2], normal);
    solids.normal(x, y, z, first);
    Vectors.across(normal, first, heading);
    double ahead = face(x, y, z, AHEAD, second);
    double behind = face(x, y, z, -AHEAD, first);
    if (!(Vectors.dot(second, heading) - Vectors.dot(first, heading) > LEAST_TURN)) {
      return false;
    }
    double cosine = Vectors.dot(first, second);
    double squaredSine = 1 - cosine * cosine;
    if (squaredSine < LEAST_TURN * LEAST_TURN) {
      return false;
    }
    for (int axis = 0; axis < 3; axis++) {
      probe[axis] =
          ((ahead * cosine - behind) * first[axis] + (behind * cosine - ahead) * second[axis])
              / squaredSine;
      corner[axis] = point[axis] + probe[axis];
      advance[axis] = second[axis] - first[axis];
    }
    Vectors.normalize(advance);
    outside =
        surface.value(corner[0], corner[1], corner[2])
            / surface.normal(corner[0], corner[1], corner[2], normal);
    wetAngle = angleOn(first);
    dryAngle = angleOn(second);
    return Frames.length(probe) < AHEAD && wetAngle > dryAngle;
  }

  /** Writes the normal of the face a way along, and returns the point's height above its plane. */
  private double face(double x, double y, double z, double along, double[] outward) {
    for (int axis = 0; along > 0 && axis < 3; axis++) {
      advance[axis] = -(BELOW + Math.max(0, solids.distance(x, y, z))) * first[axis];
    }
    for (int axis = 0; axis < 3; axis++) {
      probe[axis] = advance[axis] + along * heading[axis];
    }
    solids.normal(x + probe[0], y + probe[1], z + probe[2], outward);
    return solids.distance(x + probe[0], y + probe[1], z + probe[2]) - Vectors.dot(outward, probe);
  }

  /** A surface that would not meet a face has the angle 0 or π there. */
  private double angleOn(double[] face) {
    double cosine = Vectors.clamp(Vectors.dot(normal, face), -1, 1);
    Vectors.across(advance, face, heading);
    return Vectors.dot(normal, heading) >= 0 ? Math.acos(cosine) : cosine > 0 ? 0 : Math.PI;
  }

  /** The pull for Young's angle. Also sets its stiffness, and whether the spring holds the line. */
  double pull(double young) {
    double onWet = 2 * Math.sin(0.5 * (young - wetAngle));
    double onDry = 2 * Math.sin(0.5 * (young - dryAngle));
    double pull = Vectors.clamp(-SPRING * outside, onWet, onDry);
    holds = pull > onWet && pull < onDry;
    stiffness = holds ? SPRING : onWet * onDry < 0 ? Math.abs(pull / outside) : 0;
    return pull;
  }
}
