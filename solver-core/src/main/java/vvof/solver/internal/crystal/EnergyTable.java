package vvof.solver.internal.crystal;

import org.jspecify.annotations.Nullable;
import vvof.solver.internal.support.Doubter;

/**
 * A surface energy γ, made convex and extended with degree one, with its gradient ξ (Cahn and
 * Hoffman's vector) and its Hessian Γ. On each face of a {@link CubeMap} it is a function f of the
 * slopes, held as a cubic B-spline, which rounds a cusp over a few nodes and keeps it convex.
 */
public final class EnergyTable implements Doubter {
  /** The length of a jet, in which {@link #evaluate} writes the derivatives for one normal. */
  public static final int JET = 12;

  /** Where a jet holds ξ, and Γ row by row. */
  static final int VECTOR = 0;

  static final int HESSIAN = 3;

  /** A stiffness that is negative by less than this part of the energy is rounding. */
  private static final double FLAT = 1e-6;

  /** The steps along which convexity is tested. */
  private static final int[][] LINES = {
    {1, 0}, {0, 1}, {1, 1}, {1, -1}, {2, 1}, {2, -1}, {1, 2}, {1, -2}
  };

  private final CubeMap map;
  private final double[] spline;

  /** The node that is furthest from being convex, or -1. */
  private final int hollow;

  final boolean rounded;
  private double typical;
  private double stiffest;

  /**
   * @throws IllegalArgumentException if the energy is not positive
   */
  public EnergyTable(int dimensions, Directed energy) {
    this(dimensions, energy, null);
  }

  /**
   * @param source the convex table that the energy is a rounded form of, if any
   */
  EnergyTable(int dimensions, Directed energy, @Nullable EnergyTable source) {
    rounded = source != null;
    map = new CubeMap(dimensions);
    double[] values = new double[map.size()];
    double[] n = new double[3];
    for (int node = 0; node < values.length; node++) {
      double length = map.normal(node, n);
      double value = energy.at(n[0], n[1], n[2]);
      if (!(value > FLAT * FLAT && Double.isFinite(value))) {
        throw new IllegalArgumentException(
            "the surface energy must be positive for every normal, but is "
                + (float) value
                + " for "
                + Directed.describe(dimensions, n[0], n[1], n[2]));
      }
      values[node] = length * value;
    }
    hollow = source == null ? findHollow(values) : source.hollow;
    if (hollow >= 0 && !rounded) {
      // The polyhedron lies outside the true set, so a convex part keeps its own smooth values.
      WulffSet set = new WulffSet(map, values);
      for (int node = 0; node < values.length; node++) {
        values[node] = Math.min(values[node], map.normal(node, n) * set.reach(n));
      }
    }
    spline = dimensions == 2 ? sharpen(values, 1) : sharpen(sharpen(values, 1), CubeMap.WIDTH);
    survey();
  }

  private int findHollow(double[] values) {
    int worst = -1;
    double lowest = -FLAT / (CubeMap.DENSITY * CubeMap.DENSITY);
    for (int node = 0; node < values.length; node++) {
      int lines = map.ring(node) > CubeMap.DENSITY ? 0 : map.dimensions() == 2 ? 1 : LINES.length;
      for (int line = 0; line < lines; line++) {
        double bend =
            bend(values, node, LINES[line][0] + CubeMap.WIDTH * LINES[line][1]) / values[node];
        worst = bend < lowest ? node : worst;
        lowest = Math.min(lowest, bend);
      }
    }
    return worst;
  }

  private static double bend(double[] values, int node, int stride) {
    return values[node + stride] - 2 * values[node] + values[node - stride];
  }

  /** Takes off what a B-spline adds, a sixth of the second difference, except at a cusp. */
  private double[] sharpen(double[] values, int stride) {
    double[] sharp = values.clone();
    for (int node = 0; node < values.length; node++) {
      if (Math.abs(stride == 1 ? map.column(node) : map.row(node)) <= CubeMap.MIDDLE - 2) {
        double beside =
            Math.min(bend(values, node - stride, stride), bend(values, node + stride, stride));
        sharp[node] -= Math.max(0, Math.min(bend(values, node, stride), 2 * beside)) / 6;
      }
    }
    return sharp;
  }

  private void survey() {
    double[] n = new double[3];
    double[] jet = new double[JET];
    double total = 0;
    for (int node = 0; node < spline.length; node++) {
      if (map.ring(node) <= CubeMap.DENSITY) {
        double angle = Math.pow(map.normal(node, n), -map.dimensions());
        typical += angle * evaluate(n[0], n[1], n[2], jet);
        total += angle;
        stiffest = Math.max(stiffest, eigenvalue(jet, HESSIAN, map.dimensions(), 1));
      }
    }
    typical /= total;
  }

  /** The larger (side 1) or the smaller (-1) of the eigenvalues of a Γ along the surface. */
  static double eigenvalue(double[] tensors, int at, int dimensions, int side) {
    double trace = tensors[at] + tensors[at + 4] + tensors[at + 8];
    double squares = 0;
    for (int n = at; n < at + 9; n++) {
      squares += tensors[n] * tensors[n];
    }
    return dimensions == 2
        ? trace
        : 0.5 * (trace + side * Math.sqrt(Math.max(0, 2 * squares - trace * trace)));
  }

  public int dimensions() {
    return map.dimensions();
  }

