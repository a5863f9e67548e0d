package vvof.solver.internal.diffusion;

import vvof.solver.internal.support.Workers;

/**
 * A fixed polynomial close to (1 - α L)⁻¹, for the plain Laplacian L of a {@link Response}: some
 * steps of Chebyshev's iteration (Saad, "Iterative methods for sparse linear systems").
 */
final class Smoother {
  /**
   * The degree is the root of the condition number, which leaves a fifth of the error, plus this.
   */
  private static final int EXTRA_DEGREE = 2;

  private final Sites sites;
  private final Response response;
  private final Workers workers;
  private double alpha;
  private double[] source = {};
  private double[] last = {};
  private double[] older = {};
  private double momentum;
  private double gain;
  private final Workers.Task begin = this::begin;
  private final Workers.Task iterate = this::iterate;

  Smoother(Sites sites, Response response, Workers workers) {
    this.sites = sites;
    this.response = response;
    this.workers = workers;
  }

  /** Smooths some values in place. */
  void apply(double alpha, double[] values) {
    this.alpha = alpha;
    source = values;
    last = sites.fit(last);
    older = sites.fit(older);
    double halfWidth = 0.5 * alpha * response.bound();
    double middle = 1 + halfWidth;
    gain = 1 / middle;
    sites.forEach(workers, begin);
    double ratio = halfWidth / middle;
    int degree = EXTRA_DEGREE + (int) Math.sqrt(1 + 2 * halfWidth);
    for (int step = 1; step < degree; step++) {
      gain = 2 / (2 * middle - halfWidth * ratio);
      momentum = 0.5 * gain * halfWidth * ratio;
      ratio = 0.5 * gain * halfWidth;
      workers.run(sites.first, sites.end, 4 * SparseRows.CHUNK, iterate);
      double[] newest = older;
      older = last;
      last = newest;
    }
    System.arraycopy(last, sites.first, values, sites.first, sites.end - sites.first);
  }

  private void begin(int worker, int from, int to) {
    for (int site = from; site < to; site++) {
      older[site] = 0;
      last[site] = gain * source[site];
    }
  }

  private void iterate(int worker, int from, int to) {
    for (int site = from; site < to; site++) {
      double residual = source[site] - last[site] + alpha * response.plainSpread(last, site);
      older[site] = last[site] + momentum * (last[site] - older[site]) + gain * residual;
    }
  }
}
