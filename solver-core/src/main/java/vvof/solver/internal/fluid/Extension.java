package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.grid.Face;

/** Carries the liquid's velocity out across a free surface, a layer of faces at a time. */
final class Extension {
  private static final int LAYERS = 2;
  private static final byte UNKNOWN = 0;
  private static final byte KNOWN = 1;

  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;

  /** For each face, when it became known. */
  private final byte[] rank;

  private double[] values = {};
  private int axis;
  private byte layer;
  private boolean byMass;
  private final Rows.Task classify = this::classify;
  private final Rows.Task spread = this::spread;

  Extension(Space space, Mixture mixture) {
    this.space = space;
    this.mixture = mixture;
    lattice = space.lattice;
    rank = new byte[mixture.isFree ? lattice.size : 0];
  }

  /** Before a projection: to the faces with too little liquid to have a velocity of their own. */
  void toLightFaces(double[][] velocity) {
    extend(velocity, /* byMass= */ true);
  }

  /** After it: to the faces of empty cells alone, so that no cell with liquid diverges. */
  void toEmptyCells(double[][] velocity) {
    extend(velocity, /* byMass= */ false);
  }

  private void extend(double[][] velocity, boolean byMass) {
    this.byMass = byMass;
    for (axis = 0; mixture.isFree && axis < lattice.dimensions; axis++) {
      values = velocity[axis];
      Arrays.fill(rank, UNKNOWN);
      lattice.rows.each(classify);
      for (layer = KNOWN + 1; layer <= KNOWN + LAYERS; layer++) {
        lattice.wrap(rank);
        lattice.wrap(values);
        lattice.rows.each(spread);
      }
    }
  }

  private void classify(int start, int j, int k) {
    int step = lattice.stride[axis];
    for (int i = mixture.near.from(j, k), last = mixture.near.lastCell(j, k); i <= last; i++) {
      int n = start + i;
      boolean known =
          byMass
              ? mixture.share[axis][n] >= Mixture.LEAST_MASS
              : mixture.fraction[n] > 0 || mixture.fraction[n - step] > 0;
      rank[n] = known && isFree(n, i, j, k) ? KNOWN : UNKNOWN;
    }
  }

  private boolean isFree(int n, int i, int j, int k) {
    return space.aperture(axis, n) > 0
        && (lattice.periodic[axis] || (axis == 0 ? i : axis == 1 ? j : k) > 0);
  }

  /** A face that another thread sets in this layer is not read in it, before or after. */
  private void spread(int start, int j, int k) {
    for (int i = mixture.near.from(j, k), last = mixture.near.lastCell(j, k); i <= last; i++) {
      int n = start + i;
      if (rank[n] != UNKNOWN || !isFree(n, i, j, k)) {
        continue;
      }
      double sum = 0;
      double total = 0;
      for (int face = 0; face < 2 * lattice.dimensions; face++) {
        int other = n + Face.sign(face) * lattice.stride[Face.axis(face)];
        byte known = rank[other];
        if (known != UNKNOWN && known < layer) {
          double weight = mixture.mass(mixture.share[axis][other]);
          sum += weight * values[other];
          total += weight;
        }
      }
      if (total > 0) {
        values[n] = sum / total;
        rank[n] = layer;
      }
    }
  }
}
