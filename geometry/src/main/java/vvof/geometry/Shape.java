package vvof.geometry;

/** A body in the plane or in space. Implementations are immutable and safe to share by threads. */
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
}
