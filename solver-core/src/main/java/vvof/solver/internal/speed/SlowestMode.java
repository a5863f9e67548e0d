package vvof.solver.internal.speed;

import java.util.Arrays;
import java.util.SplittableRandom;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.band.Band;

/**
 * The displacement d that dies slowest, or grows fastest, on a surface at rest: the top eigenvector
 * of A = mobility × {@link SurfaceLaplacian} + r (see {@link NormalMotion}), among those that keep
 * the held volumes and are no free translation. It is found by powers of A, sped up by Chebyshev's
 * recurrence, which damps all rates below a cut. The cut follows the estimate up.
 */
final class SlowestMode {
  /**
   * Between the first two modes of a sheet of extent ℓ, in mobility / ℓ²: 20 on a circle, 30 on a
   * film.
   */
  private static final double GAP = 30;

  /** In a round, what lies one gap above the cut gains this many e-folds on all below it. */
  private static final double GAIN = 5;

  /** The rate is found once a round changes it by less than these parts of itself and of a gap. */
  private static final double OF_RATE = 0.03;

  private static final double OF_GAP = 1e-4;
  private static final int MOST_ROUNDS = 30;

  private final Band band;
  private final NormalMotion law;
  private final Sheets sheets;
  private final boolean holdsVolumes;
  private final boolean anyFree;
  private final SurfaceLaplacian laplacian;
  private final double[] yielding;
  private final double[] areas;
  private final double[] velocities;
  private final double[] pieceAreas;
  private final double[] pieceSums;

  /** d of each cell, at most 1 in size. */
  final double[] shape;

  /** Its rate of growth. */
  final double rate;

  /** Call after the law has been evaluated, and the pieces labelled. */
  SlowestMode(Band band, NormalMotion law, Sheets sheets, boolean holdsVolumes) {
    this.band = band;
    this.law = law;
    yielding = law.yielding();
    this.sheets = sheets;
    this.holdsVolumes = holdsVolumes;
    anyFree = sheets.label();
    velocities = sheets.fit(new double[0]);
    laplacian = SurfaceLaplacian.whole(band, law.tension);
    laplacian.reserve();
    areas = new double[band.end];
    int pieces = holdsVolumes ? Arrays.stream(band.piece, 0, band.end).max().orElse(0) + 1 : 1;
    pieceAreas = new double[pieces];
    pieceSums = new double[pieces];
    double leastGap = GAP * law.diffusivity() / Math.pow(sheets.largestExtent(), 2);
    double lowest = -leastGap;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      areas[cell] = Math.max(0, CellAreas.area(band, cell));
      pieceAreas[holdsVolumes ? band.piece[cell] : 0] += areas[cell];
      lowest =
          Math.min(
              lowest,
              law.growth[cell] - law.diffusivity() * yielding[cell] * laplacian.build(cell));
    }
    shape = new SplittableRandom(1).doubles(band.end, -1, 1).toArray();
    Arrays.fill(shape, 0, Band.FIRST, 0);
    double estimate = 0.25 * lowest;
    double gap = -estimate;
    for (int round = 0, settled = 0; round < MOST_ROUNDS && settled < 2; round++) {
      double cut = estimate - gap;
      double bottom = Math.min(lowest, cut - gap);
      powers(bottom, cut, (int) Math.ceil(0.5 * GAIN * Math.sqrt((cut - bottom) / gap)));
      double before = estimate;
      estimate = quotient();
      double change = Math.abs(estimate - before);
      boolean same = change < OF_RATE * Math.abs(estimate) + OF_GAP * leastGap;
      settled = same && gap == leastGap ? settled + 1 : 0;
      gap = Math.max(leastGap, 0.25 * Math.min(change, gap));
    }
    rate = estimate;
  }

  /** Rayleigh's. */
  private double quotient() {
    double[] image = new double[band.end];
    apply(shape, image);
    return product(shape, image) / Math.max(product(shape, shape), Double.MIN_NORMAL);
  }

  private void powers(double lowest, double cut, int count) {
    double[] older = new double[band.end];
    double[] image = new double[band.end];
    double[] last = shape;
    for (int power = 0; power < count; power++) {
      apply(last, image);
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        older[cell] =
            (4 * image[cell] - 2 * (cut + lowest) * last[cell]) / (cut - lowest) - older[cell];
      }
      constrain(older);
      double largest = Double.MIN_NORMAL;
      for (double value : older) {
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      }
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        double newest = older[cell] / largest;
        older[cell] = last[cell] / largest;
        last[cell] = newest;
      }
    }
  }

  private void apply(double[] in, double[] out) {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      out[cell] =
          law.diffusivity() * yielding[cell] * laplacian.apply(in, cell)
              + law.growth[cell] * in[cell];
    }
  }

  private void constrain(double[] d) {
    if (anyFree) {
      sheets.project(d, velocities);
      sheets.addRigid(velocities, -1, d);
    }
    if (holdsVolumes) {
      Arrays.fill(pieceSums, 0);
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        pieceSums[band.piece[cell]] += areas[cell] * d[cell];
      }
      for (int piece = 0; piece < pieceSums.length; piece++) {
        pieceSums[piece] = pieceAreas[piece] > 0 ? pieceSums[piece] / pieceAreas[piece] : 0;
      }
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        d[cell] -= pieceSums[band.piece[cell]];
      }
    }
  }

  /** ∮ a b dA. */
  double product(double[] a, double[] b) {
    double sum = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      sum += areas[cell] * a[cell] * b[cell];
    }
    return sum;
  }
}
