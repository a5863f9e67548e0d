package vvof.solver.internal.grid;

import java.util.OptionalDouble;

/** What the interface meets at a side of the box. Angles are in degrees, through the body. */
public interface Wall {
  /** Whether the two ends of the axis are joined. */
  default boolean isPeriodic() {
    return false;
  }

  /** Whether the wall sets the contact line's angle or place, so that it is no mirror. */
  default boolean isSolid() {
    return false;
  }

  default boolean isPinned() {
    return false;
  }

  /** The contact angle, or the angle held at a pinned rim. */
  default OptionalDouble angle() {
    return OptionalDouble.empty();
  }

  /** Whether the body's volume adjusts until a pinned rim has its angle. */
  default boolean holdsAngle() {
    return isPinned() && angle().isPresent();
  }

  /** The angles between which a line on it stays. A pinned one stays at any. */
  default Wetting wetting() {
    double degrees = angle().orElse(90);
    return isPinned() ? Wetting.between(180, 0) : Wetting.between(degrees, degrees);
  }

  record Mirror() implements Wall {}

  record Seam() implements Wall {
    @Override
    public boolean isPeriodic() {
      return true;
    }
  }

  /** The contact line slides until it has the angle. */
  record Sliding(double degrees) implements Wall {
    @Override
    public boolean isSolid() {
      return true;
    }

    @Override
    public OptionalDouble angle() {
      return OptionalDouble.of(degrees);
    }
  }

  /** Its angle depends on the place, or on the way in which the line moves. */
  record Patterned(Wetting wetting) implements Wall {
    @Override
    public boolean isSolid() {
      return true;
    }
  }

  /** A cut through the body, for measuring: nothing is assumed of the surface beyond it. */
  record Cut() implements Wall {
    @Override
    public boolean isSolid() {
      return true;
    }
  }

  /** The contact line stays where it starts. */
  record Rim(OptionalDouble angle) implements Wall {
    @Override
    public boolean isSolid() {
      return true;
    }

    @Override
    public boolean isPinned() {
      return true;
    }
  }
}
