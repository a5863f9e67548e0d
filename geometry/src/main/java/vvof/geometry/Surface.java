package vvof.geometry;

import vvof.geometry.Shape.Overlap;

/** The zero set of one function, which is negative on the inner side. */
interface Surface extends ImplicitFunction {

  /** What is known of the function. Planes and quadrics meet a line in closed form. */
  enum Kind {
    PLANE,
    QUADRIC,
    GENERAL
  }

  Kind kind();

  default Overlap overlap(Box box) {
    Interval range = range(box);
    if (range.isUndefined()) {
      return Overlap.PARTIAL;
    }
    return range.upper() < 0
        ? Overlap.INSIDE
        : range.lower() >= 0 ? Overlap.OUTSIDE : Overlap.PARTIAL;
  }
}
