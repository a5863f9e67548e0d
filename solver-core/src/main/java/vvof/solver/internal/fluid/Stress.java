package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Face;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * The viscous acceleration ∇·(2 μ D) / ρ, as the gradient of the dissipation ∫ 2 μ D:D. So it is
 * symmetric, and a free surface has no stress (Batty and Bridson, "Accurate viscous free surfaces
 * for buckling, coiling, and rotating liquids"). Normal stresses lie in cells and shear on edges.
 *
 * <p>A little past its stable step, an explicit term can still be used if it lags: s ← s + (V u -
 * s) / D, with D = 1/2 + τ λ for the largest eigenvalue λ of V. A steady flow does not feel that.
 */
final class Stress implements Stateful {
  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final Viscosity viscosity;
  private final boolean hoop;

  /** The normal stresses along x, y, and z or round the axis. */
  private final double[][] stress;

  /** s, if the term lags; else empty arrays. */
  private final float[][] memory;

  private double[][] velocity = {};
  private double[][] result = {};
  private double time;
  private final Rows.Task stretch = this::stretch;
  private final Rows.Task pull = this::pull;

  Stress(Space space, Mixture mixture, Viscosity viscosity, boolean lags) {
    this.space = space;
    this.mixture = mixture;
    this.viscosity = viscosity;
    lattice = space.lattice;
    hoop = space.domain.isAxisymmetric();
    stress = space.scratch;
    memory = new float[lattice.dimensions][lags ? lattice.size : 0];
  }

  /** Adds the acceleration of a velocity, which must have its ghosts, times a time. */
  void accelerate(double[][] velocity, double time, double[][] result) {
    this.velocity = velocity;
    this.time = time;
    this.result = result;
    lattice.rows.each(stretch);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      if (lattice.periodic[axis]) {
        lattice.wrap(stress[axis], axis, 1);
      }
    }
    lattice.rows.each(pull);
  }

  private void stretch(int start, int j, int k) {
    int from = start + (space.isPlain ? mixture.near.from(j, k) : 0);
    int end = start + (space.isPlain ? mixture.near.lastCell(j, k) + 1 : lattice.cells[0]);
    float[] mu = viscosity.cell;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] u = velocity[axis];
      double[] out = stress[axis];
      int step = lattice.stride[axis];
      for (int n = from; n < end; n++) {
        out[n] = 2.0 * mu[n] * (u[n + step] - u[n]);
      }
    }
    for (int n = from; hoop && n < end; n++) {
      stress[2][n] =
          mu[n] * (velocity[0][n] + velocity[0][n + 1]) * space.inverseMetric[1][n - start];
    }
    for (int n = from; n < end; n++) {
      if (viscosity.lightFace[n] != Viscosity.NO_FACE) {
        spare(viscosity.lightFace[n], n, n - start);
      }
    }
  }

  /** With the light axis's strain as minus the sum of the others, its stress joins the pressure. */
  private void spare(int face, int n, int i) {
    int light = Face.axis(face);
    int count = hoop ? 3 : lattice.dimensions;
    boolean radial = hoop && light == 0;
    double heavyRadius = Math.max(0.5, space.metric[0][radial ? i + 1 - face : i]);
    if (radial) {
      stress[2][n] = 2.0 * viscosity.cell[n] * velocity[0][n + 1 - face] / heavyRadius;
    }
    stress[light][n] = 0;
    double sum = stress[0][n] + stress[1][n] + (count == 3 ? stress[2][n] : 0);
    for (int axis = 0; axis < count; axis++) {
      stress[axis][n] += axis == light ? 0 : sum;
    }
    if (radial) {
      // The hoop pulls on the heavy face alone: this radial stress cancels it on the light one.
      stress[0][n] = -Face.sign(face) * 0.5 * stress[2][n] / heavyRadius;
      stress[2][n] *= space.metric[1][i] / heavyRadius;
    }
  }

  private void pull(int start, int j, int k) {
    int end = start + lattice.cells[0];
    int from = Math.min(end, start + mixture.close.from(j, k));
    int to = Math.max(from, start + mixture.close.lastCell(j, k) + 1);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      pullEvenly(axis, start, from);
      pullUnevenly(axis, start, from, to);
      pullEvenly(axis, to, end);
    }
  }

  /** In one fluid it is ν (∇²u + ∇ ∇·u). */
  private void pullEvenly(int axis, int from, int to) {
    double nu = from < to ? viscosity.kinematic(mixture.share[axis][from]) : 0;
    if (nu == 0) {
      return;
    }
    int second = viscosity.partner(axis);
    int third = 3 - axis - second;
    double[] u = velocity[axis];
    double[] v = velocity[second];
    double[] w = velocity[lattice.dimensions == 2 ? axis : third];
    double[] out = result[axis];
    float[] lagging = memory[axis];
    int a = lattice.stride[axis];
    int b = lattice.stride[second];
    int c = lattice.stride[third];
    double gain = gain(nu);
    double span = time;
    for (int n = from; n < to; n++) {
      double sum = 2 * (u[n - a] + u[n + a] - 2 * u[n]) + across(u, v, n, a, b);
      sum += c == 0 ? 0 : across(u, w, n, a, c);
      out[n] += span * follow(lagging, n, nu * sum, gain);
    }
  }

  /** The difference of the shear rates on either side of a face. */
  private static double across(double[] u, double[] v, int n, int a, int b) {
    return (u[n - b] + u[n + b] - 2 * u[n]) + ((v[n + b] - v[n + b - a]) - (v[n] - v[n - a]));
  }

  /** 1 / D. */
  private double gain(double nu) {
    return 1 / Math.max(1, 0.5 + TimeScales.viscousRate(lattice.dimensions, nu) * time);
  }

  private static double follow(float[] lagging, int n, double acceleration, double gain) {
    if (lagging.length == 0) {
      return acceleration;
    }
    double followed = lagging[n] + gain * (acceleration - lagging[n]);
    lagging[n] = (float) followed;
    return followed;
  }

  private void pullUnevenly(int axis, int start, int from, int to) {
    boolean flat = lattice.dimensions == 2;
    int second = viscosity.partner(axis);
    int third = 3 - axis - second;
    double[] u = velocity[axis];
    double[] v = velocity[second];
    double[] w = velocity[flat ? axis : third];
    float[] withV = viscosity.edge[flat ? 0 : axis];
    float[] withW = viscosity.edge[flat ? 0 : third];
    double[] tension = stress[axis];
    float[] share = mixture.share[axis];
    float[] lagging = memory[axis];
    double[] out = result[axis];
    int a = lattice.stride[axis];
    int b = lattice.stride[second];
    int c = lattice.stride[third];
    for (int n = from; n < to; n++) {
      double low = shear(withV, u, v, n, a, b);
      double high = shear(withV, u, v, n + b, a, b);
      double force = (tension[n] - tension[n - a]) + (high - low);
      if (!flat) {
        force += shear(withW, u, w, n + c, a, c) - shear(withW, u, w, n, a, c);
      } else if (hoop) {
        double round =
            axis == 0 ? tension[n] + tension[n - 1] - stress[2][n] - stress[2][n - 1] : low + high;
        force += 0.5 * round * space.inverseMetric[axis][n - start];
      }
      double gain = lagging.length == 0 ? 1 : gain(viscosity.kinematic(share[n]));
      out[n] += time * follow(lagging, n, force / mixture.mass(share[n]), gain);
    }
  }

  private static double shear(float[] mu, double[] u, double[] v, int n, int a, int b) {
    return mu[n] * ((u[n] - u[n - b]) + (v[n] - v[n - a]));
  }

  @Override
  public void save(State state) {
    for (int axis = 0; axis < memory.length; axis++) {
      Packing.put(state, "fluid.lag." + axis, memory[axis]);
    }
  }

  @Override
  public void restore(State state) {
    for (int axis = 0; axis < memory.length; axis++) {
      Packing.get(state, "fluid.lag." + axis, memory[axis]);
    }
  }

  /** The viscosity on a face over its mass. */
  double kinematic(int axis, int n) {
    float share = mixture.share[axis][n];
    return 1 / (viscosity.fluidity(share) * mixture.mass(share));
  }

  /** About the force on a face for a unit of its own velocity. */
  double stiffness(int axis, int n) {
    float[] first = viscosity.edge[lattice.dimensions == 2 ? 0 : axis];
    double sum =
        2.0 * (viscosity.cell[n] + viscosity.cell[n - lattice.stride[axis]])
            + first[n]
            + first[n + lattice.stride[viscosity.partner(axis)]];
    if (lattice.dimensions == 3) {
      int other = (axis + 2) % 3;
      sum += (double) viscosity.edge[other][n] + viscosity.edge[other][n + lattice.stride[other]];
    }
    return sum;
  }
}
