package vvof.geometry;

/** Finds where three surfaces meet in the cube [-1/2, 1/2]³, by Newton's method. */
final class Vertices {
  private static final int MAX_ITERATIONS = 16;
  private static final double CONVERGED = 1e-11;

  /** A step that rounding noise, or a nearly double root, keeps from shrinking further. */
  private static final double CLOSE = 1e-5;

  private Vertices() {}

  /** A function that is zero at the vertex. Its gradient may be approximate. */
  interface Constraint {
    double value(double[] p);

    Vector3 gradient(double[] p);
  }

  /** The plane on which one coordinate has a given value. */
  record Level(int axis, double at) implements Constraint {
    @Override
    public double value(double[] p) {
      return p[axis] - at;
    }

    @Override
    public Vector3 gradient(double[] p) {
      return new Vector3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }
  }

  /**
   * Appends the vertices' coordinates along an axis, and returns the new count. Starting from both
   * ends of that axis finds both vertices where a curved crease leaves a surface and comes back.
   */
  static int append(Constraint a, Constraint b, Constraint c, int axis, double[] out, int count) {
    double first = find(a, b, c, axis, -0.5);
    double second = find(a, b, c, axis, 0.5);
    if (!Double.isNaN(first)) {
      out[count++] = first;
    }
    if (!Double.isNaN(second) && !(Math.abs(second - first) < CONVERGED)) {
      out[count++] = second;
    }
    return count;
  }

  /** One coordinate of a vertex, or NaN. The search stays in the cube, where values are defined. */
  private static double find(Constraint a, Constraint b, Constraint c, int axis, double start) {
    double[] p = new double[3];
    p[axis] = start;
    double length = Double.NaN;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      // Cramer's rule for the step that zeroes all three linearised functions.
      Vector3 ga = a.gradient(p);
      Vector3 gb = b.gradient(p);
      Vector3 gc = c.gradient(p);
      Vector3 bc = gb.cross(gc);
      Vector3 step =
          bc.times(a.value(p))
              .plus(gc.cross(ga).times(b.value(p)))
              .plus(ga.cross(gb).times(c.value(p)))
              .times(-1 / ga.dot(bc));
      length = step.length();
      if (!Double.isFinite(length)) {
        return Double.NaN;
      }
      double moved = move(p, 0, step.x()) + move(p, 1, step.y()) + move(p, 2, step.z());
      if (moved < CONVERGED) {
        break;
      }
    }
    return length < CLOSE ? p[axis] : Double.NaN;
  }

  private static double move(double[] p, int axis, double step) {
    double before = p[axis];
    p[axis] = Quadratic.clamp(before + step);
    return Math.abs(p[axis] - before);
  }
}
