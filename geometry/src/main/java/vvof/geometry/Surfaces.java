package vvof.geometry;

import vvof.geometry.Shape.Overlap;

/**
 * The surfaces that bound the built-in shapes. Each subtracts its own position first, so that no
 * digits are lost far from the origin.
 */
final class Surfaces {
  private Surfaces() {}

  /** n · (p - point). */
  record Plane(Vector3 point, Vector3 normal) implements Surface {
    @Override
    public Kind kind() {
      return Kind.PLANE;
    }

    @Override
    public double value(double x, double y, double z) {
      return normal.x() * (x - point.x())
          + normal.y() * (y - point.y())
          + normal.z() * (z - point.z());
    }

    @Override
    public Interval range(Box box) {
      double x = normal.x();
      double y = normal.y();
      double z = normal.z();
      return new Interval(
          value(
              x < 0 ? box.maxX() : box.minX(),
              y < 0 ? box.maxY() : box.minY(),
              z < 0 ? box.maxZ() : box.minZ()),
          value(
              x < 0 ? box.minX() : box.maxX(),
              y < 0 ? box.minY() : box.maxY(),
              z < 0 ? box.minZ() : box.maxZ()));
    }
  }

  /** Σ (scale_i (p_i - center_i))² - 1, where each scale is the inverse of a radius. */
  record Ellipsoid(Vector3 center, Vector3 scale) implements Surface {
    @Override
    public Kind kind() {
      return Kind.QUADRIC;
    }

    @Override
    public double value(double x, double y, double z) {
      double u = (x - center.x()) * scale.x();
      double v = (y - center.y()) * scale.y();
      double w = (z - center.z()) * scale.z();
      return u * u + v * v + w * w - 1;
    }

    @Override
    public Interval range(Box box) {
      return rangeAbout(center, this, box);
    }
  }

  /** ‖scale (p - center)‖ - 1 in the norm with the given exponent. */
  record Superellipsoid(Vector3 center, Vector3 scale, double exponent) implements Surface {
    @Override
    public Kind kind() {
      return Kind.GENERAL;
    }

    @Override
    public double value(double x, double y, double z) {
      double u = Math.abs(x - center.x()) * scale.x();
      double v = Math.abs(y - center.y()) * scale.y();
      double w = Math.abs(z - center.z()) * scale.z();
      // Dividing by the largest keeps high powers from overflowing.
      double largest = Math.max(u, Math.max(v, w));
      if (largest == 0) {
        return -1;
      }
      double sum = power(u / largest) + power(v / largest) + power(w / largest);
      return largest * Math.pow(sum, 1 / exponent) - 1;
    }

    private double power(double base) {
      return base == 1 ? 1 : Math.pow(base, exponent);
    }

    @Override
    public Interval range(Box box) {
      return rangeAbout(center, this, box);
    }
  }

  /** An endless cylinder: (a · d)² + (b · d)² - 1, with a and b across the axis, 1/radius long. */
  record Tube(Plane a, Plane b) implements Surface {
    static Tube around(Vector3 point, Vector3 axis, double radius) {
      Vector3 helper = Math.abs(axis.z()) < 0.5 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0);
      Vector3 across = axis.cross(helper).normalized().times(1 / radius);
      return new Tube(new Plane(point, across), new Plane(point, axis.cross(across)));
    }

    @Override
    public Kind kind() {
      return Kind.QUADRIC;
    }

    @Override
    public double value(double x, double y, double z) {
      double u = a.value(x, y, z);
      double v = b.value(x, y, z);
      return u * u + v * v - 1;
    }

