package vvof.geometry;

/**
 * Cuts of the cube [-1/2, 1/2]³ by the half-space {@code n·x <= offset}, whose normal points out of
 * the material and need not have unit length. With {@code nz = 0} these are cuts of the unit
 * square. For a box, multiply each normal component by the box's side.
 *
 * <p>The relations are those of Scardovelli and Zaleski, "Analytical relations connecting linear
 * interfaces and volume fractions in rectangular grids", arranged so that no small component
 * divides a difference of large terms. With the sorted magnitudes m1 ≤ m2 ≤ m3 and the depth a ≤ m1
 * + m2 of the plane above the lowest corner,
 *
 * <pre>2 m2 m3 V = G(a) - G(a - m2) - G(a - m3),   G(t) = (t₊³ - (t - m1)₊³) / (3 m1)</pre>
 *
 * and beyond that depth V grows as a / m3. No method allocates.
 */
public final class UnitCube {
  /** The length that an array needs to take any {@link #section}. */
  public static final int SECTION_LENGTH = 18;

  /** Stands in for a zero component; its cube is still a normal number. */
  private static final double TINY = 1e-90;

  private UnitCube() {}

  /** The volume of the cube on the material side of the plane. */
  public static double fraction(double nx, double ny, double nz, double offset) {
    double x = Math.abs(nx);
    double y = Math.abs(ny);
    double z = Math.abs(nz);
    double sum = x + y + z;
    double depth = 0.5 * sum - Math.abs(offset);
    if (depth <= 0) {
      return offset >= 0 ? 1 : 0;
    }
    if (z == 0) {
      double smaller = squareArea(Math.min(x, y), Math.max(x, y), depth);
      return offset > 0 ? 1 - smaller : smaller;
    }
    double scale = 1 / sum;
    double low = Math.min(x, y);
    double high = Math.max(x, y);
    double m1 = Math.min(low, z) * scale + TINY;
    double m2 = Math.max(low, Math.min(high, z)) * scale + TINY;
    double m3 = Math.max(high, z) * scale;
    depth *= scale;
    double a = Math.min(depth, m1 + m2);
    double s1 = Math.min(a, m1);
    double s2 = Math.max(a - m2, 0);
    double s3 = Math.max(a - m3, 0);
    double cubes = s1 * s1 * s1 - s2 * s2 * s2 - s3 * s3 * s3;
    double smaller = (cubes + 3 * m1 * (a * (a - s1) + 2 * m2 * (depth - a))) / (6 * m1 * m2 * m3);
    return offset > 0 ? 1 - smaller : smaller;
  }

  /** The area below a depth in the square: a triangle across the corner, and then a strip. */
  private static double squareArea(double low, double high, double depth) {
    return (depth < low ? 0.5 * depth * (depth / low) : depth - 0.5 * low) / high;
  }

  /** The offset at which the plane leaves {@code fraction} of the cube on its material side. */
  public static double offset(double nx, double ny, double nz, double fraction) {
    if (nz == 0) {
      return squareOffset(nx, ny, fraction);
    }
    double x = Math.abs(nx);
    double y = Math.abs(ny);
    double z = Math.abs(nz);
    double sum = x + y + z;
    double scale = 1 / sum;
    double low = Math.min(x, y);
    double high = Math.max(x, y);
    double m1 = Math.min(low, z) * scale;
    double m2 = Math.max(low, Math.min(high, z)) * scale;
    double m3 = Math.max(high, z) * scale;
    double smaller = Math.max(0, Math.min(fraction, 1 - fraction));
    return Math.copySign(sum * (0.5 - depth(m1, m2, m3, smaller)), fraction - 0.5);
  }

