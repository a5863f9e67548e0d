package vvof.solver;

/**
 * Normal and curvature from central differences of the heights H(a, b). With p = H_a, q = H_b and
 * W² = 1 + p² + q²,
 *
 * <pre>n = (-p, -q, 1) / W,   κ = -((1 + q²) H_aa - 2 p q H_ab + (1 + p²) H_bb) / W³</pre>
 *
 * <p>A column gives the mean of H and a difference spans two columns, so both err by h² times third
 * and fourth derivatives. A slanted graph has large ones even where the curvature is uniform. That
 * part is known from the first and second derivatives, and is taken off.
 */
final class HeightFunction {
  /** Steeper heights are left to another axis. */
  private static final double STEEPEST = 2.5;

  static final double DAMP = 1;
  static final double CORRECT = 1;

  private final HeightColumns columns;

  HeightFunction(Tiles tiles) {
    columns = new HeightColumns(tiles);
  }

  /** Sets the cell's normal alone, if the columns along an axis are complete. */
  boolean normal(Band band, int cell, int axis, int up) {
    if (!columns.gather(band, cell, axis, up, false)) {
      return false;
    }
    double[] h = columns.heights;
    double p = 0.5 * (h[5] - h[3]);
    double q = 0.5 * (h[7] - h[1]);
    if (Math.abs(p) > STEEPEST || Math.abs(q) > STEEPEST) {
      return false;
    }
    setNormal(band, cell, axis, up, p, q, 1 / Math.sqrt(1 + p * p + q * q));
    return true;
  }

  /** Sets the cell's normal, point and curvature, if the columns along an axis are complete. */
  boolean curvature(Band band, int cell, int axis, int up) {
    if (!columns.gather(band, cell, axis, up, true)) {
      return false;
    }
    double[] h = columns.heights;
    double p = 0.5 * (h[5] - h[3]);
    double q = 0.5 * (h[7] - h[1]);
    if (Math.abs(p) > STEEPEST || Math.abs(q) > STEEPEST) {
      return false;
    }
    double aa = h[5] - 2 * h[4] + h[3];
    double bb = band.dimensions == 2 ? 0 : h[7] - 2 * h[4] + h[1];
    double ab = 0.25 * ((h[8] + h[0]) - (h[2] + h[6]));

    // Uniform curvature means H_ijk = H_ij g_k + H_ik g_j + H_jk g_i, with g = ∇ ln W.
    double inverse = 1 / (1 + p * p + q * q);
    double ga = (p * aa + q * ab) * inverse;
    double gb = (p * ab + q * bb) * inverse;
    double aaa = 3 * aa * ga;
    double aab = aa * gb + 2 * ab * ga;
    double abb = bb * ga + 2 * ab * gb;
    double bbb = 3 * bb * gb;
    double gaa = (aa * aa + ab * ab + p * aaa + q * aab) * inverse - 2 * ga * ga;
    double gab = (ab * (aa + bb) + p * aab + q * abb) * inverse - 2 * ga * gb;
    double gbb = (ab * ab + bb * bb + p * abb + q * bbb) * inverse - 2 * gb * gb;
    double aaaa = 3 * (aaa * ga + aa * gaa);
    double aaab = 3 * (aab * ga + aa * gab);
    double aabb = aab * gb + aa * gbb + 2 * (abb * ga + ab * gab);
    double abbb = 3 * (abb * gb + bb * gab);
    double bbbb = 3 * (bbb * gb + bb * gbb);
    // The series is in curvature × h; the factor fades it out where that is not small.
    double fade = CORRECT / (24 * (1 + DAMP * (gaa + gbb + 3 * (ga * ga + gb * gb))));
    double height = h[4] - fade * (aa + bb);
    p -= fade * (5 * aaa + abb);
    q -= fade * (5 * bbb + aab);
    aa -= fade * (3 * aaaa + aabb);
    bb -= fade * (3 * bbbb + aabb);
    ab -= fade * 5 * (aaab + abbb);

    inverse = 1 / (1 + p * p + q * q);
    double cosine = Math.sqrt(inverse);
    double sum = -((1 + q * q) * aa - 2 * p * q * ab + (1 + p * p) * bb) * inverse * cosine;
    band.curvature[cell] = sum;
    band.bending[cell] = sum * sum - 2 * (aa * bb - ab * ab) * inverse * inverse;
    band.point[3 * cell] = 0;
    band.point[3 * cell + 1] = 0;
    band.point[3 * cell + 2] = 0;
    band.point[3 * cell + axis] = up * height;
    setNormal(band, cell, axis, up, p, q, cosine);
    return true;
  }

  private static void setNormal(
      Band band, int cell, int axis, int up, double p, double q, double cosine) {
    band.normal[3 * cell + axis] = up * cosine;
    band.normal[3 * cell + HeightColumns.firstAcross(axis, band.dimensions)] = -p * cosine;
    band.normal[3 * cell + HeightColumns.secondAcross(axis, band.dimensions)] = -q * cosine;
  }
}
