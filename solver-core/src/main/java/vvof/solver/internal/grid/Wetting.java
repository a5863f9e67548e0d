package vvof.solver.internal.grid;

import java.util.Optional;
import vvof.geometry.ImplicitFunction;

/**
 * The contact angles of a surface, in degrees through the body, as functions of the coordinates. A
 * line stays where it is while its angle lies between the two.
 *
 * @param isUniform whether neither depends on the place
 */
public record Wetting(
    ImplicitFunction.Values advancing, ImplicitFunction.Values receding, boolean isUniform) {
  public static Wetting between(double advancing, double receding) {
    return new Wetting((x, y, z) -> advancing, (x, y, z) -> receding, true);
  }

  /** What is wrong with a pair of angles, if anything. */
  public static Optional<String> fault(double advancing, double receding) {
    if (!(Math.min(advancing, receding) >= 0 && Math.max(advancing, receding) <= 180)) {
      double wrong = advancing >= 0 && advancing <= 180 ? receding : advancing;
      return Optional.of("the contact angle must be from 0 to 180 degrees, not " + wrong);
    }
    return receding > advancing
        ? Optional.of(
            "the receding angle, %s, must not be above the advancing one, %s"
                .formatted(receding, advancing))
        : Optional.empty();
  }
}
