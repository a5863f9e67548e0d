package vvof.solver.internal.fluid;

import vvof.solver.internal.grid.Face;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.support.IntList;

/**
 * The solids' hold on a viscous fluid, as a drag μ f u on the faces beside them.
 *
 * <ul>
 *   <li>With no slip, a face whose neighbour lies in a solid meets the wall after a part θ of the
 *       way, so f = Σ (1 / θ - 1) (Gibou et al., "A second-order-accurate symmetric discretization
 *       of the Poisson equation on irregular domains").
 *   <li>With a slip length λ, no stress reaches a closed face, and f = Σ |n| / (λ + d) over those
 *       neighbours, with the distance d and the wall's normal n along the way to each.
 * </ul>
 */
final class Friction {
  /** No face is taken to be nearer to a wall than this, in cells. */
  private static final double NEAREST = 0.05;

  /** A cell whose centre is further from the solids has no face beside a closed one. */
  static final double REACH = 2;

  /** f on the faces across each axis. */
  final float[][] drag;

  /** Whether the solid near a cell has a slip length. */
  final boolean[] slips;

  /** The cells within reach of a solid's surface. */
  final IntList near = new IntList();

  private final Space space;
  private final Lattice lattice;
  private final SolidField solids;
  private final double[] normal = new double[3];

  Friction(Space space, SolidField solids, Medium medium) {
    this.space = space;
    this.solids = solids;
    lattice = space.lattice;
    drag = lattice.floatVector();
    slips = new boolean[lattice.size];
    for (int k = 0; k < lattice.cells[2] && !solids.obstacles().isEmpty(); k++) {
      for (int j = 0; j < lattice.cells[1]; j++) {
        for (int i = 0; i < lattice.cells[0]; i++) {
          if (Math.abs(solids.cellDistance(i, j, k)) < REACH) {
            String name = solids.obstacles().get(solids.owner(i, j, k)).name();
            add(i, j, k, medium.slipLengths().getOrDefault(name, 0.0) / space.domain.spacing());
          }
        }
      }
    }
    lattice.wrap(slips);
  }

  private void add(int i, int j, int k, double slip) {
    int n = lattice.index(i, j, k);
    near.add(n);
    slips[n] = slip > 0;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] at = {i + 0.5, j + 0.5, k + 0.5};
      at[axis] -= 0.5;
      if (space.aperture(axis, n) > 0) {
        drag[axis][n] = (float) (slip > 0 ? sliding(axis, n, at, slip) : sticking(at));
      }
    }
  }

  private double sticking(double[] at) {
    double own = solids.distance(at[0], at[1], at[2]);
    double sum = own > 0 ? 0 : 2 / NEAREST;
    for (int face = 0; face < 2 * lattice.dimensions && own > 0; face++) {
      double[] next = at.clone();
      next[Face.axis(face)] += Face.sign(face);
      double beyond = solids.distance(next[0], next[1], next[2]);
      sum += beyond > 0 ? 0 : 1 / Math.max(NEAREST, own / (own - beyond)) - 1;
    }
    return sum;
  }

  private double sliding(int axis, int n, double[] at, double slip) {
    solids.normal(at[0], at[1], at[2], normal);
    double area = 0;
    for (int face = 0; face < 2 * lattice.dimensions; face++) {
      int other = n + Face.sign(face) * lattice.stride[Face.axis(face)];
      area += space.aperture(axis, other) == 0 ? Math.abs(normal[Face.axis(face)]) : 0;
    }
    return area / Math.max(NEAREST, slip + solids.distance(at[0], at[1], at[2]));
  }
}
