package vvof.geometry;

/**
 * Cuts of the ring that the square [-1/2, 1/2]² sweeps about the line x = -radius, by the cone
 * {@code n·x <= offset}: the cell of an axisymmetric grid. The radius is at least 1/2.
 *
 * <p>By Pappus' theorem the fraction is A + M / radius, with the area A and the first moment M in x
 * of the square's cut.
 */
public final class UnitRing {
  private UnitRing() {}

  /** The part of the ring's volume on the material side. */
  public static double fraction(double nx, double ny, double offset, double radius) {
    return UnitCube.fraction(nx, ny, 0, offset) + moment(nx, ny, offset) / radius;
  }

  /** The offset at which the line leaves {@code fraction} of the ring on its material side. */
  public static double offset(double nx, double ny, double fraction, double radius) {
    if (fraction > 0.5) {
      return -offset(-nx, -ny, 1 - fraction, radius);
    }
    double high = 0.5 * (Math.abs(nx) + Math.abs(ny));
    double low = -high;
    if (fraction <= 0) {
      return low;
    }
    // The secant method from the planar answer, inside a shrinking bracket. A corner on the axis
    // grows as its depth cubed, so the cube root is the more nearly linear.
    double wanted = Math.cbrt(fraction);
    double previous = low;
    double previousMiss = -wanted;
    double offset = UnitCube.offset(nx, ny, 0, fraction);
    for (int iteration = 0; iteration < 100; iteration++) {
      double cut = fraction(nx, ny, offset, radius);
      if (Math.abs(cut - fraction) < 1e-15) {
        break;
      }
      double miss = Math.cbrt(cut) - wanted;

      low = miss < 0 ? offset : low;
      high = miss < 0 ? high : offset;
      double next = offset - miss * (offset - previous) / (miss - previousMiss);
      previous = offset;
      previousMiss = miss;
      offset = next > low && next < high ? next : 0.5 * (low + high);
    }
    return offset;
  }

  /** ∫ x dA over the cut square. It is the same for offsets of either sign. */
  private static double moment(double nx, double ny, double offset) {
    double mx = Math.abs(nx);
    double my = Math.abs(ny);
    double depth = 0.5 * (mx + my) - Math.abs(offset);
    if (depth <= 0 || mx == 0) {
      return 0;
    }
    double moment;
    if (depth < Math.min(mx, my)) {
      double width = depth / mx;
      moment = 0.5 * width * (depth / my) * (width / 3 - 0.5);
    } else if (mx < my) {
      moment = -mx / (12 * my);
    } else {
      double width = (depth - 0.5 * my) / mx;
      moment = 0.5 * width * (width - 1) + (my / mx) * (my / mx) / 24;
    }
    return nx > 0 ? moment : -moment;
  }
}
