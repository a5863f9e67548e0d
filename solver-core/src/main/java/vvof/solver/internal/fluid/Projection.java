package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Finds the pressure that takes the divergence out of a velocity, u ← u - τ ∇p / ρ, by conjugate
 * gradients with one multigrid cycle as the preconditioner. It starts from the last pressure. That
 * is 0 on open sides and beyond a free surface.
 */
final class Projection implements Stateful {
  private static final int MOST_ITERATIONS = 200;
  private static final int LOCAL_SWEEPS = 3;

  /** No solve is asked to shrink its residual further than this. */
  private static final double DEEPEST = 1e-9;

  /** A sum of residuals that is this part of the largest one does no harm. */
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * Less the weight of the fluid at each place, in cells, units of time and the heavier density.
   */
  final double[] pressure;

  long iterations;

  /** What a failed step leaves for the results. */
  private final float[] lastGood;

  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final Level level;
  private final Laplacian matrix;

  /** The sum of each row's residual. */
  private final double[] rowSums;

  private final double[] residual;
  private final double[] direction;

  /** The preconditioned residual, and then the matrix times the direction. */
  private final double[] work;

  /** By axis and position: 0 at a wall, 2 on an open side, half a cell away, and else 1. */
  private final double[][] gates;

  private final boolean hasOpenSide;
  private double[][] velocity = {};

  private double openCells;
  private int colour;
  private double kick;
  private double factor;
  private final Rows.Task conduct = this::conduct;
  private final Rows.Task invert = this::invert;
  private final Rows.Measure findResidual = this::findResidual;
  private final Rows.Measure countCells = this::countCells;
  private final Rows.Measure center = this::center;
  private final Rows.Measure align = this::align;
  private final Rows.Task turn = this::turn;
  private final Rows.Measure multiply = this::multiply;
  private final Rows.Measure descend = this::descend;
  private final Rows.Task findSources = this::findSources;
  private final Rows.Task relax = this::relax;
  private final Rows.Task keep = this::keep;
  private final Rows.Task push = this::push;

  Projection(Space space, Medium medium, Mixture mixture) {
    this.space = space;
    this.mixture = mixture;
    lattice = space.lattice;
    pressure = new double[lattice.size];
    lastGood = new float[lattice.size];
    residual = space.scratch[0];
    direction = space.scratch[1];
    work = space.scratch[2];
    level = new Level(lattice, work, residual, 1, space.workers);
    matrix = level.matrix;
    rowSums = new double[lattice.cells[1] * lattice.cells[2]];
    hasOpenSide = medium.sides().stream().anyMatch(Medium.Border::isOpen);
    gates = new double[lattice.dimensions][];
    for (int axis = 0; axis < gates.length; axis++) {
      int count = lattice.cells[axis];
      gates[axis] = new double[count + 1];
      Arrays.fill(gates[axis], lattice.periodic[axis] && count == 1 ? 0 : 1);
      for (int end = 0; end < 2 && !lattice.periodic[axis]; end++) {
        gates[axis][end * count] = medium.sides().get(2 * axis + end).isOpen() ? 2 : 0;
      }
    }
  }

  /** The acceleration of a face at a position i for a unit of pressure across it. */
  double mobility(int axis, int face, int i) {
    double conductance = matrix.conductance[axis][face];
    return space.apertures == null || conductance == 0
        ? conductance * space.inverseMetric[axis][i]
        : conductance / space.area(axis, face, i);
  }

  /** Whether the pressure is given nowhere, so that only a residual that sums to 0 is solvable. */
  boolean floats() {
    return !hasOpenSide && !(mixture.isFree && mixture.hasVoid());
  }

  /** Notes the pressure, for {@link #rollBack}. */
  void mark() {
    lattice.rows.each(keep);
  }

  private void keep(int start, int j, int k) {
    for (int n = start; n < start + lattice.cells[0]; n++) {
      lastGood[n] = (float) pressure[n];
    }
  }

  void rollBack() {
    Arrays.setAll(pressure, n -> lastGood[n]);
  }

