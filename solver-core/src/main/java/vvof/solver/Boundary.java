package vvof.solver;

import java.util.Objects;
import java.util.OptionalDouble;

/** What a side of the box does to the interface. Angles are in degrees, through the body. */
public final class Boundary {
  private enum Kind {
    WALL,
    PERIODIC,
    CONTACT_ANGLE,
    PINNED
  }

  private static final double SMALLEST_ANGLE = 10;

  private final Kind kind;
  private final OptionalDouble angle;

  private Boundary(Kind kind, OptionalDouble angle) {
    this.kind = kind;
    this.angle = angle;
  }

  /** A mirror: the interface meets it at a right angle. */
  public static Boundary wall() {
    return new Boundary(Kind.WALL, OptionalDouble.empty());
  }

  /** A seam that joins the two ends of an axis. */
  public static Boundary periodic() {
    return new Boundary(Kind.PERIODIC, OptionalDouble.empty());
  }

  /** A wall on which the contact line slides until it has this angle, from 10° to 170°. */
  public static Boundary contactAngle(double degrees) {
    return new Boundary(Kind.CONTACT_ANGLE, checked(degrees));
  }

  /** A wall on which the contact line stays where it starts. */
  public static Boundary pinned() {
    return new Boundary(Kind.PINNED, OptionalDouble.empty());
  }

  /** A pinned rim. The body's pressure adjusts, and its volume is free, until it has this angle. */
  public static Boundary pinnedHolding(double degrees) {
    return new Boundary(Kind.PINNED, checked(degrees));
  }

  private static OptionalDouble checked(double degrees) {
    if (!(degrees >= SMALLEST_ANGLE && degrees <= 180 - SMALLEST_ANGLE)) {
      throw new IllegalArgumentException(
          "the angle must be from 10 to 170 degrees, not " + degrees);
    }
    return OptionalDouble.of(degrees);
  }

  /** Whether this is a periodic seam. */
  public boolean isPeriodic() {
    return kind == Kind.PERIODIC;
  }

  /** Whether the contact line is fixed. */
  public boolean isPinned() {
    return kind == Kind.PINNED;
  }

  /** The contact angle, or the angle held at a pinned rim. */
  public OptionalDouble angle() {
    return angle;
  }

  /** Whether the wall sets the contact line's angle or place, so that it is no mirror. */
  boolean isSolid() {
    return kind == Kind.CONTACT_ANGLE || kind == Kind.PINNED;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Boundary that && kind == that.kind && angle.equals(that.angle);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, angle);
  }

  @Override
  public String toString() {
    return angle.isPresent() ? kind + " " + angle.getAsDouble() : kind.toString();
  }
}
