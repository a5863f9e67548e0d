package vvof.solver.internal.diffusion;

import java.util.Arrays;
import vvof.solver.internal.support.Workers;

/**
 * Solves T x = b by minimal residuals over a growing space, which a later right side starts from
 * (Jiránek and Rozložník, "Adaptive version of simpler GMRES"). Sums run chunk by chunk and then in
 * order, so the bits do not depend on the threads.
 */
final class Krylov {
  /** The space starts afresh when it has this many directions. */
  private static final int MOST_DIRECTIONS = 32;

  private static final int MOST_PRODUCTS = 4 * MOST_DIRECTIONS;

  /** A residual that a direction left above this part is a poor next direction. */
  private static final double STALLED = 0.95;

  private static final int CHUNK = 4 * SparseRows.CHUNK;
  private static final int WIDTH = MOST_DIRECTIONS + 1;

  @FunctionalInterface
  interface Operator {
    void apply(double[] in, double[] out);
  }

  private final Sites sites;
  private final Workers workers;
  private final Operator operator;

  /** The directions, and their orthonormal images under T. */
  private final double[][] directions = new double[MOST_DIRECTIONS][0];

  private final double[][] images = new double[MOST_DIRECTIONS][0];
  private int count;

  /** A vector, its parts along the images from {@link #oldest} on, and what follows it. */
  private double[] vector = {};

  private double[] companion = {};
  private int oldest;
  private double sign;
  private final double[] parts = new double[WIDTH];
  private double[] sums = {};
  private final Workers.Task measure = this::measure;
  private final Workers.Task remove = this::remove;

  Krylov(Sites sites, Workers workers, Operator operator) {
    this.sites = sites;
    this.workers = workers;
    this.operator = operator;
  }

  /** Call when the operator has changed. */
  void forget() {
    count = 0;
  }

  /**
   * Turns the right side into the residual, and says whether its root mean square fell to {@code
   * relative} times what it was, plus {@code absolute}.
   */
  boolean solve(double[] residual, double[] solution, double relative, double absolute) {
    Arrays.fill(solution, 0);
    double enough =
        relative * project(residual, solution, count, 1)
            + absolute * Math.sqrt(sites.end - sites.first);
    double left = project(residual, solution, 0, 1);
    boolean stalled = false;
    for (int products = 0; left > enough && products < MOST_PRODUCTS; products++) {
      double[] seed = stalled ? images[count - 1] : residual;
      count %= MOST_DIRECTIONS;
      if (!extend(seed)) {
        return false;
      }
      double before = left;
      left = project(residual, solution, count - 1, 1);
      stalled = left > STALLED * before;
    }
    return left <= enough;
  }

  private boolean extend(double[] seed) {
    double[] direction = sites.fit(directions[count]);
    double[] image = sites.fit(images[count]);
    directions[count] = direction;
    images[count] = image;
    System.arraycopy(seed, 0, direction, 0, sites.end);
    operator.apply(direction, image);
    double length = project(image, direction, 0, -1);
    if (!(length > 0)) {
      return false;
    }
    double scale = 1 / length;
    for (int site = sites.first; site < sites.end; site++) {
      direction[site] *= scale;
      image[site] *= scale;
    }
    count++;
    return true;
  }

  /**
   * Takes from a vector its parts along the images from {@code oldest} on, adds the same parts of
   * the directions, with a sign, to its companion, and returns the length that is left.
   */
  private double project(double[] vector, double[] companion, int oldest, double sign) {
    this.vector = vector;
    this.companion = companion;
    this.oldest = oldest;
    this.sign = sign;
    int chunks = (sites.end - sites.first + CHUNK - 1) / CHUNK;
    sums = sums.length < WIDTH * chunks ? new double[2 * WIDTH * chunks] : sums;
    workers.run(sites.first, sites.end, CHUNK, measure);
    for (int n = oldest; n < count; n++) {
      parts[n] = total(n, chunks);
    }
    workers.run(sites.first, sites.end, CHUNK, remove);
    return Math.sqrt(total(MOST_DIRECTIONS, chunks));
  }

  private double total(int place, int chunks) {
    double sum = 0;
    for (int chunk = 0; chunk < chunks; chunk++) {
      sum += sums[WIDTH * chunk + place];
    }
    return sum;
  }

  private void measure(int worker, int from, int to) {
    for (int n = oldest; n < count; n++) {
      note(n, images[n], from, to);
    }
  }

  private void note(int place, double[] other, int from, int to) {
    double sum = 0;
    for (int site = from; site < to; site++) {
      sum += vector[site] * other[site];
    }
    sums[WIDTH * ((from - sites.first) / CHUNK) + place] = sum;
  }

  private void remove(int worker, int from, int to) {
    for (int n = oldest; n < count; n++) {
      add(vector, -parts[n], images[n], from, to);
      add(companion, sign * parts[n], directions[n], from, to);
    }
    note(MOST_DIRECTIONS, vector, from, to);
  }

  private static void add(double[] sum, double factor, double[] values, int from, int to) {
    for (int site = from; site < to; site++) {
      sum[site] += factor * values[site];
    }
  }
}
