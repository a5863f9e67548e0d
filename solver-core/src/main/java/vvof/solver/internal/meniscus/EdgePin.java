package vvof.solver.internal.meniscus;

import vvof.solver.internal.solid.Ridge;
import vvof.solver.internal.solid.SolidField;

/**
 * A sharp edge of a solid beside a contact line. The line's pull jumps there from that on the wet
 * face to that on the dry one, and pins the line if the two differ in sign (Gibbs). The jump is
 * spread into a spring that has no force when the surface passes through the edge itself.
 */
final class EdgePin {
  /** The spring's pull for each cell between the surface and the edge. */
  static final double SPRING = 6;

  /** Past the spring's end by the first, in cells, the edge fades out over the second. */
  private static final double MARGIN = 0.05;

  private static final double FADE = 0.15;

  /** A surface is slowed from this far off the edge. */
  private static final double APPROACH = 0.8;

  /** A pinned surface enters no cell whose centre is further than this past its edge. */
  private static final double OVERHANG = 0.2;

  /** The edge fades out as the surface's slope along it goes from this to twice this. */
  private static final double SKEW = 0.2;

  /** A face's phase is read this far from the edge and this far above it. */
  private static final double AWAY = 1.7;

  private static final double ABOVE = 0.3;

  /** One face is wet and one dry if their cells' fillings differ by this. */
  private static final double CONTRAST = 0.1;

  /** A face's angles are read this far from the edge. */
  private static final double BESIDE = 0.3;

  /** The nearest point of the edge, from the fit's origin. */
  final double[] corner = new double[3];

  /** Unit vectors across the edge: towards the dry face, and along the surface past its end. */
  final double[] advance = new double[3];

  final double[] onward = new double[3];

  /** The pull, and its rise as the surface moves outward. */
  double pull;

  double stiffness;
  boolean holds;

  /** From 0 to 1 as a line nears an edge that will stop it, and which it must not step over. */
  double braking;

  /** 1 if the surface, drawn past the edge, wets the dry face, and -1 if it dries the wet one. */
  int overhang;

  private final Fragments all;
  private final LocalSurface surface;
  private final double[][] faces = new double[2][3];

  /** Along each face, away from the edge. */
  private final double[][] downhill = new double[2][3];

  private final double[] tangent = new double[3];
  private final double[] normal = new double[3];
  private final double[] probe = new double[3];
  private final double[] angles = new double[2];

  EdgePin(Fragments all, LocalSurface surface) {
    this.all = all;
    this.surface = surface;
  }

  /** How far, from 0 to 1, an edge stands for the lines near the fit's origin in a cell. */
  double find(int[] cell, double[] origin) {
    Ridge ridge = all.solids.ridgeNear(cell[0], cell[1], cell[2]);
    braking = 0;
    if (ridge == null) {
      return 0;
    }
    load(ridge, origin);
    double slope = surface.normal(corner[0], corner[1], corner[2], normal);
    double outside = surface.value(corner[0], corner[1], corner[2]) / slope;
    double contrast = filling(origin, 0) - filling(origin, 1);
    int wet = contrast > 0 ? 0 : 1;
    Vectors.cross(faces[wet], downhill[wet], tangent);
    Vectors.cross(normal, tangent, onward);
    Vectors.normalize(onward);
    for (int axis = 0; axis < 3; axis++) {
      advance[axis] = faces[1 - wet][axis] - faces[wet][axis];
    }
    Vectors.normalize(advance);
    double turn = Math.acos(Vectors.dot(faces[0], faces[1]));
    double angle =
        Math.atan2(-Vectors.dot(onward, faces[wet]), -Vectors.dot(onward, downhill[wet]));
    angle += angle < 0.5 * (turn - Math.PI) ? 2 * Math.PI : 0;
    overhang = angle < 0.5 * (Math.PI + turn) ? 1 : -1;
    double onWet = 2 * Math.sin(0.5 * (young(origin, wet, 1) - angle));
    double onDry = Math.max(onWet, 2 * Math.sin(0.5 * (young(origin, 1 - wet, 0) - angle + turn)));
    pull = Vectors.clamp(-SPRING * outside, onWet, onDry);
    holds = pull > onWet && pull < onDry;
    stiffness = holds ? SPRING : onWet * onDry < 0 ? Math.abs(pull / outside) : 0;
    double slack = Math.abs(outside) - Math.max(0, -Math.signum(outside) * pull / SPRING);
    double skew = Math.abs(Vectors.dot(normal, tangent));
    double fitting = part(2 - skew / SKEW) * part(Math.abs(contrast) / CONTRAST);
    boolean stops = overhang > 0 ? onDry > 0 : onWet < 0;
    braking = stops ? fitting * part(1 - Math.abs(outside) / APPROACH) : 0;
    return fitting * part(1 - (slack - MARGIN) / FADE);
  }

  /** Whether a cell lies past the edge, given the fit's origin from its centre. */
  boolean shields(double[] origin) {
    double past = -Vectors.dot(origin, onward) - Vectors.dot(corner, onward);
    double drier = -Vectors.dot(origin, advance) - Vectors.dot(corner, advance);
    return braking > 0 && past > OVERHANG && drier * overhang > 0;
  }

  private static double part(double value) {
    return Vectors.clamp(value, 0, 1);
  }

  private void load(Ridge ridge, double[] origin) {
    Vectors.copy(ridge.first(), faces[0]);
    Vectors.copy(ridge.second(), faces[1]);
    Vectors.copy(ridge.point(), corner);
    Vectors.cross(faces[0], faces[1], tangent);
    Vectors.normalize(tangent);
    Vectors.cross(faces[0], tangent, downhill[0]);
    Vectors.cross(tangent, faces[1], downhill[1]);
    double along = Vectors.dot(corner, tangent) - Vectors.dot(origin, tangent);
    for (int axis = 0; axis < 3; axis++) {
      corner[axis] =
          axis < all.domain.dimensions() ? corner[axis] - origin[axis] - along * tangent[axis] : 0;
    }
  }

  private void place(double[] origin, int face, double away, double above) {
    for (int axis = 0; axis < 3; axis++) {
      probe[axis] =
          origin[axis] + corner[axis] + away * downhill[face][axis] + above * faces[face][axis];
    }
  }

  /** The body's part of the open space just above a face. */
  private double filling(double[] origin, int face) {
    place(origin, face, AWAY, ABOVE);
    long cell =
        all.at.key(
            SolidField.floor(probe[0]), SolidField.floor(probe[1]), SolidField.floor(probe[2]));
    double open = all.solids.open(cell);
    return open > 0 ? all.tiles.get(cell) / open : 0.5;
  }

  /** A face's advancing (0) or receding (1) angle. */
  private double young(double[] origin, int face, int which) {
    place(origin, face, BESIDE, 0);
    all.substrate.angles(-1, probe[0], probe[1], probe[2], angles);
    return angles[which];
  }
}
