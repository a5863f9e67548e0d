package vvof.solver.internal.fluid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * The viscous term where an explicit one would be unstable. A step is first taken with the last
 * viscous acceleration s. Then, with V for {@link Stress} and ũ for that estimate,
 *
 * <pre>(1 - θ τ V) δ = τ V (θ ũ + (1 - θ) u) - τ s</pre>
 *
 * <p>gives the change δ to ũ, by conjugate gradients with the diagonal as preconditioner. So the
 * viscosity sees the new surface force and its pressure, and steady flows do not depend on τ.
 */
final class ImplicitViscosity implements Stateful {
  private static final int MOST_ITERATIONS = 5000;

  /** The residual shrinks at least by the first factor, and at most by the second. */
  private static final double LEAST_GAIN = 0.3;

  private static final double MOST_GAIN = 1e-6;

  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final Stress stress;
  private final Borders borders;
  private final float @Nullable [][] friction;
  private final double[][] acceleration;
  private final double[][] direction;
  private final double[][] product;
  private final double[][] residual;

  /** The inverse diagonal; 0 on a face whose velocity is not free. */
  private final float[][] inverse;

  /** The mass times the metric, in which V is symmetric. */
  private final float[][] weight;

  private final double[] largest;
  private double[][] before = {};
  private double[][] velocity = {};
  private double kick;
  private double theta;
  private double factor;
  private final Rows.Task predict = this::predict;
  private final Rows.Task blend = this::blend;
  private final Rows.Task begin = this::begin;
  private final Rows.Measure descend = this::descend;
  private final Rows.Task turn = this::turn;
  private final Rows.Measure curve = this::curve;

  /**
   * @param friction the solids' pull on each face, over its viscosity and its velocity
   */
  ImplicitViscosity(
      Space space, Mixture mixture, Stress stress, Borders borders, float @Nullable [][] friction) {
    this.space = space;
    this.mixture = mixture;
    this.stress = stress;
    this.borders = borders;
    this.friction = friction;
    lattice = space.lattice;
    acceleration = lattice.vector();
    weight = lattice.floatVector();
    inverse = lattice.floatVector();
    direction = lattice.vector();
    product = lattice.vector();
    residual = lattice.vector();
    largest = new double[lattice.cells[1] * lattice.cells[2]];
  }

  /** Drops s, which a failed step may have spoilt. */
  void forget() {
    Arrays.stream(acceleration).forEach(values -> Arrays.fill(values, 0));
  }

  /** Adds τ s. */
  void predict(double[][] velocity, double kick) {
    this.velocity = velocity;
    this.kick = kick;
    lattice.rows.each(predict);
  }

