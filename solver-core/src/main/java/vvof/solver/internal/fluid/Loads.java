package vvof.solver.internal.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * The fluid's force on each solid. It is what the momentum equation, summed over the faces by their
 * open parts, loses to the solids: each stress times the change in aperture across it, and the
 * {@link Friction}.
 */
final class Loads implements Stateful {
  private final NavierStokes flow;
  private final Space space;
  private final Lattice lattice;
  private final SolidField solids;
  private final Friction friction;

  /** The viscous part over the last step, three components for each solid. */
  private final double[] viscous;

  Loads(NavierStokes flow, SolidField solids, Friction friction) {
    this.flow = flow;
    this.solids = solids;
    this.friction = friction;
    space = flow.space;
    lattice = space.lattice;
    viscous = new double[3 * solids.obstacles().size()];
  }

  /** Call after each step, while the viscosities are that step's. */
  void update() {
    Arrays.fill(viscous, 0);
    for (int m = 0; m < friction.near.size() && flow.viscosity.largest > 0; m++) {
      int n = friction.near.get(m);
      int i = lattice.position(n, 0);
      int at = 3 * solids.owner(i, lattice.position(n, 1), lattice.position(n, 2));
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        double[] u = flow.velocity[axis];
        double stretch = 2 * flow.viscosity.cell[n] * (u[n + lattice.stride[axis]] - u[n]);
        double drag = friction.drag[axis][n] * u[n] * space.aperture(axis, n);
        viscous[at + axis] +=
            space.metric[1][i]
                * (stretch * opening(axis, n)
                    + drag / flow.viscosity.fluidity(flow.mixture.share[axis][n]));
      }
      for (int axis = 0; axis < flow.viscosity.edge.length; axis++) {
        addShear(axis, n, space.metric[0][i], at);
      }
    }
  }

  /** The area, along an axis, of the solid's surface in a cell; positive if it faces that way. */
  private double opening(int axis, int n) {
    return space.aperture(axis, n + lattice.stride[axis]) - space.aperture(axis, n);
  }

  private void addShear(int a, int n, double metric, int at) {
    int b = flow.viscosity.partner(a);
    int besideA = n - lattice.stride[b];
    int besideB = n - lattice.stride[a];
    double[] u = flow.velocity[a];
    double[] v = flow.velocity[b];
    double shear = metric * flow.viscosity.edge[a][n] * (u[n] - u[besideA] + v[n] - v[besideB]);
    viscous[at + a] += shear * (space.aperture(a, n) - space.aperture(a, besideA));
    viscous[at + b] += shear * (space.aperture(b, n) - space.aperture(b, besideB));
  }

  /** In the user's units, without the pull of contact lines. */
  List<Vector3> forces(Current current) {
    double level = current.pressureLevel();
    double[] sums = Arrays.stream(viscous).map(part -> part * flow.force.pressureUnit).toArray();
    double[] normal = new double[3];
    for (int m = 0; m < friction.near.size(); m++) {
      int n = friction.near.get(m);
      int i = lattice.position(n, 0);
      int j = lattice.position(n, 1);
      int k = lattice.position(n, 2);
      solids.cellNormal(i, j, k, normal);
      double rise =
          solids.cellDistance(i, j, k) * flow.force.fallTo(normal[0], normal[1], normal[2]);
      double pressure = current.pressure(i, j, k, level) - current.weight(n) * rise;
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        sums[3 * solids.owner(i, j, k) + axis] -= space.metric[1][i] * pressure * opening(axis, n);
      }
    }
    Domain domain = space.domain;
    return IntStream.range(0, sums.length / 3)
        .mapToObj(
            n ->
                new Vector3(
                        domain.isAxisymmetric() ? 0 : sums[3 * n], sums[3 * n + 1], sums[3 * n + 2])
                    .times(domain.unitVolume() / domain.spacing()))
        .toList();
  }

  @Override
  public void save(State state) {
    state.put("fluid.loads", viscous);
  }

  @Override
  public void restore(State state) {
    Packing.get(state, "fluid.loads", viscous);
  }
}
