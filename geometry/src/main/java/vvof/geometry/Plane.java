package vvof.geometry;

/**
 * The plane {@code normal·x + constant = 0}. The normal points into the material, which is where
 * {@code normal·x + constant >= 0}, and need not have unit length. For a polygon, the plane acts
 * through the line in which it meets z = 0.
 */
public record Plane(Vector3 normal, double constant) {

  /** Refuses a zero normal, and any number that is not finite. */
  public Plane {
    requireValid(normal.x(), normal.y(), normal.z(), constant);
  }

  public static Plane through(Vector3 point, Vector3 normal) {
    return new Plane(normal, -normal.dot(point));
  }

  /** The same plane, with the material on the other side. */
  public Plane flipped() {
    return new Plane(normal.times(-1), -constant);
  }

  /** The distance from the plane, positive in the material. */
  public double signedDistanceTo(Vector3 point) {
    return (normal.dot(point) + constant) / normal.dot(normal.normalized());
  }

  static void requireValid(double nx, double ny, double nz, double constant) {
    requireNormal(nx, ny, nz);
    if (!Double.isFinite(constant)) {
      throw new IllegalArgumentException("the plane's constant must be finite, but is " + constant);
    }
  }

  /** Returns the sum of the components' magnitudes. */
  static double requireNormal(double nx, double ny, double nz) {
    double sum = Math.abs(nx) + Math.abs(ny) + Math.abs(nz);
    if (!(sum >= Double.MIN_NORMAL && sum <= Double.MAX_VALUE)) {
      throw new IllegalArgumentException(
          sum < 1 ? "the normal must not be zero" : "the normal must be finite");
    }
    return sum;
  }

  static void requireFraction(double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new IllegalArgumentException("the fraction must be in [0, 1], but is " + fraction);
    }
  }
}
