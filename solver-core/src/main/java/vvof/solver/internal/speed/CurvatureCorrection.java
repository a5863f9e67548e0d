package vvof.solver.internal.speed;

import vvof.solver.internal.band.Band;

/**
 * Takes the h² error off curvature flow. Most of it arises where κ varies along the surface. A
 * column's curvature is a mean over its neighbours, and the sweeps spread its speed over them once
 * more. With the columns along z and a across them, the surface moves as if κ were larger by
 *
 * <pre>Σ_a (1/12 + n_a²/4) κ_aa + (2/3 + n_z²/2) g_a κ_a,   g = -∇ ln n_z</pre>
 *
 * <p>The weights in n are fitted to the rates of exact surfaces at all slopes. The heights are
 * already corrected for a uniform κ, which leaves a small error in the sweeps.
 */
public final class CurvatureCorrection implements SpeedTerm {
  /**
   * Below this n_a² the shortest zigzag already sets the explicit step. There κ_aa spans four
   * columns, which does not see it.
   */
  private static final double LEVEL = 0.1;

  /**
   * The sweeps move a surface of Gaussian curvature K too slowly by this times K h², over all
   * slopes.
   */
  private static final double GAUSSIAN = 0.05;

  private final Band band;
  private final double scale;

  public CurvatureCorrection(Band band, double mobility) {
    this.band = band;
    scale = mobility / (band.domain.spacing() * band.domain.spacing());
  }

  @Override
  public void add(int worker, int from, int to, double time, double[] growth) {
    for (int cell = from; cell < to; cell++) {
      if (band.hasHeights[cell]) {
        // The series is in (κh)², and fades out where that is not small.
        double size = band.bending[cell];
        band.speed[cell] += scale * (excess(cell) - shortfall(cell)) / (1 + size * size);
      }
    }
  }

  /** How much too slowly a surface of uniform curvature moves, as a share of its speed. */
  private double shortfall(int cell) {
    double curvature = band.curvature[cell];
    double share = GAUSSIAN * 0.5 * (curvature * curvature - band.bending[cell]);
    if (band.domain.isAxisymmetric()) {
      // The rings lose half of what CellAreas.curvedScale gives back for the hoop curvature.
      double hoop =
          band.normal[3 * cell] / Math.max(band.domain.metric(band.position(cell, 0)), 0.5);
      share -= hoop * hoop / 12;
    }
    return curvature * share;
  }

  private double excess(int cell) {
    int[] partner = band.partner;
    double[] n = band.normal;
    double[] curvature = band.curvature;
    int axis = band.columnAxis[cell];
    double up = n[3 * cell + axis];
    double slopes = 0;
    double bends = 0;
    for (int side = 0; side < band.dimensions; side++) {
      int low = partner[6 * cell + 2 * side];
      int high = partner[6 * cell + 2 * side + 1];
      if (side == axis || low < Band.FIRST || high < Band.FIRST) {
        continue;
      }
      slopes += (n[3 * low + axis] - n[3 * high + axis]) * (curvature[high] - curvature[low]);
      double slant = n[3 * cell + side] * n[3 * cell + side];
      int lower = partner[6 * low + 2 * side];
      int higher = partner[6 * high + 2 * side + 1];
      boolean wide =
          slant < LEVEL
              && band.columnAxis[low] == axis
              && band.columnAxis[high] == axis
              && lower >= Band.FIRST
              && higher >= Band.FIRST;
      double second =
          wide
              ? 0.25 * (curvature[lower] + curvature[higher] - 2 * curvature[cell])
              : curvature[low] + curvature[high] - 2 * curvature[cell];
      bends += (1.0 / 12 + 0.25 * slant) * second;
    }
    return bends + (2.0 / 3 + 0.5 * up * up) * 0.25 * slopes / up;
  }
}