  public boolean isConvex() {
    return hollow < 0;
  }

  @Override
  public void reportDoubts(Listener listener) {
    if (rounded) {
      listener.doubt(
          "cusp",
          "the anisotropy has cusps, which surface diffusion cannot follow, so they were rounded over "
              + Math.round(Math.toDegrees(Cusps.WIDTH))
              + " degrees to either side; facets will bulge by a few percent of the body's size");
    }
    if (!isConvex()) {
      double[] n = new double[3];
      map.normal(hollow, n);
      listener.doubt(
          "nonconvex",
          "the anisotropy is not convex, as near the normal "
              + Directed.describe(map.dimensions(), n[0], n[1], n[2])
              + ", so its convex hull has taken its place; the rest shape is the same, with corners, but a flat surface will not break up into facets");
    }
  }

  /** The mean of γ over all normals. */
  public double typical() {
    return typical;
  }

  /** The largest eigenvalue of Γ for any unit normal. */
  public double stiffest() {
    return stiffest;
  }

  /** The same for the normal of a jet. */
  public double stiffest(double[] jet) {
    return eigenvalue(jet, HESSIAN, map.dimensions(), 1);
  }

  public double energy(double x, double y, double z) {
    return evaluate(x, y, z, new double[JET]);
  }

  /** Returns γ of a vector of any length but 0, and writes its derivatives. */
  public double evaluate(double x, double y, double z, double[] jet) {
    int axis = Math.abs(y) > Math.abs(x) ? 1 : 0;
    axis = Math.abs(z) > Math.abs(axis == 0 ? x : y) ? 2 : axis;
    jet[0] = x;
    jet[1] = y;
    jet[2] = z;
    int a = map.first(axis);
    int b = map.second(axis);
    int sign = jet[axis] > 0 ? 1 : -1;
    double height = Math.max(sign * jet[axis], Double.MIN_NORMAL);
    double p = jet[a] / height;
    double q = jet[b] / height;
    interpolate(2 * axis + (sign + 1) / 2, p, q, jet);
    double f = jet[0];
    double fp = jet[1];
    double fq = jet[2];
    double pp = jet[3] / height;
    double pq = jet[4] / height;
    double qq = jet[5] / height;
    jet[VECTOR + a] = fp;
    jet[VECTOR + b] = fq;
    jet[VECTOR + axis] = sign * (f - p * fp - q * fq);
    set(jet, a, a, pp);
    set(jet, a, b, pq);
    set(jet, b, b, qq);
    set(jet, a, axis, -sign * (p * pp + q * pq));
    set(jet, b, axis, -sign * (p * pq + q * qq));
    set(jet, axis, axis, p * p * pp + 2 * p * q * pq + q * q * qq);
    return height * f;
  }

  private static void set(double[] jet, int row, int column, double value) {
    jet[HESSIAN + 3 * row + column] = value;
    jet[HESSIAN + 3 * column + row] = value;
  }

  /** Writes f and its derivatives by p, q, pp, pq and qq. */
  private void interpolate(int face, double p, double q, double[] out) {
    double scale = CubeMap.DENSITY;
    int column = (int) (p * scale + CubeMap.MIDDLE);
    double s = p * scale + CubeMap.MIDDLE - column;
    if (map.dimensions() == 2) {
      int at = map.node(face, 0, column);
      out[0] = along(at, s, 0);
      out[1] = scale * along(at, s, 1);
      out[3] = scale * scale * along(at, s, 2);
      out[2] = 0;
      out[4] = 0;
      out[5] = 0;
      return;
    }
    int row = (int) (q * scale + CubeMap.MIDDLE);
    double t = q * scale + CubeMap.MIDDLE - row;
    int at = map.node(face, row, column);
    for (int order = 0; order < 3; order++) {
      double v0 = along(at - CubeMap.WIDTH, s, order);
      double v1 = along(at, s, order);
      double v2 = along(at + CubeMap.WIDTH, s, order);
      double v3 = along(at + 2 * CubeMap.WIDTH, s, order);
      if (order == 0) {
        out[0] = cubic(v0, v1, v2, v3, t, 0);
        out[2] = scale * cubic(v0, v1, v2, v3, t, 1);
        out[5] = scale * scale * cubic(v0, v1, v2, v3, t, 2);
      } else if (order == 1) {
        out[1] = scale * cubic(v0, v1, v2, v3, t, 0);
        out[4] = scale * scale * cubic(v0, v1, v2, v3, t, 1);
      } else {
        out[3] = scale * scale * cubic(v0, v1, v2, v3, t, 0);
      }
    }
  }

  private double along(int at, double s, int order) {
    return cubic(spline[at - 1], spline[at], spline[at + 1], spline[at + 2], s, order);
  }

  /** A derivative of the B-spline of four values, a part s of the way between the middle two. */
  private static double cubic(double v0, double v1, double v2, double v3, double s, int order) {
    double slope = 0.5 * (v2 - v0);
    double bend = v0 - 2 * v1 + v2;
    double twist = v1 - 2 * v2 + v3 - bend;
    return switch (order) {
      case 0 -> v1 + bend * (1.0 / 6) + s * (slope + s * (0.5 * bend + s * twist * (1.0 / 6)));
      case 1 -> slope + s * (bend + 0.5 * s * twist);
      default -> bend + s * twist;
    };
  }
}
