package vvof.geometry;

import java.util.ArrayList;
import java.util.List;

/**
 * The built-in shapes. Combine them with {@link Shape#add}, {@link Shape#subtract} and {@link
 * Shape#intersect}:
 *
 * <pre>{@code
 * Shape disk = Shapes.sphere(new Vector3(0.5, 0.75), 0.15);
 * Shape slot = Shapes.box(new Vector3(0.47, 0.6), new Vector3(0.53, 0.8));
 * double fraction = disk.subtract(slot).fraction(Box.rectangle(0.5, 0.7, 0.6, 0.8));
 * }</pre>
 *
 * <p>A rectangle sees the cut of a shape by the plane z = 0. So for 2D, leave every z at 0, radii
 * included. A bad argument throws an {@link IllegalArgumentException} whose message can be shown to
 * an end user.
 */
public final class Shapes {
  private static final int MAX_SPIRAL_SEGMENTS = 100_000;

  private Shapes() {}

  /** A ball, or a disk in the plane. */
  public static Shape sphere(Vector3 center, double radius) {
    requirePositive("radius", radius);
    return ellipsoid(center, new Vector3(radius, radius, radius));
  }

  /** An ellipsoid along the axes. A z radius of 0 makes it an ellipse, the same at every z. */
  public static Shape ellipsoid(Vector3 center, Vector3 radii) {
    requireFinite("center", center);
    return inside(new Surfaces.Ellipsoid(center, inverse(radii)));
  }

  /** A box along the axes. With z = 0 in both corners it is a rectangle, the same at every z. */
  public static Shape box(Vector3 min, Vector3 max) {
    requireFinite("min", min);
    requireFinite("max", max);
    boolean planar = min.z() == 0 && max.z() == 0;
    require(
        min.x() < max.x() && min.y() < max.y() && (planar || min.z() < max.z()),
        "max must be greater than min along every axis, but min is " + min + " and max is " + max);
    Shape rectangle =
        slab(min, max, new Vector3(1, 0, 0)).intersect(slab(min, max, new Vector3(0, 1, 0)));
    return planar ? rectangle : rectangle.intersect(slab(min, max, new Vector3(0, 0, 1)));
  }

  /** A cylinder with flat ends. In the plane it is a rectangle, two radii wide. */
  public static Shape cylinder(Vector3 from, Vector3 to, double radius) {
    requireFinite("from", from);
    requireFinite("to", to);
    requirePositive("radius", radius);
    Vector3 axis = to.minus(from).normalized();
    require(axis.isFinite(), "from and to must be different points, but both are " + from);
    return slab(from, to, axis).intersect(inside(Surfaces.Tube.around(from, axis, radius)));
  }

  /** The points within {@code minorRadius} of a circle about the z axis; a ring in the plane. */
  public static Shape torus(Vector3 center, double majorRadius, double minorRadius) {
    requireFinite("center", center);
    requirePositive("major radius", majorRadius);
    requirePositive("minor radius", minorRadius);
    return inside(new Surfaces.Torus(center, majorRadius, minorRadius));
  }

  /** One side of a plane. The normal points out of the body, and may have any length. */
  public static Shape halfspace(Vector3 point, Vector3 normal) {
    requireFinite("point", point);
    requireFinite("normal", normal);
    Vector3 unit = normal.normalized();
    require(unit.isFinite(), "normal must not be zero");
    return inside(new Surfaces.Plane(point, unit));
  }

  /** Σ |(p - center) / radii|^exponent &lt; 1. A z radius of 0 makes it the same at every z. */
  public static Shape superellipsoid(Vector3 center, Vector3 radii, double exponent) {
    requireFinite("center", center);
    requirePositive("exponent", exponent);
    return inside(new Surfaces.Superellipsoid(center, inverse(radii), exponent));
  }

  /** |x| + |y| + |z| &lt; radius about the center; a diamond in the plane. */
  public static Shape octahedron(Vector3 center, double radius) {
    requireFinite("center", center);
    requirePositive("radius", radius);
    List<Region> faces = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Vector3 normal = new Vector3(1 - 2 * (i & 1), 1 - (i & 2), (i & 4) == 0 ? 1 : -1);
      Vector3 tip = center.plus(new Vector3(radius * normal.x(), 0));
      faces.add(RegionShape.regionOf(halfspace(tip, normal)));
    }
    return new RegionShape(new Region.Combination(false, faces));
  }

  /** r &lt; radius + amplitude cos(petals θ) about the center, the same at every z. */
  public static Shape star(Vector3 center, double radius, double amplitude, int petals) {
    requireFinite("center", center);
    requirePositive("radius", radius);
    require(
        Math.abs(amplitude) < radius,
        "amplitude must be smaller than the radius, " + radius + ", but is " + amplitude);
    require(petals >= 1, "petals must be at least 1, but is " + petals);
    return inside(new Surfaces.Star(center, radius, amplitude, petals));
  }

  /**
   * A chain of disks (balls in space) along an Archimedean spiral. Disk k = 0 … segments lies at
   * the angle 2π turns √s and the distance scale turns √s / (1 + turns) from the center, where s =
   * (k + head) / (segments + head).
   *
   * @param width the radius of each disk
   * @param head how far from the center the chain starts, in segments
   */
  public static Shape spiral(
      Vector3 center, double scale, double turns, double width, int segments, double head) {
    requireFinite("center", center);
    requirePositive("scale", scale);
    requirePositive("turns", turns);
    requirePositive("width", width);
    require(
        segments >= 1 && segments <= MAX_SPIRAL_SEGMENTS,
        "segments must be from 1 to " + MAX_SPIRAL_SEGMENTS + ", but is " + segments);
    require(head >= 0 && Double.isFinite(head), "head must be 0 or more, but is " + head);
    List<Region> disks = new ArrayList<>();
    for (int k = 0; k <= segments; k++) {
      double wound = turns * Math.sqrt((k + head) / (segments + head));
      Vector3 direction = new Vector3(Math.cos(2 * Math.PI * wound), Math.sin(2 * Math.PI * wound));
      Vector3 position = center.plus(direction.times(scale * wound / (1 + turns)));
      disks.add(RegionShape.regionOf(sphere(position, width)));
    }
    return new RegionShape(new Region.Combination(true, disks));
  }

  /**
   * The points where a function is negative. The shape's fractions throw {@link
   * UndefinedShapeException} if they meet a point where it is NaN.
   *
   * <p>A crease inside one function, from min, max or abs, is found by subdivision. The same crease
   * made by combining shapes is found directly, which is faster and more accurate.
   */
  public static Shape implicit(ImplicitFunction function) {
    return inside(new Surfaces.Checked(function));
  }

  private static Shape inside(Surface surface) {
    return new RegionShape(new Region.Inside(surface));
  }

  private static Shape slab(Vector3 from, Vector3 to, Vector3 direction) {
    return halfspace(to, direction).subtract(halfspace(from, direction));
  }

  private static Vector3 inverse(Vector3 radii) {
    require(
        radii.isFinite() && radii.x() > 0 && radii.y() > 0 && radii.z() >= 0,
        "radii must be positive numbers, but are " + radii);
    return new Vector3(1 / radii.x(), 1 / radii.y(), radii.z() == 0 ? 0 : 1 / radii.z());
  }

  private static void requirePositive(String name, double value) {
    require(
        value > 0 && Double.isFinite(value), name + " must be a positive number, but is " + value);
  }

  private static void requireFinite(String name, Vector3 vector) {
    require(vector.isFinite(), name + " must be made of finite numbers, but is " + vector);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
