package vvof.geometry;

import java.util.Optional;

/**
 * A body in the plane or in space. Implementations are immutable and safe to share by threads.
 *
 * <p>{@link Shapes} makes the usual ones. Any other implementation can be combined with them: the
 * result is as exact as its parts in a box that one part crosses, and is found by subdivision in a
 * box that several cross.
 */
public interface Shape {

  /** How a box lies relative to a shape. */
  enum Overlap {
    INSIDE,
    OUTSIDE,
    /** The surface may cross the box. This answer is always allowed, but costs time. */
    PARTIAL
  }

  /** A quick, conservative test that lets callers skip boxes far from the surface. */
  Overlap overlap(Box box);

  /** The part of the box's volume that is inside the shape, from 0 to 1. */
  double fraction(Box box);

  /** The part inside the shape of the ring that a rectangle sweeps about the y axis. */
  double revolvedFraction(Box rectangle);

  /**
   * The signed distance to the surface, negative inside, for the points of a box and for one
   * thread. Away from the surface it need only be near the distance, and may be infinite. It is
   * empty if the shape knows only its fractions.
   */
  default Optional<ImplicitFunction.Values> distanceNear(Box box) {
    return Optional.empty();
  }

  /** Whether it is made of formulas alone, so that it combines with others quickly. */
  default boolean isAnalytic() {
    return false;
  }

  /** The points that are in this shape or in the other. */
  default Shape add(Shape other) {
    return new RegionShape(Region.union(RegionShape.regionOf(this), RegionShape.regionOf(other)));
  }

  /** The points of this shape that are not in the other. */
  default Shape subtract(Shape other) {
    return new RegionShape(
        Region.intersection(RegionShape.regionOf(this), RegionShape.regionOf(other).complement()));
  }

  /** The points that are in both shapes. */
  default Shape intersect(Shape other) {
    return new RegionShape(
        Region.intersection(RegionShape.regionOf(this), RegionShape.regionOf(other)));
  }
}
