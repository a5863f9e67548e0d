package vvof.geometry;

import java.util.ArrayList;
import java.util.List;

/** An axis-aligned box. With {@code minZ == maxZ} it is a rectangle, and its volume is its area. */
public record Box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {

  /** Grid lines such as {@code origin + i * spacing} are off by up to this part of a cell. */
  private static final double GRID_ROUNDING = 1e-12;

  /** A rectangle in the plane z = 0. */
  public static Box rectangle(double minX, double minY, double maxX, double maxY) {
    return new Box(minX, minY, 0, maxX, maxY, 0);
  }

  public boolean isRectangle() {
    return minZ == maxZ;
  }

  /** The volume, or the area of a rectangle. */
  public double volume() {
    return size(0) * size(1) * (isRectangle() ? 1 : size(2));
  }

  public Vector3 center() {
    return new Vector3(middle(0), middle(1), middle(2));
  }

  /** As {@link Cell#placePlane}, by the quicker relations of {@link UnitCube}. */
  public Plane placePlane(Vector3 normal, double fraction) {
    Plane.requireFraction(fraction);
    double x = normal.x() * size(0);
    double y = normal.y() * size(1);
    double z = normal.z() * size(2);
    Plane.requireNormal(x, y, z);
    double offset =
        isRectangle() ? UnitCube.squareOffset(x, y, fraction) : UnitCube.offset(x, y, z, fraction);
    return new Plane(normal, offset - normal.dot(center()));
  }

  /** As {@link Cell#volumeInside}, by the quicker relations of {@link UnitCube}. */
  public double volumeInside(Plane plane) {
    Vector3 n = plane.normal();
    double offset = n.dot(center()) + plane.constant();
    return volume() * UnitCube.fraction(n.x() * size(0), n.y() * size(1), n.z() * size(2), offset);
  }

  /** The range of x over the box. */
  public Interval x() {
    return new Interval(minX, maxX);
  }

  /** The range of y over the box. */
  public Interval y() {
    return new Interval(minY, maxY);
  }

  /** The range of z over the box. */
  public Interval z() {
    return new Interval(minZ, maxZ);
  }

  double min(int axis) {
    return axis == 0 ? minX : axis == 1 ? minY : minZ;
  }

  double max(int axis) {
    return axis == 0 ? maxX : axis == 1 ? maxY : maxZ;
  }

  double size(int axis) {
    return max(axis) - min(axis);
  }

  double middle(int axis) {
    return 0.5 * (min(axis) + max(axis));
  }

  double halfDiagonal() {
    return 0.5 * new Vector3(size(0), size(1), size(2)).length();
  }

  /** The four or eight equal parts. */
  List<Box> children() {
    int count = isRectangle() ? 4 : 8;
    List<Box> children = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      boolean right = (i & 1) != 0;
      boolean back = (i & 2) != 0;
      boolean top = (i & 4) != 0;
      children.add(
          new Box(
              right ? middle(0) : minX,
              back ? middle(1) : minY,
              top ? middle(2) : minZ,
              right ? maxX : middle(0),
              back ? maxY : middle(1),
              top ? maxZ : middle(2)));
    }
    return children;
  }

  /** The upper or lower face across an axis, as a box of no thickness. */
  Box face(int axis, boolean upper) {
    double at = upper ? max(axis) : min(axis);
    return new Box(
        axis == 0 ? at : minX,
        axis == 1 ? at : minY,
        axis == 2 ? at : minZ,
        axis == 0 ? at : maxX,
        axis == 1 ? at : maxY,
        axis == 2 ? at : maxZ);
  }

  /** The box less its rounding error, so that a surface which only touches it stays outside. */
  Box interior() {
    double x = margin(minX, maxX);
    double y = margin(minY, maxY);
    double z = margin(minZ, maxZ);
    return new Box(minX + x, minY + y, minZ + z, maxX - x, maxY - y, maxZ - z);
  }

  /** The part of the volume that the rounding of the coordinates leaves in doubt. */
  double roundoff() {
    double planar = Math.max(margin(minX, maxX) / size(0), margin(minY, maxY) / size(1));
    return isRectangle() ? planar : Math.max(planar, margin(minZ, maxZ) / size(2));
  }

  private static double margin(double min, double max) {
    double size = max - min;
    double lastDigits = 2 * Math.ulp(Math.abs(min) + size);
    return Math.min(size / 4, GRID_ROUNDING * size + lastDigits);
  }
}
