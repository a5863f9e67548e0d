package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.crystal.EnergyTable;
import vvof.solver.internal.diffusion.Response;
import vvof.solver.internal.diffusion.SparseRows;
import vvof.solver.internal.support.Workers;

/** The {@link Response} of the fragments: a Laplacian over their links, and what holds each one. */
final class FragmentResponse implements Response {
  /** The Laplacian is this much stiffer than the fits, whose ends respond more than it does. */
  private static final double OVERDAMPING = 1.25;

  private final Fragments all;
  private final Curvatures curvatures;
  private final Workers workers;
  private final SparseRows rows = new SparseRows();
  private final double[][] jets;
  private double[] holding = {};
  private double[] stiffness = {};
  private double[] bounds = {};
  private double bound;
  private final Workers.Task stiffen = this::stiffen;
  private final Workers.Task build = this::build;

  FragmentResponse(Fragments all, Curvatures curvatures, Workers workers) {
    this.all = all;
    this.curvatures = curvatures;
    this.workers = workers;
    jets = new double[workers.count()][EnergyTable.JET];
  }

  void update() {
    rows.reserve(0, all.size);
    holding = all.fit(holding, 1);
    stiffness = all.fit(stiffness, 1);
    bounds = all.fit(bounds, 1);
    workers.run(0, all.size, SparseRows.CHUNK, stiffen);
    workers.run(0, all.size, SparseRows.CHUNK, build);
    bound = Arrays.stream(bounds, 0, all.size).max().orElse(0);
  }

  /** The pull towards the fit is as strong for any energy, so no stiffness is below 1. */
  private void stiffen(int worker, int from, int to) {
    double[] n = curvatures.normal;
    for (int m = from; m < to; m++) {
      stiffness[m] = 1;
      if (all.energy != null) {
        all.energy.evaluate(n[3 * m], n[3 * m + 1], n[3 * m + 2], jets[worker]);
        stiffness[m] = Math.max(1, all.energy.stiffest(jets[worker]));
      }
    }
  }

  private void build(int worker, int from, int to) {
    double twice = 2 * (all.domain.dimensions() - 1);
    for (int n = from; n < to; n++) {
      rows.open(n);
      double sum = 0;
      int first = Curvatures.LINKS * n;
      for (int link = first; link < first + curvatures.linkCount[n]; link++) {
        int other = curvatures.links[link];
        double weight =
            OVERDAMPING
                * twice
                * curvatures.closeness[link]
                * (all.area[other] + Neighbors.LEAST_AREA)
                * (stiffness[n] + stiffness[other])
                * (0.5 + 0.5 * radius(other) / radius(n))
                / curvatures.moment(n, other);
        rows.add(n, other, weight);
        sum += weight;
      }
      holding[n] = curvatures.holding(n);
      bounds[n] = 2 * sum + holding[n];
    }
  }

  double radius(int fragment) {
    return Math.max(all.domain.metric(all.position(fragment, 0)), 0.25);
  }

  @Override
  public double spread(double[] displacements, int n) {
    return rows.apply(displacements, n) - holding[n] * displacements[n];
  }

  /** That of a ball, which is the least that a curvature allows. */
  @Override
  public double bending(int n) {
    double squared = curvatures.curvature[n] * curvatures.curvature[n];
    return (1 - curvatures.doubt[n])
        * Math.min(all.domain.isPlanar() ? squared : 0.5 * squared, LARGEST_BENDING);
  }

  @Override
  public double plainSpread(double[] displacements, int n) {
    return spread(displacements, n);
  }

  @Override
  public double bound() {
    return bound;
  }
}