  /** Takes over the mixture's masses. */
  void update() {
    lattice.closedRows.each(conduct);
    lattice.rows.each(invert);
    level.coarsen();
    openCells = openCells > 0 || !floats() ? openCells : lattice.rows.sum(countCells);
  }

  private void conduct(int start, int j, int k) {
    level.stale[level.row(j, k)] = mixture.changed.from(j, k) < mixture.changed.to(j, k);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      float[] share = mixture.share[axis];
      for (int i = mixture.changed.from(j, k), end = mixture.changed.to(j, k); i < end; i++) {
        double gate = gates[axis][axis == 0 ? i : axis == 1 ? j : k];
        matrix.conductance[axis][start + i] =
            (float) (gate * space.area(axis, start + i, i) / mixture.mass(share[start + i]));
      }
    }
  }

  private void invert(int start, int j, int k) {
    int last = start + mixture.changed.lastCell(j, k);
    for (int n = start + mixture.changed.from(j, k); n <= last; n++) {
      matrix.inverse[n] = mixture.isVoid(n) ? 0 : matrix.inverseAt(n);
      pressure[n] = matrix.inverse[n] == 0 ? 0 : pressure[n];
    }
    if (level.stale[level.row(j, k)]) {
      matrix.findRuns(start, j, k);
    }
  }

  /**
   * Projects a velocity, which must know its last faces along each axis.
   *
   * @param kick the time τ for which the pressure acts
   * @param tolerance the largest divergence to leave
   * @param isLast whether it is the step's last, which takes at least one cycle
   * @return whether it converged
   */
  boolean project(double[][] velocity, double kick, double tolerance, boolean isLast) {
    this.velocity = velocity;
    this.kick = kick;
    lattice.wrap(pressure);
    clearGhosts();
    settle();
    double error = lattice.rows.max(findResidual);
    double target = Math.max(tolerance / kick, DEEPEST * error);
    double sum = 0;
    for (double part : rowSums) {
      sum += part;
    }
    if (floats() && Math.abs(sum) > NEGLIGIBLE * Math.min(error, target)) {
      factor = sum / Math.max(1, openCells);
      error = lattice.rows.max(center);
    }
    double previous = 0;
    for (int count = 0;
        error > target || (count == 0 && isLast && error > 0);
        count++, iterations++) {
      level.cycle();
      double product = lattice.rows.sum(align);
      factor = count == 0 ? 0 : product / previous;
      previous = product;
      lattice.rows.each(turn);
      lattice.wrap(direction);
      factor = product / lattice.rows.sum(multiply);
      if (!Double.isFinite(factor) && error <= target) {
        break;
      }
      error = lattice.rows.max(descend);

      if (count == MOST_ITERATIONS) {
        return false;
      }
    }
    lattice.wrap(pressure);
    accelerate(velocity, kick);
    return Double.isFinite(error + sum);
  }

  /** Adds -τ ∇p / ρ. A negative time undoes a projection, so that it can be made again. */
  void accelerate(double[][] velocity, double kick) {
    this.velocity = velocity;
    this.kick = kick;
    lattice.closedRows.each(push);
  }

  /**
   * The last pressure is furthest off in the light cells at the surface. A few sweeps there save a
   * whole cycle or two.
   */
  private void settle() {
    lattice.rows.each(findSources);
    for (colour = 0; colour < 2 * LOCAL_SWEEPS; colour++) {
      lattice.rows.each(relax);
      lattice.wrap(pressure);
    }
  }

  private void findSources(int start, int j, int k) {
    for (int i = mixture.close.from(j, k), last = mixture.close.lastCell(j, k); i <= last; i++) {
      residual[start + i] = -space.outflow(velocity, start + i, i) / kick;
    }
  }

  private void relax(int start, int j, int k) {
    int from = mixture.close.from(j, k);
    int first = start + from + ((from + j + k + colour) & 1);
    matrix.relaxUnevenly(pressure, residual, first, start + mixture.close.lastCell(j, k) + 1);
  }

  /** Other stages leave their values there. */
  private void clearGhosts() {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int end = 0; end < 2 && !lattice.periodic[axis]; end++) {
        lattice.clearLayer(work, axis, end == 0 ? -1 : lattice.cells[axis]);
        lattice.clearLayer(direction, axis, end == 0 ? -1 : lattice.cells[axis]);
      }
    }
  }

  private double findResidual(int start, int j, int k) {
    matrix.multiply(pressure, residual, start, j, k);
    space.outflow(velocity, start, work);
    double rate = -1 / kick;
    double sum = 0;
    for (int n = start; n < start + lattice.cells[0]; n++) {
      residual[n] = matrix.inverse[n] == 0 ? 0 : rate * work[n] - residual[n];
      sum += residual[n];
    }
    rowSums[j + lattice.cells[1] * k] = sum;
    return largestResidual(start);
  }

  private double largestResidual(int start) {
    double[] weights = space.inverseMetric[1];
    double most = 0;
    for (int i = 0; i < lattice.cells[0]; i++) {
      double size = Math.abs(residual[start + i]) * weights[i];
      if (size > most) {
        most = size;
      }
    }
    return most;
  }

  private double countCells(int start, int j, int k) {
    int count = 0;
    for (int n = start; n < start + lattice.cells[0]; n++) {
      count += matrix.inverse[n] == 0 ? 0 : 1;
    }
    return count;
  }

  private double center(int start, int j, int k) {
    for (int n = start; n < start + lattice.cells[0]; n++) {
      residual[n] -= matrix.inverse[n] == 0 ? 0 : factor;
    }
    return largestResidual(start);
  }

  private double align(int start, int j, int k) {
    return dot(residual, work, start, start + lattice.cells[0]);
  }

  /** In fours, so that few additions wait for the one before. */
  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    int n = from;
    for (; n < to - 3; n += 4) {
      sum += (a[n] * b[n] + a[n + 1] * b[n + 1]) + (a[n + 2] * b[n + 2] + a[n + 3] * b[n + 3]);
    }
    for (; n < to; n++) {
      sum += a[n] * b[n];
    }
    return sum;
  }

  private void turn(int start, int j, int k) {
    double kept = factor;
    if (kept == 0) {
      System.arraycopy(work, start, direction, start, lattice.cells[0]);
      return;
    }
    for (int n = start; n < start + lattice.cells[0]; n++) {
      direction[n] = work[n] + kept * direction[n];
    }
  }

  private double multiply(int start, int j, int k) {
    matrix.multiply(direction, work, start, j, k);
    return dot(direction, work, start, start + lattice.cells[0]);
  }

  private double descend(int start, int j, int k) {
    double length = factor;
    for (int n = start, end = start + lattice.cells[0]; n < end; n++) {
      pressure[n] += length * direction[n];
      residual[n] -= length * work[n];
    }
    return Double.isFinite(length) ? largestResidual(start) : Double.NaN;
  }

  private void push(int start, int j, int k) {
    int[] cells = lattice.cells;
    double[] field = pressure;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      if ((axis != 1 && j == cells[1]) || (axis != 2 && k == cells[2])) {
        continue;
      }
      double[] u = velocity[axis];
      int step = lattice.stride[axis];
      int count = axis == 0 ? cells[0] + 1 : cells[0];
      if (space.isPlain) {
        float[] conductance = matrix.conductance[axis];
        double time = kick;
        for (int n = start; n < start + count; n++) {
          u[n] -= time * conductance[n] * (field[n] - field[n - step]);
        }
        continue;
      }
      for (int i = 0, n = start; i < count; i++, n++) {
        u[n] -= kick * mobility(axis, n, i) * (field[n] - field[n - step]);
      }
    }
  }

  @Override
  public void save(State state) {
    state.lend("fluid.pressure", pressure);
    state.put("fluid.iterations", (double) iterations);
  }

  @Override
  public void restore(State state) {
    Packing.get(state, "fluid.pressure", pressure);
    iterations = (long) state.number("fluid.iterations");
  }
}
