package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Face;

/**
 * The viscous acceleration ∇·(2 μ D) / ρ, as the gradient of the dissipation ∫ 2 μ D:D. So it is
 * symmetric, and a free surface has no stress (Batty and Bridson, "Accurate viscous free surfaces
 * for buckling, coiling, and rotating liquids"). Normal stresses lie in cells and shear on edges.
 */
final class Stress {
  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final Viscosity viscosity;
  private final boolean hoop;

  /** The normal stresses along x, y, and z or round the axis; and then the shear stresses. */
  private final double[][] stress;

  private double[][] velocity = {};
  private double[][] result = {};
  private double time;
  private final Rows.Task stretch = this::stretch;
  private final Rows.Task pull = this::pull;
  private final Rows.Task shear = this::shear;
  private final Rows.Task drag = this::drag;

  Stress(Space space, Mixture mixture, Viscosity viscosity) {
    this.space = space;
    this.mixture = mixture;
    this.viscosity = viscosity;
    lattice = space.lattice;
    hoop = space.domain.isAxisymmetric();
    stress = space.scratch;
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
    lattice.closedRows.each(shear);
    lattice.rows.each(drag);
  }

  private void stretch(int start, int j, int k) {
    int end = start + lattice.cells[0];
    float[] mu = viscosity.cell;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] u = velocity[axis];
      double[] out = stress[axis];
      int step = lattice.stride[axis];
      for (int n = start; n < end; n++) {
        out[n] = 2.0 * mu[n] * (u[n + step] - u[n]);
      }
    }
    for (int n = start; hoop && n < end; n++) {
      stress[2][n] =
          mu[n] * (velocity[0][n] + velocity[0][n + 1]) * space.inverseMetric[1][n - start];
    }
    for (int i = mixture.near.from(j, k), last = mixture.near.lastCell(j, k); i <= last; i++) {
      if (viscosity.lightFace[start + i] != Viscosity.NO_FACE) {
        spare(viscosity.lightFace[start + i], start + i, i);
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
    double light = mixture.light;
    double excess = mixture.excess;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] tension = stress[axis];
      double[] out = result[axis];
      float[] share = mixture.share[axis];
      int step = lattice.stride[axis];
      for (int n = start; n < end; n++) {
        out[n] += time * (tension[n] - tension[n - step]) / (light + excess * share[n]);
      }
    }
    for (int n = start + 1; hoop && n < end; n++) {
      double difference = stress[0][n] + stress[0][n - 1] - stress[2][n] - stress[2][n - 1];
      result[0][n] +=
          0.5
              * time
              * difference
              * space.inverseMetric[0][n - start]
              / mixture.mass(mixture.share[0][n]);
    }
  }

  private void shear(int start, int j, int k) {
    int end = start + lattice.cells[0] + 1;
    for (int a = 0; a < viscosity.edge.length; a++) {
      int b = viscosity.partner(a);
      double[] u = velocity[a];
      double[] v = velocity[b];
      double[] out = stress[a];
      float[] mu = viscosity.edge[a];
      int alongA = lattice.stride[a];
      int alongB = lattice.stride[b];
      for (int n = start; n < end; n++) {
        out[n] = mu[n] * ((u[n] - u[n - alongB]) + (v[n] - v[n - alongA]));
      }
    }
  }

  private void drag(int start, int j, int k) {
    int end = start + lattice.cells[0];
    double light = mixture.light;
    double excess = mixture.excess;
    boolean flat = lattice.dimensions == 2;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] out = result[axis];
      float[] share = mixture.share[axis];
      double[] first = stress[flat ? 0 : axis];
      int step = lattice.stride[viscosity.partner(axis)];
      // In 2D the second difference has no step, and is 0.
      double[] second = stress[flat ? 0 : (axis + 2) % 3];
      int other = lattice.stride[flat ? 2 : (axis + 2) % 3];
      for (int n = start; n < end; n++) {
        double force = (first[n + step] - first[n]) + (second[n + other] - second[n]);
        out[n] += time * force / (light + excess * share[n]);
      }
    }
    for (int n = start; hoop && n < end; n++) {
      result[1][n] +=
          0.5
              * time
              * (stress[0][n] + stress[0][n + 1])
              * space.inverseMetric[1][n - start]
              / mixture.mass(mixture.share[1][n]);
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
