package vvof.solver.internal.diffusion;

import java.util.function.IntToDoubleFunction;
import vvof.solver.internal.support.Workers;

/**
 * The mean speed over a step under surface diffusion. A displacement d changes the speed V by Q d =
 * (-B K J + M L + r) d, with the {@link Exchange} K, the {@link Response} J and its Laplacian L, a
 * mobility M and a growth r. With g = 1 - 1/√2 and A = 1 - g dt Q, the mean is
 *
 * <pre>g k₁ + (1 - g) k₂,   A k₁ = V,   A k₂ = k₁</pre>
 *
 * This Rosenbrock step is second order, and damps the shortest waves wholly. Its distance from k₁,
 * which is first order, estimates the error. A is close to (1 - α L)(1 - β L), so two {@link
 * Smoother}s precondition it, and the iterations hardly grow with the step.
 */
public final class ImplicitStep {
  private static final double G = 1 - Math.sqrt(0.5);

  /**
   * The part of the speeds that a solve may leave. A longer step needs less, since what it leaves
   * of short waves spreads further.
   */
  private static final double LOOSEST = 1e-2;

  /** The stiffness, about B dt / h⁴, from which it falls. In 2D a closer solve costs little. */
  private static final double STIFF_IN_2D = 4;

  private static final double STIFF_IN_3D = 20;

  private static final double TIGHTEST = 1e-4;

  /** What it may leave in any case, in cells. */
  private static final double ABSOLUTE_TOLERANCE = 1e-7;

  private final Sites sites;
  private final Exchange exchange;
  private final Response response;
  private final Workers workers;
  private final Smoother smoother;
  private final Krylov krylov;

  /** B, and the typical M, in cells. */
  private final double coefficient;

  private final double typicalMobility;
  private final IntToDoubleFunction mobility;

  private double step;
  private double[] growth = {};
  private double[] in = {};
  private double[] out = {};
  private double[] falls = {};
  private double[] sharp = {};
  private double[] first = {};
  private double[] second = {};
  private double[] residual = {};
  private final Workers.Task respond = this::respond;
  private final Workers.Task sharpen = this::sharpen;
  private final Workers.Task diffuse = this::diffuse;

  /** The coefficients of a law, in cells: B, and M both as a typical value and at each site. */
  public record Rates(double diffusion, double typicalMobility, IntToDoubleFunction mobility) {}

  public ImplicitStep(
      Sites sites, Exchange exchange, Response response, Workers workers, Rates rates) {
    this.sites = sites;
    this.exchange = exchange;
    this.response = response;
    this.workers = workers;
    coefficient = rates.diffusion();
    typicalMobility = rates.typicalMobility();
    mobility = rates.mobility();
    smoother = new Smoother(sites, response, workers);
    krylov = new Krylov(sites, workers, this::multiply);
  }

  /**
   * Replaces speeds by their means over a step.
   *
   * @return the root mean square error in cells, or NaN if the equations were not solved
   */
  public double average(double[] speeds, double[] growth, double step) {
    this.step = step;
    this.growth = growth;
    falls = sites.fit(falls);
    sharp = sites.fit(sharp);
    first = sites.fit(first);
    second = sites.fit(second);
    residual = sites.fit(residual);
    krylov.forget();
    if (!solve(speeds, first) || !solve(first, second)) {
      return Double.NaN;
    }
    for (int site = sites.first; site < sites.end; site++) {
      speeds[site] = G * first[site] + (1 - G) * second[site];
      residual[site] = speeds[site] - first[site];
    }
    // The first-order step leaves short waves that the other does not.
    smooth(residual);
    double sum = 0;
    for (int site = sites.first; site < sites.end; site++) {
      sum += residual[site] * residual[site];
    }
    return step * Math.sqrt(sum / Math.max(1, sites.end - sites.first));
  }

  /** After {@link #average}, the error at a site, in cells. */
  double error(int site) {
    return step * residual[site];
  }

  private boolean solve(double[] right, double[] solution) {
    System.arraycopy(right, sites.first, residual, sites.first, sites.end - sites.first);
    smooth(residual);
    double stiffness = 0.25 * response.bound() * step * coefficient;
    double stiff = sites.addressing.domain.dimensions() == 2 ? STIFF_IN_2D : STIFF_IN_3D;
    double part = Math.max(TIGHTEST, LOOSEST / (1 + stiffness / stiff));
    return krylov.solve(residual, solution, part, ABSOLUTE_TOLERANCE / step);
  }

  /** Applies an estimate of A⁻¹, for the last step's A, in place. */
  void smooth(double[] values) {
    double product = G * step * coefficient;
    double alpha = Math.max(Math.sqrt(product), G * step * typicalMobility);
    smoother.apply(alpha, values);
    smoother.apply(product / alpha, values);
  }

  private void multiply(double[] in, double[] out) {
    this.in = in;
    this.out = out;
    sites.forEach(workers, respond);
    sites.forEach(workers, sharpen);
    sites.forEach(workers, diffuse);
    smooth(out);
  }

  private void respond(int worker, int from, int to) {
    for (int site = from; site < to; site++) {
      double spread = response.spread(in, site);
      falls[site] = spread + response.bending(site) * in[site];
      // Linear growth means nothing past one e-fold, and is unbounded at a corner.
      double grown = Math.min(step * growth[site], 1) * in[site];
      out[site] = in[site] - G * (grown + step * mobility.applyAsDouble(site) * spread);
    }
  }

  private void sharpen(int worker, int from, int to) {
    for (int site = from; site < to; site++) {
      sharp[site] = exchange.sharpened(falls, site);
    }
  }

  private void diffuse(int worker, int from, int to) {
    for (int site = from; site < to; site++) {
      out[site] += G * step * coefficient * exchange.apply(sharp, site);
    }
  }
}