  private void predict(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int n = start; n < start + lattice.cells[0]; n++) {
        velocity[axis][n] += kick * acceleration[axis][n];
      }
    }
  }

  /**
   * Adds δ to the estimate, and says whether it converged. Both velocities need their ghosts.
   *
   * @param theta from a half, which is of second order, to 1
   */
  boolean correct(double[][] before, double[][] estimate, double theta, double tolerance) {
    this.before = before;
    velocity = estimate;
    this.theta = theta;
    lattice.rows.each(blend);
    borders.fill(direction, Borders.Values.GIVEN);
    stress.accelerate(direction, kick, product);
    lattice.rows.each(begin);
    factor = 0;
    double size = lattice.rows.sum(descend);
    double first = error();
    double target = Math.min(LEAST_GAIN * first, Math.max(tolerance, MOST_GAIN * first));
    for (int count = 0; size > 0 && error() > target; count++) {
      if (count == MOST_ITERATIONS) {
        return false;
      }
      lattice.rows.each(turn);
      borders.fill(direction, Borders.Values.ZERO);
      stress.accelerate(direction, -theta * kick, product);
      factor = size / lattice.rows.sum(curve);
      double previous = size;
      size = lattice.rows.sum(descend);
      factor = size / previous;
    }
    return Double.isFinite(size);
  }

  private double error() {
    double most = 0;
    for (double value : largest) {
      most = Math.max(most, value);
    }
    return most;
  }

  private void blend(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      // The faces past the row are the box's last ones.
      int beyond = (axis == 1 ? j : k) == lattice.cells[axis] - 1 ? lattice.stride[axis] : 0;
      for (int n = start; n <= start + lattice.cells[0]; n++) {
        direction[axis][n] = theta * velocity[axis][n] + (1 - theta) * before[axis][n];
        product[axis][n] = -kick * acceleration[axis][n];
      }
      for (int n = start + beyond;
          axis > 0 && beyond > 0 && n < start + beyond + lattice.cells[0];
          n++) {
        direction[axis][n] = theta * velocity[axis][n] + (1 - theta) * before[axis][n];
      }
    }
  }

  /** τ times the rate at which the solids slow a face. It is wholly implicit. */
  private double braking(int axis, int n) {
    return friction == null || friction[axis][n] == 0
        ? 0
        : kick * friction[axis][n] * stress.kinematic(axis, n);
  }

  private void begin(int start, int j, int k) {
    int end = start + lattice.cells[0];
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      boolean walled = !lattice.periodic[axis];
      int first = !walled ? start : axis == 0 ? start + 1 : (axis == 1 ? j : k) == 0 ? end : start;
      int from = Math.max(first, Math.min(end, start + mixture.close.from(j, k)));
      int to = Math.max(from, start + mixture.close.lastCell(j, k) + 1);
      System.arraycopy(product[axis], start, residual[axis], start, end - start);
      Arrays.fill(product[axis], start, end, 0);
      for (int n = start; n < first; n++) {
        fix(axis, n);
      }
      weighEvenly(axis, first, from, start);
      for (int n = from; n < to; n++) {
        weigh(axis, n, n - start);
      }
      weighEvenly(axis, to, end, start);
    }
  }

  private void fix(int axis, int n) {
    inverse[axis][n] = 0;
    weight[axis][n] = 0;
    acceleration[axis][n] = 0;
  }

  private void weigh(int axis, int n, int i) {
    float share = mixture.share[axis][n];
    if (space.aperture(axis, n) == 0 || (mixture.isFree && share == 0)) {
      fix(axis, n);
      return;
    }
    double mass = mixture.mass(share);
    double braking = braking(axis, n);
    weight[axis][n] = (float) (mass * space.metric[axis][i]);
    inverse[axis][n] =
        (float) (mass / (mass * (1 + braking) + theta * kick * stress.stiffness(axis, n)));
    residual[axis][n] -= braking * velocity[axis][n];
  }

  /** A run in one fluid is like its first face. */
  private void weighEvenly(int axis, int from, int to, int start) {
    if (from < to) {
      weigh(axis, from, from - start);
      Arrays.fill(weight[axis], from, to, weight[axis][from]);
      Arrays.fill(inverse[axis], from, to, inverse[axis][from]);
    }
  }

  private void turn(int start, int j, int k) {
    int end = start + lattice.cells[0];
    double kept = factor;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] d = direction[axis];
      double[] q = product[axis];
      double[] r = residual[axis];
      float[] scale = inverse[axis];
      for (int n = start; n < end; n++) {
        d[n] = scale[n] * r[n] + kept * d[n];
      }
      System.arraycopy(d, start, q, start, end - start);
      for (int n = start; friction != null && n < end; n++) {
        q[n] += d[n] * braking(axis, n);
      }
    }
  }

  private double curve(int start, int j, int k) {
    int end = start + lattice.cells[0];
    double sum = 0;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] d = direction[axis];
      double[] q = product[axis];
      float[] mass = weight[axis];
      for (int n = start; n < end; n++) {
        sum += mass[n] * d[n] * q[n];
      }
    }
    return sum;
  }

  private double descend(int start, int j, int k) {
    int end = start + lattice.cells[0];
    double sum = 0;
    double most = 0;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] r = residual[axis];
      float[] scale = inverse[axis];
      float[] mass = weight[axis];
      if (factor != 0) {
        add(velocity[axis], factor, direction[axis], start, end);
        add(acceleration[axis], factor / kick, direction[axis], start, end);
        add(r, -factor, product[axis], start, end);
      }
      for (int n = start; n < end; n++) {
        double square = r[n] * r[n];
        sum += mass[n] * scale[n] * square;
        if (square > most && scale[n] > 0) {
          most = square;
        }
      }
    }
    largest[j + lattice.cells[1] * k] = Math.sqrt(most);
    return sum;
  }

  private static void add(double[] sum, double factor, double[] more, int from, int to) {
    for (int n = from; n < to; n++) {
      sum[n] += factor * more[n];
    }
  }

  @Override
  public void save(State state) {
    for (int axis = 0; axis < acceleration.length; axis++) {
      state.lend("fluid.viscous." + axis, acceleration[axis]);
    }
  }

  @Override
  public void restore(State state) {
    for (int axis = 0; axis < acceleration.length; axis++) {
      Packing.get(state, "fluid.viscous." + axis, acceleration[axis]);
    }
  }
}
