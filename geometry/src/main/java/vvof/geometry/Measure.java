package vvof.geometry;

/** What a fraction is a fraction of. */
enum Measure {
  /** A box's volume, or a rectangle's area. */
  VOLUME,
  /** The ring that a rectangle sweeps about the y axis: its area, weighted by x. */
  RING;

  double fraction(Shape shape, Box box) {
    return this == VOLUME ? shape.fraction(box) : shape.revolvedFraction(box);
  }

  /** The weight in the box is 1 + slope ξ, where ξ runs from -1/2 to 1/2 along x. */
  double slope(Box box) {
    return this == VOLUME ? 0 : box.size(0) / box.middle(0);
  }

  /** How much of a box's measure lies in one of its {@link Box#children}. */
  double share(Box child, Box parent) {
    double share = parent.isRectangle() ? 0.25 : 0.125;
    return this == VOLUME ? share : share * child.middle(0) / parent.middle(0);
  }
}
