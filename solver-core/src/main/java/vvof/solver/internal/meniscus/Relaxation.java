package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.support.Workers;

/**
 * The semi-implicit step. The displacements d along the normals solve
 *
 * <pre>(inertia - diffusivity × Δ) d = speed + λ,   Σ weight × d = the wanted gain of each piece
 * </pre>
 *
 * where the inertia is 1 / dt plus what holds a fragment in place. The Laplacian Δ is symmetric, so
 * conjugate gradients serve, projected onto the volumes' constraints. Where the right side vanishes
 * so does d, so the rest shape does not depend on the step.
 */
final class Relaxation {
  /** The part of the residual that may be left. The next step takes it up. */
  private static final double TOLERANCE = 0.01;

  private static final int MOST_ITERATIONS = 200;

  /** Inputs, for each fragment. */
  double[] inertia = {};

  double[] speed = {};
  double[] diffusivity = {};

  /** Results. */
  double[] displacement = {};

  double[] multiplier = {};
  double[] mass = {};

  private final Fragments all;
  private final Curvatures curvatures;
  private final Workers workers;
  private double[] coupling = {};
  private double[] diagonal = {};
  private double[] residual = {};
  private double[] direction = {};
  private double[] product = {};
  private double[] yielding = {};
  private double[] sums = {};
  private final Workers.Task build = this::build;
  private final Workers.Task multiply = this::multiply;

  Relaxation(Fragments all, Curvatures curvatures, Workers workers) {
    this.all = all;
    this.curvatures = curvatures;
    this.workers = workers;
  }

  void reserve() {
    inertia = all.fit(inertia, 1);
    speed = all.fit(speed, 1);
    diffusivity = all.fit(diffusivity, 1);
    displacement = all.fit(displacement, 1);
    mass = all.fit(mass, 1);
    coupling = all.fit(coupling, Curvatures.LINKS);
    diagonal = all.fit(diagonal, 1);
    residual = all.fit(residual, 1);
    direction = all.fit(direction, 1);
    product = all.fit(product, 1);
    for (int n = 0; n < all.size; n++) {
      mass[n] = (all.area[n] + Neighbors.LEAST_AREA) * radius(n);
    }
  }

  private double radius(int fragment) {
    return Math.max(all.domain.metric(all.position(fragment, 0)), Neighbors.LEAST_AREA);
  }

  /** Δ d = 2 m Σ w (d' - d) / Σ w r² on a surface of m dimensions. */
  private void build(int worker, int from, int to) {

    double twice = 2 * (all.domain.dimensions() - 1);
    for (int n = from; n < to; n++) {
      double sum = mass[n] * inertia[n];
      double area = all.area[n] + Neighbors.LEAST_AREA;
      int first = Curvatures.LINKS * n;
      for (int link = first; link < first + curvatures.linkCount[n]; link++) {
        int other = curvatures.links[link];
        double areas = area * mass[other] + mass[n] * (all.area[other] + Neighbors.LEAST_AREA);
        coupling[link] =
            twice
                * curvatures.closeness[link]
                * areas
                * 0.5
                * (diffusivity[n] + diffusivity[other])
                / curvatures.moment(n, other);
        sum += coupling[link];
      }
      diagonal[n] = sum;
    }
  }

  private void multiply(int worker, int from, int to) {
    int[] links = curvatures.links;
    for (int n = from; n < to; n++) {
      double sum = diagonal[n] * direction[n];
      int first = Curvatures.LINKS * n;
      for (int link = first, end = first + curvatures.linkCount[n]; link < end; link++) {
        sum -= coupling[link] * direction[links[link]];
      }
      product[n] = sum;
    }
  }

  /**
   * Solves for {@code held} pieces, which all swell by a mean depth. The piece with that number is
   * free.
   */
  void solve(int[] piece, int held, double swell) {
    workers.run(0, all.size, Fragments.CHUNK, build);
    if (multiplier.length <= held) {
      multiplier = new double[2 * held + 1];
      yielding = new double[multiplier.length];
      sums = new double[multiplier.length];
    }
    Arrays.fill(multiplier, 0);
    Arrays.fill(yielding, 0);
    for (int n = 0; n < all.size; n++) {
      displacement[n] = swell;
      direction[n] = 0;
      residual[n] = mass[n] * (speed[n] - inertia[n] * swell);
      yielding[piece[n]] += mass[n] * mass[n] / diagonal[n];
    }
    double size = project(piece, held);
    double enough = TOLERANCE * TOLERANCE * size;
    double carried = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS && size > enough; iteration++) {
      for (int n = 0; n < all.size; n++) {
        direction[n] = residual[n] / diagonal[n] + carried * direction[n];
      }
      workers.run(0, all.size, 4 * Fragments.CHUNK, multiply);
      double resistance = 0;
      for (int n = 0; n < all.size; n++) {
        resistance += direction[n] * product[n];
      }
      if (!(resistance > 0)) {
        return;
      }
      double length = size / resistance;
      for (int n = 0; n < all.size; n++) {
        displacement[n] += length * direction[n];
        residual[n] -= length * product[n];
      }
      double next = project(piece, held);
      carried = next / size;
      size = next;
    }
  }

  /** Moves what would change a volume from the residual to λ, and returns the residual's square. */
  private double project(int[] piece, int held) {
    Arrays.fill(sums, 0);
    for (int n = 0; held > 0 && n < all.size; n++) {
      sums[piece[n]] += mass[n] * residual[n] / diagonal[n];
    }
    for (int label = 0; label < held; label++) {
      sums[label] = yielding[label] > 0 ? sums[label] / yielding[label] : 0;
      multiplier[label] -= sums[label];
    }
    sums[held] = 0;
    double size = 0;
    for (int n = 0; n < all.size; n++) {
      residual[n] -= mass[n] * sums[piece[n]];
      size += residual[n] * residual[n] / diagonal[n];
    }
    return size;
  }
}
