package vvof.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A {@link Region} as a shape. */
record RegionShape(Region region) implements Shape {

  static Region regionOf(Shape shape) {
    return shape instanceof RegionShape solid ? solid.region : new Region.Opaque(shape);
  }

  @Override
  public Overlap overlap(Box box) {
    Region local = region.within(box.interior());
    if (local instanceof Region.Constant) {
      return local == Region.Constant.ALL ? Overlap.INSIDE : Overlap.OUTSIDE;
    }
    return Overlap.PARTIAL;
  }

  @Override
  public double fraction(Box box) {
    requireVolume(box);
    return Subdivision.fraction(region, box, Measure.VOLUME);
  }

  @Override
  public double revolvedFraction(Box rectangle) {
    requireVolume(rectangle);
    if (!rectangle.isRectangle() || rectangle.interior().minX() < 0) {
      throw new IllegalArgumentException(
          "only a rectangle with x >= 0 can be revolved about the y axis, not " + rectangle);
    }
    return Subdivision.fraction(region, rectangle, Measure.RING);
  }

  @Override
  public boolean isAnalytic() {
    List<Region> leaves = new ArrayList<>();
    region.collectLeaves(leaves);
    return leaves.stream().noneMatch(Region.Opaque.class::isInstance);
  }

  @Override
  public Optional<ImplicitFunction.Values> distanceNear(Box box) {
    return RegionDistance.near(region, box);
  }

  private static void requireVolume(Box box) {
    boolean ordered = box.size(0) > 0 && box.size(1) > 0 && box.size(2) >= 0;
    if (!ordered || !Double.isFinite(box.size(0) + box.size(1) + box.size(2))) {
      throw new IllegalArgumentException("a cell needs finite, positive sides, unlike " + box);
    }
  }
}