  /**
   * {@link #offset} for nz = 0, with no branch: the depth across a corner, plus that of a strip.
   */
  static double squareOffset(double nx, double ny, double fraction) {
    double low = Math.min(Math.abs(nx), Math.abs(ny));
    double high = Math.max(Math.abs(nx), Math.abs(ny));
    double strip = high * Math.max(0, Math.min(fraction, 1 - fraction));
    double corner = Math.min(2 * strip, low);
    double depth = Math.sqrt(low) * Math.sqrt(corner) + (strip - 0.5 * corner);
    return Math.copySign(0.5 * (low + high) - depth, fraction - 0.5);
  }

  /** Inverts V(a) for V ≤ 1/2, one polynomial piece at a time. */
  private static double depth(double m1, double m2, double m3, double volume) {
    double m12 = m1 + m2;
    if (2 * m3 * volume >= m12) {
      return m3 * volume + 0.5 * m12;
    }
    double target = 2 * m2 * m3 * volume;
    double third = m1 * m1 * (1.0 / 3);
    if (target < third) {
      return Math.cbrt(3 * m1 * target);
    }
    double a = 0.5 * m1 + Math.sqrt(target - 0.25 * third);
    if (a <= m2 || m1 < 1e-17) {
      return a;
    }
    // The middle cubics by Halley's method, which is quicker than their trigonometric root and
    // keeps its accuracy as m1 goes to 0. It triples the digits, so 1e-6 ends at rounding level.
    double change;
    do {
      double s2 = Math.min(Math.max(a - m2, 0), m1);
      double s3 = Math.min(Math.max(a - m3, 0), m1);
      double value =
          m1 * (a * (a - m1) + third - target) - (s2 * s2 * s2 + s3 * s3 * s3) * (1.0 / 3);
      double slope = m1 * (2 * a - m1) - s2 * s2 - s3 * s3;
      change = value * slope / (slope * slope - value * (m1 - s2 - s3));
      a -= change;
    } while (Math.abs(change) > 1e-6 * m2);
    return a;
  }

  /**
   * The polygon in which the plane crosses the cube, counter-clockwise about the normal.
   *
   * @param vertices receives x, y, z of each vertex; at least {@link #SECTION_LENGTH} long
   * @return the number of vertices, 0 if the plane misses the cube
   */
  public static int section(double nx, double ny, double nz, double offset, double[] vertices) {
    double x = Math.abs(nx);
    double y = Math.abs(ny);
    double z = Math.abs(nz);
    int axis = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    double along = axis == 0 ? nx : axis == 1 ? ny : nz;
    // Over the other two axes the plane is the graph w = w0 + p u + q v. Walk round the square,
    // keeping the parts with |w| <= 1/2; mirroring v reverses the walk for a negative normal.
    double turn = Math.copySign(1, along);
    double p = -(axis == 0 ? ny : axis == 1 ? nz : nx) / along;
    double q = -(axis == 0 ? nz : axis == 1 ? nx : ny) / along;
    double w0 = offset / along;
    int count = 0;
    double u = -0.5;
    double v = -0.5 * turn;
    double w = w0 + p * u + q * v;
    for (int side = 0; side < 4; side++) {
      double nextU = -v * turn;
      double nextV = u * turn;
      double nextW = w0 + p * nextU + q * nextV;
      if (Math.abs(w) <= 0.5) {
        count = put(vertices, count, axis, u, v, w);
      }
      double level = w < nextW ? -0.5 : 0.5;
      for (int crossing = 0; crossing < 2; crossing++, level = -level) {
        if (Math.min(w, nextW) < level && level < Math.max(w, nextW)) {
          double t = (level - w) / (nextW - w);
          count = put(vertices, count, axis, u + t * (nextU - u), v + t * (nextV - v), level);
        }
      }
      u = nextU;
      v = nextV;
      w = nextW;
    }
    return count < 3 ? 0 : count;
  }

  private static int put(double[] vertices, int count, int axis, double u, double v, double w) {
    vertices[3 * count + axis] = w;
    vertices[3 * count + (axis + 1) % 3] = u;
    vertices[3 * count + (axis + 2) % 3] = v;
    return count + 1;
  }
}
