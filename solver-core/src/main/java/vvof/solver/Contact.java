package vvof.solver;

import vvof.geometry.Vector3;
import vvof.solver.internal.wall.ContactLines;

/**
 * Where the surface meets a wall, as measured from the field.
 *
 * @param angle the contact angle in degrees, through the body; in 3D its mean along the line
 * @param position the contact point; in 3D the centre of the line
 * @param radius in 3D the line's mean distance from its centre, about an axis the distance from
 *     that axis, and otherwise 0
 */
public record Contact(Side side, double angle, Vector3 position, double radius) {

  static Contact of(ContactLines.Line line) {
    return new Contact(Side.of(line.face()), line.angle(), line.center(), line.radius());
  }
}