    @Override
    public Interval range(Box box) {
      return a.range(box).square().plus(b.range(box).square()).minus(1);
    }
  }

  /** (√(x² + y²) - major)² + z² - minor², about the center. */
  record Torus(Vector3 center, double major, double minor) implements Surface {
    @Override
    public Kind kind() {
      return Kind.GENERAL;
    }

    @Override
    public double value(double x, double y, double z) {
      double u = x - center.x();
      double v = y - center.y();
      double w = z - center.z();
      double radial = Math.sqrt(u * u + v * v) - major;
      return radial * radial + w * w - minor * minor;
    }

    @Override
    public Interval range(Box box) {
      Interval radial = distanceFromAxis(center, box).minus(major);
      return radial.square().plus(box.z().minus(center.z()).square()).minus(minor * minor);
    }
  }

  /** r - radius - amplitude cos(petals θ), in polar coordinates about the center. */
  record Star(Vector3 center, double radius, double amplitude, int petals) implements Surface {
    @Override
    public Kind kind() {
      return Kind.GENERAL;
    }

    @Override
    public double value(double x, double y, double z) {
      double u = x - center.x();
      double v = y - center.y();
      return Math.sqrt(u * u + v * v) - radius - amplitude * Math.cos(petals * Math.atan2(v, u));
    }

    @Override
    public Interval range(Box box) {
      Interval u = box.x().minus(center.x());
      Interval v = box.y().minus(center.y());
      // On the left, measure from the opposite ray, to stay clear of the jump at θ = ±π.
      Interval angle = u.upper() < 0 ? v.negate().atan2(u.negate()).plus(Math.PI) : v.atan2(u);
      Interval outline = angle.times(petals).cos().times(amplitude).plus(radius);
      return distanceFromAxis(center, box).minus(outline);
    }
  }

  /** A caller's function, with NaN reported and infinities made finite. */
  record Checked(ImplicitFunction function) implements Surface {
    /** Small enough that sums and squares of values stay finite. */
    private static final double LARGEST = 1e150;

    @Override
    public Kind kind() {
      return Kind.GENERAL;
    }

    @Override
    public double value(double x, double y, double z) {
      double value = function.value(x, y, z);
      if (Double.isNaN(value)) {
        throw new UndefinedShapeException(new Vector3(x, y, z));
      }
      return Math.abs(value) < LARGEST ? value : Math.copySign(LARGEST, value);
    }

    @Override
    public Interval range(Box box) {
      return function.range(box);
    }

    /** A range leaves out the points where the function is NaN, so the corners must confirm it. */
    @Override
    public Overlap overlap(Box box) {
      Overlap overlap = Surface.super.overlap(box);
      int corners = box.isRectangle() ? 4 : 8;
      for (int i = 0; i < corners && overlap != Overlap.PARTIAL; i++) {
        double value =
            function.value(
                (i & 1) == 0 ? box.minX() : box.maxX(),
                (i & 2) == 0 ? box.minY() : box.maxY(),
                (i & 4) == 0 ? box.minZ() : box.maxZ());
        boolean confirmed = overlap == Overlap.INSIDE ? value < 0 : value >= 0;
        if (!confirmed) {
          return Overlap.PARTIAL;
        }
      }
      return overlap;
    }
  }

  /** The exact range of a function that grows with each coordinate's distance from a center. */
  private static Interval rangeAbout(Vector3 center, Surface surface, Box box) {
    return Interval.of(
        surface.value(
            nearest(center.x(), box.minX(), box.maxX()),
            nearest(center.y(), box.minY(), box.maxY()),
            nearest(center.z(), box.minZ(), box.maxZ())),
        surface.value(
            farthest(center.x(), box.minX(), box.maxX()),
            farthest(center.y(), box.minY(), box.maxY()),
            farthest(center.z(), box.minZ(), box.maxZ())));
  }

  private static double nearest(double to, double min, double max) {
    return to < min ? min : to > max ? max : to;
  }

  private static double farthest(double from, double min, double max) {
    return from - min > max - from ? min : max;
  }

  private static Interval distanceFromAxis(Vector3 center, Box box) {
    return box.x().minus(center.x()).square().plus(box.y().minus(center.y()).square()).sqrt();
  }
}
