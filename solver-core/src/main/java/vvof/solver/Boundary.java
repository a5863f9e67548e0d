package vvof.solver;

import java.util.OptionalDouble;
import vvof.solver.internal.grid.Wall;

/** What a side of the box does to the interface. Angles are in degrees, through the body. */
public final class Boundary {
  private static final double SMALLEST_ANGLE = 10;

  final Wall wall;

  Boundary(Wall wall) {
    this.wall = wall;
  }

  /** A mirror: the interface meets it at a right angle. */
  public static Boundary wall() {
    return new Boundary(new Wall.Mirror());
  }

  /** A seam that joins the two ends of an axis. */
  public static Boundary periodic() {
    return new Boundary(new Wall.Seam());
  }

  /** A wall on which the contact line slides until it has this angle, from 10° to 170°. */
  public static Boundary contactAngle(double degrees) {
    return new Boundary(new Wall.Sliding(checked(degrees)));
  }

  /** A wall whose angle may depend on the place and have hysteresis, as a {@link Solid}'s may. */
  public static Boundary wetted(ContactAngle angle) {
    return new Boundary(new Wall.Patterned(angle.wetting));
  }

  /** A wall on which the contact line stays where it starts. */
  public static Boundary pinned() {
    return new Boundary(new Wall.Rim(OptionalDouble.empty()));
  }

  /** A pinned rim. The body's pressure adjusts, and its volume is free, until it has this angle. */
  public static Boundary pinnedHolding(double degrees) {
    return new Boundary(new Wall.Rim(OptionalDouble.of(checked(degrees))));
  }

  private static double checked(double degrees) {
    if (!(degrees >= SMALLEST_ANGLE && degrees <= 180 - SMALLEST_ANGLE)) {
      throw new IllegalArgumentException(
          "the angle must be from 10 to 170 degrees, not " + degrees);
    }
    return degrees;
  }

  /** Whether this is a periodic seam. */
  public boolean isPeriodic() {
    return wall.isPeriodic();
  }

  /** Whether the contact line is fixed. */
  public boolean isPinned() {
    return wall.isPinned();
  }

  /** Whether it sets the contact line's angle or place, so that it is no mirror. */
  public boolean isSolid() {
    return wall.isSolid();
  }

  /** The contact angle, or the angle held at a pinned rim. */
  public OptionalDouble angle() {
    return wall.angle();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Boundary that && wall.equals(that.wall);
  }

  @Override
  public int hashCode() {
    return wall.hashCode();
  }

  @Override
  public String toString() {
    String kind =
        isPeriodic()
            ? "PERIODIC"
            : isPinned() ? "PINNED" : wall.isSolid() ? "CONTACT_ANGLE" : "WALL";
    return angle().isPresent() ? kind + " " + angle().getAsDouble() : kind;
  }
}
