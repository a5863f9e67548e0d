package vvof.geometry;

import vvof.geometry.internal.clip.CellMesh;

/**
 * The volume V(t) of a cell down to a depth t along a direction, and its inverse, with no cut made.
 *
 * <p>The field (t - s)₊ n, with s the depth of a point and n the unit normal into the material, has
 * divergence 1 in the material and vanishes on the plane. So V = Σ (A·n) mean((t - s)₊) over the
 * boundary's simplices, with A their area vectors. The mean is linear in t on a submerged simplex.
 * On a triangle with the vertex p alone on its side of the plane, it is or differs from that by
 *
 * <pre>± (t - p)³ / (3 (q - p) (r - p))</pre>
 *
 * and on an edge by (t - p)² / (2 (q - p)). V is thus one cubic between the depths of successive
 * vertices, in which no term exceeds its simplex's share. The inverse brackets that piece and
 * solves it in closed form. Signs are read as bits, since branches on them would be mispredicted.
 */
final class VolumeProfile {
  /** Keeps the terms finite on a piece too thin to matter. Depths are of order 1. */
  private static final double TINY = 1e-100;

  /** After this many guesses by Newton's method, every other one bisects the bracket. */
  private static final int NEWTON_GUESSES = 4;

  /** Two bits for each pattern of three signs: which vertex differs from the other two. */
  private static final int LONE_VERTEX = 0b00_00_01_10_10_01_00_00;

  /** One bit for each pattern of three signs: whether at least two are set. */
  private static final int MAJORITY = 0b11101000;

  /** Likewise, whether they differ. */
  private static final int MIXED = 0b01111110;

  private static final int[] NEXT = {1, 2, 0, 1};
  private static final double[] ZERO_OR_ONE = {0, 1};

  private double[] depth = {};
  private int[] crossed = {};

  // The direction, scaled so that A·n times a depth is a part of the cell's volume.
  private double wx;
  private double wy;
  private double wz;

  // V(t + u) = v0 + v1 u + v2 u² + v3 u³, as a fraction of the cell.
  private double v0;
  private double v1;
  private double v2;
  private double v3;

  /** The volume where n·x + c is positive. */
  double volumeInside(Simplices cell, double nx, double ny, double nz, double c) {
    double norm = Plane.requireNormal(nx, ny, nz);
    CellMesh mesh = reserve(cell);
    double scale = 1 / cell.size;
    int outside = 0;
    for (int v = 0; v < mesh.vertexCount; v++) {
      depth[v] = 0 - (height(mesh, v, nx, ny, nz) + c) / norm * scale;
      outside += depth[v] < 0 ? 0 : 1;
    }
    if (outside == 0 || outside == mesh.vertexCount || cell.volume == 0) {
      return outside == 0 ? cell.volume : 0;
    }
    setDirection(nx / norm, ny / norm, mesh.planar ? 0 : nz / norm, cell.size, cell.volume);
    expand(cell, 0);
    return Math.max(0, Math.min(1, v0)) * cell.volume;
  }

  /** The c for which n·x + c is positive in this fraction of the cell. */
  double constant(Simplices cell, double nx, double ny, double nz, double fraction) {
    CellMesh mesh = reserve(cell);
    mesh.requireNotEmpty();
    Plane.requireFraction(fraction);
    // The smaller side is the more accurate to solve for.
    double side = Math.copySign(1, 0.5 - fraction);
    double target = Math.min(fraction, 1 - fraction);
    double x = side * nx;
    double y = side * ny;
    double z = mesh.planar ? 0 : side * nz;
    double unit = 1 / Plane.requireNormal(x, y, z);
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (int v = 0; v < mesh.vertexCount; v++) {
      double height = height(mesh, v, x, y, z);
      depth[v] = height;
      top = Math.max(top, height);
      bottom = Math.min(bottom, height);
    }
    double range = top - bottom;
    if (target == 0 || range < Double.MIN_NORMAL || cell.volume == 0) {
      return 0 - side * top;
    }
    double scale = 1 / range;
    for (int v = 0; v < mesh.vertexCount; v++) {
      depth[v] = Math.abs(top - depth[v]) * scale;
    }
    setDirection(x * unit, y * unit, z * unit, range * unit, cell.volume);
    return side * (range * solve(cell, target, range * scale) - top);
  }

  private static double height(CellMesh mesh, int v, double nx, double ny, double nz) {
    return nx * mesh.xyz[3 * v] + ny * mesh.xyz[3 * v + 1] + nz * mesh.xyz[3 * v + 2];
  }

  private CellMesh reserve(Simplices cell) {
    if (depth.length < cell.mesh.vertexCount || crossed.length < cell.count) {
      depth = new double[2 * Math.max(cell.mesh.vertexCount, cell.count)];
      crossed = new int[depth.length];
    }
    return cell.mesh;
  }

  /** A depth of 1 stands for a change of {@code range} in n·x. */
  private void setDirection(double nx, double ny, double nz, double range, double volume) {
    double scale = range / ((nx * nx + ny * ny + nz * nz) * volume);
    wx = nx * scale;
    wy = ny * scale;
    wz = nz * scale;
  }

