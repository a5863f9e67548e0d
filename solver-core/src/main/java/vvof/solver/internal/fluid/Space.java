package vvof.solver.internal.fluid;

import org.jspecify.annotations.Nullable;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.support.Workers;

/**
 * The room that the fluid has: the lattice, the radii about an axis, and the open parts of cells
 * and faces among solids.
 */
final class Space {
  final Domain domain;
  final Lattice lattice;
  final Workers workers;

  /** By axis and then by i: the metric of the faces. Those across y have the cells' own. */
  final double[][] metric;

  /** Its inverse, and 0 on the axis. */
  final double[][] inverseMetric;

  /** The open part of each face, if there are solids. */
  final float @Nullable [][] apertures;

  /** Whether all faces have the same area: there is neither an axis nor a solid. */
  final boolean isPlain;

  /** Three arrays that any stage may use within one call. */
  final double[][] scratch;

  private final @Nullable SolidField solids;

  Space(Domain domain, @Nullable SolidField solids, Workers workers) {
    this.domain = domain;
    this.solids = solids;
    this.workers = workers;
    lattice = Lattice.of(domain, workers);
    metric = new double[3][domain.cells(0) + 1];
    inverseMetric = new double[3][domain.cells(0) + 1];
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i <= domain.cells(0); i++) {
        metric[axis][i] = domain.metric(axis == 0 ? i : i + 0.5);
        inverseMetric[axis][i] = metric[axis][i] > 0 ? 1 / metric[axis][i] : 0;
      }
    }
    isPlain = solids == null && !domain.isAxisymmetric();
    scratch = new double[3][lattice.size];
    apertures = solids == null ? null : apertures(solids);
  }

  private float[][] apertures(SolidField solids) {
    float[][] parts = lattice.floatVector();
    CutCell cut = new CutCell(solids);
    for (int k = 0; k < domain.cells(2); k++) {
      for (int j = 0; j < domain.cells(1); j++) {
        for (int i = 0; i < domain.cells(0); i++) {
          for (int face = 0; face < 2 * lattice.dimensions; face++) {
            int axis = Face.axis(face);
            if (face % 2 == 0 || (axis == 0 ? i : axis == 1 ? j : k) == domain.layerAt(face)) {
              parts[axis][lattice.index(i, j, k) + face % 2 * lattice.stride[axis]] =
                  (float) solids.aperture(i, j, k, face, cut);
            }
          }
        }
      }
    }
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      lattice.mirror(parts[axis], axis);
    }
    return parts;
  }

  /** The open part of a cell. */
  double open(int i, int j, int k) {
    return solids == null ? 1 : solids.open(i, j, k);
  }

  double open(int cell) {
    return open(lattice.position(cell, 0), lattice.position(cell, 1), lattice.position(cell, 2));
  }

  double aperture(int axis, int face) {
    return apertures == null ? 1 : apertures[axis][face];
  }

  /** The open area of a face at a position i, times its metric. */
  double area(int axis, int face, int i) {
    return metric[axis][i] * aperture(axis, face);
  }

  /** Sets what leaves each cell of a row in a unit of time, times the metric. */
  void outflow(double[][] velocity, int start, double[] out) {
    int end = start + lattice.cells[0];
    double[] u = velocity[0];
    double[] v = velocity[1];
    double[] w = velocity[lattice.dimensions - 1];
    int y = lattice.stride[1];
    int z = lattice.stride[2];
    for (int n = start; isPlain && n < end; n++) {
      out[n] = (u[n + 1] - u[n]) + (v[n + y] - v[n]) + (w[n + z] - w[n]);
    }
    for (int n = start; !isPlain && n < end; n++) {
      out[n] = outflow(velocity, n, n - start);
    }
  }

  /** The same for one cell, at a position i. */
  double outflow(double[][] velocity, int n, int i) {
    int y = n + lattice.stride[1];
    double sum =
        area(0, n + 1, i + 1) * velocity[0][n + 1]
            - area(0, n, i) * velocity[0][n]
            + metric[1][i] * (aperture(1, y) * velocity[1][y] - aperture(1, n) * velocity[1][n]);
    if (lattice.dimensions == 3) {
      int z = n + lattice.stride[2];
      sum += aperture(2, z) * velocity[2][z] - aperture(2, n) * velocity[2][n];
    }
    return sum;
  }

  /** A user's function at the centre of the face (i, j, k) across an axis. */
  double atFace(Medium.Field field, int axis, int i, int j, int k, double time) {
    return field.at(
        domain.coordinate(0, axis == 0 ? i : i + 0.5),
        domain.coordinate(1, axis == 1 ? j : j + 0.5),
        domain.coordinate(2, axis == 2 ? k : k + 0.5),
        time);
  }

  String describe(int index) {
    return domain.describe(
        lattice.position(index, 0) + 0.5,
        lattice.position(index, 1) + 0.5,
        lattice.position(index, 2) + 0.5);
  }
}
