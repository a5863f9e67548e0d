package vvof.solver;

import java.util.Optional;
import vvof.solver.internal.grid.Wetting;

/**
 * The contact angle on a solid or a wall, in degrees through the body, from 0 to 180. Immutable.
 */
public final class ContactAngle {
  final Wetting wetting;

  private ContactAngle(Wetting wetting) {
    this.wetting = wetting;
  }

  /** The same angle everywhere. */
  public static ContactAngle of(double degrees) {
    return between(degrees, degrees);
  }

  /** With hysteresis: a line stays until its angle rises to the one, or falls to the other. */
  public static ContactAngle between(double advancing, double receding) {
    Optional<String> fault = Wetting.fault(advancing, receding);
    if (fault.isPresent()) {
      throw new IllegalArgumentException(fault.get());
    }
    return new ContactAngle(Wetting.between(advancing, receding));
  }

  /** Angles that depend on the place; they may be the same function. They are read at time 0. */
  public static ContactAngle between(SpaceTimeFunction advancing, SpaceTimeFunction receding) {
    return new ContactAngle(
        new Wetting(
            (x, y, z) -> advancing.at(x, y, z, 0), (x, y, z) -> receding.at(x, y, z, 0), false));
  }
}
