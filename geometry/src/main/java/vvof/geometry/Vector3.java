package vvof.geometry;

/** A point or a direction. In the plane, {@code z} is 0. */
public record Vector3(double x, double y, double z) {

  /** A vector in the plane. */
  public Vector3(double x, double y) {
    this(x, y, 0);
  }

  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  public Vector3 times(double factor) {
    return new Vector3(factor * x, factor * y, factor * z);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The unit vector in this direction, however large or small the components; NaN for zero. */
  public Vector3 normalized() {
    double largest = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
    Vector3 scaled = new Vector3(x / largest, y / largest, z / largest);
    return scaled.times(1 / scaled.length());
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }

  @Override
  public String toString() {
    return "(" + x + ", " + y + ", " + z + ")";
  }
}
