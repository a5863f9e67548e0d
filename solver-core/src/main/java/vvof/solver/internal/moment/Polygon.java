package vvof.solver.internal.moment;

/** A convex part of a square cell of side 1 about the origin, changed in place. */
final class Polygon {
  /**
   * The integrals of 1, x, y, x² - 1/12, y² - 1/12 and x y. All but the first vanish on the whole
   * cell, so the two phases have opposite ones.
   */
  static final int MOMENTS = 6;

  /** A square cut by a strip and a slab. */
  private static final int MOST_CORNERS = 10;

  private double[] corners = new double[2 * MOST_CORNERS];
  private double[] spare = new double[2 * MOST_CORNERS];
  private int count;

  /** Becomes the part of the cell between two positions along an axis. */
  Polygon slab(int axis, double from, double to) {
    count = 4;
    for (int n = 0; n < count; n++) {
      corners[2 * n + axis] = n == 1 || n == 2 ? to : from;
      corners[2 * n + 1 - axis] = n < 2 ? -0.5 : 0.5;
    }
    return this;
  }

  /** Keeps what has low ≤ n·x ≤ high, for a unit normal. */
  Polygon between(double nx, double ny, double low, double high) {
    if (high < 1) {
      keepBelow(nx, ny, high);
    }
    if (low > -1) {
      keepBelow(-nx, -ny, -low);
    }
    return this;
  }

  private void keepBelow(double nx, double ny, double offset) {
    int kept = 0;
    for (int a = 0; a < 2 * count; a += 2) {
      int b = a + 2 == 2 * count ? 0 : a + 2;
      double here = nx * corners[a] + ny * corners[a + 1] - offset;
      double next = nx * corners[b] + ny * corners[b + 1] - offset;
      if (here <= 0) {
        spare[kept++] = corners[a];
        spare[kept++] = corners[a + 1];
      }
      if ((here <= 0) != (next <= 0)) {
        double along = here / (here - next);
        spare[kept++] = corners[a] + along * (corners[b] - corners[a]);
        spare[kept++] = corners[a + 1] + along * (corners[b + 1] - corners[a + 1]);
      }
    }
    double[] old = corners;
    corners = spare;
    spare = old;
    count = kept / 2;
  }

  /** Shifts and then stretches it along an axis. */
  Polygon move(int axis, double shift, double stretch) {
    for (int n = 0; n < count; n++) {
      corners[2 * n + axis] = (corners[2 * n + axis] + shift) * stretch;
    }
    return this;
  }

  double area() {
    double area = 0;
    for (int b = 2; b + 2 < 2 * count; b += 2) {
      area += triangle(b);
    }
    return area;
  }

  /** Adds a multiple of its {@link #MOMENTS}. */
  void addMoments(double weight, double[] sums) {
    double[] c = corners;
    for (int b = 2; b + 2 < 2 * count; b += 2) {
      double area = weight * triangle(b);
      double x = c[0] + c[b] + c[b + 2];
      double y = c[1] + c[b + 1] + c[b + 3];
      sums[0] += area;
      sums[1] += area * x / 3;
      sums[2] += area * y / 3;
      sums[3] += area * (x * x + c[0] * c[0] + c[b] * c[b] + c[b + 2] * c[b + 2] - 1) / 12;
      sums[4] += area * (y * y + c[1] * c[1] + c[b + 1] * c[b + 1] + c[b + 3] * c[b + 3] - 1) / 12;
      sums[5] += area * (x * y + c[0] * c[1] + c[b] * c[b + 1] + c[b + 2] * c[b + 3]) / 12;
    }
  }

  /** The area between the first corner, the one stored at {@code b}, and the next. */
  private double triangle(int b) {
    double[] c = corners;
    return 0.5
        * Math.abs((c[b] - c[0]) * (c[b + 3] - c[1]) - (c[b + 2] - c[0]) * (c[b + 1] - c[1]));
  }
}