  /** The depth at which V is the target. Each pass ends, or drops a piece from the bracket. */
  private double solve(Simplices cell, double target, double deepest) {
    double lower = 0;
    double upper = deepest;
    // Right for a body that tapers evenly to both ends.
    double guess = Math.sqrt(0.5 * target);
    for (int pass = 1; ; pass++) {
      // The vertices just above and below the guess. Depths are ordered as their bits are.
      long key = Double.doubleToRawLongBits(guess);
      long above = 0;
      long below = Double.doubleToRawLongBits(deepest);
      for (int v = 0; v < cell.mesh.vertexCount; v++) {
        long bits = Double.doubleToRawLongBits(depth[v]);
        long deeper = (key - bits) >> 63;
        above += (bits - above) & ((above - bits) >> 63) & ~deeper;
        below += (bits - below) & ((bits - below) >> 63) & deeper;
      }
      double start = Double.longBitsToDouble(above);
      double end = Double.longBitsToDouble(below);
      double width = end - start;
      expand(cell, start);
      double missing = target - v0;
      double beyond = missing - width * (v1 + width * (v2 + width * v3));
      if (missing < 0) {
        upper = start;
        guess = start + missing / v1;
      } else if (beyond > 0) {
        lower = end;
        guess = end + beyond / (v1 + width * (2 * v2 + 3 * width * v3));
      } else {
        double squared = width * width;
        return start
            + width * Cubic.firstRoot(v1 * width, v2 * squared, v3 * squared * width, missing);
      }
      if (lower >= upper) {
        return lower;
      }
      if (!(guess >= lower && guess < upper) || (pass > NEWTON_GUESSES && pass % 2 == 1)) {
        guess = Math.min(0.5 * (lower + upper), Math.nextDown(upper));
      }
    }
  }

  /** Finds the cubic that holds from t down to the next vertex. */
  private void expand(Simplices cell, double t) {
    if (cell.mesh.planar) {
      expandEdges(cell, t);
    } else {
      expandTriangles(cell, t);
    }
  }

  private void expandEdges(Simplices cell, double t) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    for (int at = 0; at < 3 * cell.count; at += 3) {
      double p = t - depth[cell.vertices[at]];
      double q = t - depth[cell.vertices[at + 1]];
      double weight = wx * cell.areas[at] + wy * cell.areas[at + 1];
      double wetP = ZERO_OR_ONE[isWet(p)];
      double wetQ = ZERO_OR_ONE[isWet(q)];
      double wet = wetP * p + wetQ * q;
      double linear = weight * wetP * wetQ;
      double quadratic = weight * Math.abs(wetP - wetQ) / (Math.abs(p - q) + TINY);
      sum0 += (linear + quadratic * wet) * wet;
      sum1 += linear + quadratic * wet;
      sum2 += quadratic;
    }
    v0 = 0.5 * sum0;
    v1 = sum1;
    v2 = 0.5 * sum2;
    v3 = 0;
  }

  private void expandTriangles(Simplices cell, double t) {
    int[] vertices = cell.vertices;
    double sum0 = 0;
    double sum1 = 0;
    int crossedCount = 0;
    for (int at = 0; at < 3 * cell.count; at += 3) {
      double p = t - depth[vertices[at]];
      double q = t - depth[vertices[at + 1]];
      double r = t - depth[vertices[at + 2]];
      int signs = isWet(p) | (isWet(q) << 1) | (isWet(r) << 2);
      double linear = weight(cell, at) * ZERO_OR_ONE[(MAJORITY >> signs) & 1];
      sum0 += linear * (p + q + r);
      sum1 += linear;
      crossed[crossedCount] = (at << 3) | signs;
      crossedCount += (MIXED >> signs) & 1;
    }
    double sum2 = 0;
    double sum3 = 0;
    for (int k = 0; k < crossedCount; k++) {
      int at = crossed[k] >>> 3;
      int signs = crossed[k] & 7;
      int lone = (LONE_VERTEX >> (2 * signs)) & 3;
      double p = depth[vertices[at + lone]];
      double q = depth[vertices[at + NEXT[lone]]];
      double r = depth[vertices[at + NEXT[lone + 1]]];
      double sign = 1 - 2 * ZERO_OR_ONE[(MAJORITY >> signs) & 1];
      double cubic = sign * weight(cell, at) / ((q - p) * (r - p) + TINY);
      double u = t - p;
      sum0 += cubic * u * u * u;
      sum1 += cubic * u * u;
      sum2 += cubic * u;
      sum3 += cubic;
    }
    v0 = sum0 * (1.0 / 3);
    v1 = sum1;
    v2 = sum2;
    v3 = sum3 * (1.0 / 3);
  }

  private double weight(Simplices cell, int at) {
    return wx * cell.areas[at] + wy * cell.areas[at + 1] + wz * cell.areas[at + 2];
  }

  /** 1 for a vertex on the plane or in the material, and otherwise 0. */
  private static int isWet(double submersion) {
    return (int) (~Double.doubleToRawLongBits(submersion) >>> 63);
  }
}
