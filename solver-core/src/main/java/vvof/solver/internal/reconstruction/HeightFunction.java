package vvof.solver.internal.reconstruction;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fit.Frames;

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
  /** Keeps the span of a level surface from being 0. */
  private static final double LEAST_SPAN = 1e-9;

  /** The first axis keeps this closeness, in case the heights along the others fail. */
  private static final double LEAST_CLOSENESS = 1e-3;

  /** Steeper heights are left to another axis. */
  private static final double STEEPEST = 1.5;

  final HeightColumns columns;

  /** The largest second difference of the heights behind the last {@link #normal}. */
  double secondDifference;

  private final Stencil stencil;
  private final double[] closeness = new double[3];
  private final int[] ups = new int[3];
  private final double[] sums = new double[8];

  HeightFunction(BandIndex cells, Stencil stencil) {
    this.stencil = stencil;
    columns = new HeightColumns(cells);
  }

  /** Sets the cell's normal alone, if the columns along an axis are complete. */
  boolean normal(Band band, int cell, int axis, int up) {
    if (!columns.gather(cell, 2 * axis + (up + 1) / 2, false)) {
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
    secondDifference = Math.max(Math.abs(aa), Math.abs(bb));
    // Where the cell holds only part of its column's surface, take the slope over that part.
    double span = Math.abs(p) + Math.abs(q) + LEAST_SPAN;
    double middle = 0.5 * (Math.max(-0.5, h[4] - 0.5 * span) + Math.min(0.5, h[4] + 0.5 * span));
    double shift = Math.max(-0.5, Math.min((middle - h[4]) / span, 0.5));
    p += aa * (p > 0 ? shift : p < 0 ? -shift : 0);
    q += bb * (q > 0 ? shift : q < 0 ? -shift : 0);

    setNormal(band, cell, axis, up, p, q, 1 / Math.sqrt(1 + p * p + q * q));
    return true;
  }

  /** Sets the cell's normal, point and curvature, if the columns along an axis are complete. */
  boolean curvature(Band band, int cell, int axis, int up) {
    if (!columns.gather(cell, 2 * axis + (up + 1) / 2, true)) {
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
    int d = columns.diagonal;
    double ab = 0.5 * d * (h[5 + 3 * d] - 2 * h[4] + h[3 - 3 * d] - aa - bb);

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
    double size = gaa + gbb + 3 * (ga * ga + gb * gb);
    double fade = 1 / (24 * stencil.fading(size));
    double height = h[4] - fade * (aa + bb);
    p -= fade * (5 * aaa + abb);
    q -= fade * (5 * bbb + aab);
    aa -= fade * (3 * aaaa + aabb);
    bb -= fade * (3 * bbbb + aabb);
    ab -= fade * (5 * (aaab + abbb) + 6 * d * aabb);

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

  /**
   * Mixes into a cell's values from one axis those from other axes that are nearly as good. Rows
   * and columns can hold slightly different curves, and a sharp switch between them would hide a
   * kink of O(h) from both.
   */
  void blend(Band band, int cell, int first) {
    double[] n = band.normal;
    double best = Math.abs(n[3 * cell + band.dominantAxis(cell)]);
    int rivals = 0;
    for (int axis = 0; axis < band.dimensions; axis++) {
      closeness[axis] = (Math.abs(n[3 * cell + axis]) - best) / HeightColumns.BLEND + 1;
      rivals += axis != first && closeness[axis] > 0 ? 1 : 0;
      ups[axis] = n[3 * cell + axis] > 0 ? 1 : -1;
    }
    if (rivals == 0) {
      return;
    }
    Arrays.fill(sums, 0);
    double total = accumulate(band, cell, Math.max(closeness[first], LEAST_CLOSENESS));
    for (int axis = 0; axis < band.dimensions; axis++) {
      if (axis != first && closeness[axis] > 0 && curvature(band, cell, axis, ups[axis])) {
        total += accumulate(band, cell, closeness[axis]);
      }
    }
    double length = Frames.length(sums);
    for (int axis = 0; axis < 3; axis++) {
      n[3 * cell + axis] = sums[axis] / length;
      band.point[3 * cell + axis] = sums[3 + axis] / total;
    }
    band.curvature[cell] = sums[6] / total;
    band.bending[cell] = sums[7] / total;
  }

  private double accumulate(Band band, int cell, double closeness) {
    double weight = closeness * closeness;
    for (int axis = 0; axis < 3; axis++) {
      sums[axis] += weight * band.normal[3 * cell + axis];
      sums[3 + axis] += weight * band.point[3 * cell + axis];
    }
    sums[6] += weight * band.curvature[cell];
    sums[7] += weight * band.bending[cell];
    return weight;
  }

  private static void setNormal(
      Band band, int cell, int axis, int up, double p, double q, double cosine) {
    band.normal[3 * cell + axis] = up * cosine;
    band.normal[3 * cell + HeightColumns.firstAcross(axis, band.dimensions)] = -p * cosine;
    band.normal[3 * cell + HeightColumns.secondAcross(axis, band.dimensions)] = -q * cosine;
  }
}
