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

  /** No solve is asked to shrink its residual further than this. */
  private static final double DEEPEST = 1e-9;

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
  private final double[] residual;
  private final double[] direction;

  /** The preconditioned residual, and then the matrix times the direction. */
  private final double[] work;

  /** By axis and position: 0 at a wall, 2 on an open side, half a cell away, and else 1. */
  private final double[][] gates;

  private final boolean hasOpenSide;
  private double[][] velocity = {};

  private double openCells;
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
    double conductance = level.conductance[axis][face];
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
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      float[] share = mixture.share[axis];
      for (int i = mixture.changed.from(j, k), end = mixture.changed.to(j, k); i < end; i++) {
        double gate = gates[axis][axis == 0 ? i : axis == 1 ? j : k];
        level.conductance[axis][start + i] =
            (float) (gate * space.area(axis, start + i, i) / mixture.mass(share[start + i]));
      }
    }
  }

  private void invert(int start, int j, int k) {
    int last = start + mixture.changed.lastCell(j, k);
    for (int n = start + mixture.changed.from(j, k); n <= last; n++) {
      level.inverse[n] = mixture.isVoid(n) ? 0 : level.inverseAt(n);
      pressure[n] = level.inverse[n] == 0 ? 0 : pressure[n];
    }
  }

  /**
   * Projects a velocity, which must know its last faces along each axis.
   *
   * @param kick the time τ for which the pressure acts
   * @param tolerance the largest divergence to leave
   * @return whether it converged
   */
  boolean project(double[][] velocity, double kick, double tolerance) {
    this.velocity = velocity;
    this.kick = kick;
    lattice.wrap(pressure);
    clearGhosts();
    double sum = lattice.rows.sum(findResidual);
    factor = floats() ? sum / Math.max(1, openCells) : 0;
    double error = lattice.rows.max(center);
    double target = Math.max(tolerance / kick, DEEPEST * error);
    double previous = 0;
    for (int count = 0; error > target || (count == 0 && error > 0); count++, iterations++) {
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

  /** Other stages leave their values there. */
  private void clearGhosts() {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int end = 0; end < 2 && !lattice.periodic[axis]; end++) {
        lattice.clearLayer(work, axis, end == 0 ? -1 : lattice.cells[axis]);
        lattice.clearLayer(direction, axis, end == 0 ? -1 : lattice.cells[axis]);
      }
    }
  }

  private double loss(double[] values, int n) {
    float[][] conductance = level.conductance;
    double sum =
        Level.loss(conductance[0], values, n, 1)
            + Level.loss(conductance[1], values, n, lattice.stride[1]);
    return lattice.dimensions == 2
        ? sum
        : sum + Level.loss(conductance[2], values, n, lattice.stride[2]);
  }

  private double findResidual(int start, int j, int k) {
    double rate = -1 / kick;
    double sum = 0;
    for (int i = 0, n = start; i < lattice.cells[0]; i++, n++) {
      residual[n] =
          level.inverse[n] == 0 ? 0 : rate * space.outflow(velocity, n, i) - loss(pressure, n);
      sum += residual[n];
    }
    return sum;
  }

  private double countCells(int start, int j, int k) {
    int count = 0;
    for (int n = start; n < start + lattice.cells[0]; n++) {
      count += level.inverse[n] == 0 ? 0 : 1;
    }
    return count;
  }

  private double center(int start, int j, int k) {
    double[] weights = space.inverseMetric[1];
    double mean = factor;
    double most = 0;
    for (int i = 0, n = start; i < lattice.cells[0]; i++, n++) {
      residual[n] -= level.inverse[n] == 0 ? 0 : mean;
      double size = Math.abs(residual[n]) * weights[i];
      most = size > most ? size : most;
    }
    return most;
  }

  private double align(int start, int j, int k) {
    double sum = 0;
    for (int n = start; n < start + lattice.cells[0]; n++) {
      sum += residual[n] * work[n];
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
    double sum = 0;
    for (int n = start; n < start + lattice.cells[0]; n++) {
      double product = level.inverse[n] == 0 ? 0 : loss(direction, n);
      work[n] = product;
      sum += product * direction[n];
    }
    return sum;
  }

  private double descend(int start, int j, int k) {
    double[] weights = space.inverseMetric[1];
    double length = factor;
    double most = 0;
    for (int i = 0, n = start; i < lattice.cells[0]; i++, n++) {
      pressure[n] += length * direction[n];
      residual[n] -= length * work[n];
      double size = Math.abs(residual[n]) * weights[i];
      most = size > most ? size : most;
    }
    return Double.isFinite(length) ? most : Double.NaN;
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
      for (int i = 0, n = start; i < count; i++, n++) {
        u[n] -= kick * mobility(axis, n, i) * (field[n] - field[n - step]);
      }
    }
  }

  @Override
  public void save(State state) {
    state.put("fluid.pressure", pressure);
    state.put("fluid.iterations", (double) iterations);
  }

  @Override
  public void restore(State state) {
    Packing.get(state, "fluid.pressure", pressure);
    iterations = (long) state.number("fluid.iterations");
  }
}
