package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.support.Workers;

/**
 * Carries the velocity with the flow. Over the faces of the box around each velocity, with outward
 * Courant numbers c and the donors' masses m',
 *
 * <pre>u ← u - Σ c m' (û - u) / (m + Σ_in |c| (m' - m))</pre>
 *
 * <p>So momentum goes with mass, and a gas cannot slow a liquid a thousand times heavier (Ghods and
 * Herrmann, "A consistent rescaled momentum transport method for simulating large density ratio
 * incompressible multiphase flows using level set methods"). The value û is third-order upwind, of
 * the velocity at mid-step; a light neighbour has no say in a heavy donor's slope.
 */
final class Momentum {
  private static final double THIRD = 1.0 / 3;
  private static final double SIXTH = 1.0 / 6;
  private static final double TWELFTH = 1.0 / 12;

  /** A neighbour has its full say if it is at most this many times lighter. */
  private static final double CONTRAST = 2;

  private final Space space;
  private final Lattice lattice;
  private final Strips[] strips;
  private final Mixture mixture;

  /** By component and i: the metric of the low and the high face along x, over the box's own. */
  private final double[][] inner;

  private final double[][] outer;
  private double[][] velocity = {};
  private double[][] middle = {};
  private double[][] result = {};
  private double time;
  private final Workers.Task carryStrip = this::carryStrip;
  private final Rows.Task carryRow = this::carryRow;

  Momentum(Space space, Mixture mixture) {
    this.mixture = mixture;
    this.space = space;
    lattice = space.lattice;
    strips = new Strips[space.workers.count()];
    Arrays.setAll(strips, worker -> new Strips());
    inner = new double[lattice.dimensions][lattice.cells[0]];
    outer = new double[lattice.dimensions][lattice.cells[0]];
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int i = 0; i < lattice.cells[0]; i++) {
        double x = axis == 0 ? i : i + 0.5;
        inner[axis][i] = space.domain.metric(x - 0.5) * space.inverseMetric[axis][i];
        outer[axis][i] = space.domain.metric(x + 0.5) * space.inverseMetric[axis][i];
      }
    }
  }

  /** Sets the result to the velocity after a time. {@code middle} must have its ghosts. */
  void carry(double[][] velocity, double[][] middle, double time, double[][] result) {
    this.velocity = velocity;
    this.middle = middle;
    this.time = time;
    this.result = result;
    if (space.isPlain) {
      int[] cells = lattice.cells;
      int end = lattice.index(cells[0], cells[1] - 1, cells[2] - 1);
      space.workers.run(lattice.index(0, 0, 0), end, Strips.LENGTH, carryStrip);
    }
    lattice.rows.each(carryRow);
  }

  private void carryStrip(int worker, int from, int to) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      strips[worker].carry(
          lattice, axis, velocity[axis], middle, time, result[axis], from, to - from);
    }
  }

  private void carryRow(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      if (!space.isPlain) {
        carryEvenly(axis, start);
      }
      int last = mixture.excess == 0 ? -1 : mixture.near.lastCell(j, k);
      float[] share = mixture.share[axis];
      for (int i = mixture.near.from(j, k); i <= last; i++) {
        if (!(mixture.isFree && share[start + i] == 0) && !isEven(share, start + i)) {
          result[axis][start + i] = carryWithMass(axis, start + i, i);
        }
      }
      for (int n = start; mixture.isFree && n < start + lattice.cells[0]; n++) {
        result[axis][n] = share[n] == 0 ? velocity[axis][n] : result[axis][n];
      }
    }
  }

  private void carryEvenly(int axis, int start) {
    double[] own = velocity[axis];
    double[] v = middle[axis];
    double[] out = result[axis];
    double[] low = inner[axis];
    double[] high = outer[axis];
    int back = lattice.stride[axis];
    int count = lattice.cells[0];
    double half = 0.5 * time;
    double[] w = middle[0];
    for (int i = 0, n = start; i < count; i++, n++) {
      double in = low[i] * (w[n] + w[n - back]);
      double on = high[i] * (w[n + 1] + w[n + 1 - back]);
      out[n] = own[n] - half * outflow(v, n, 1, in, on, own[n]);
    }
    for (int along = 1; along < lattice.dimensions; along++) {
      int step = lattice.stride[along];
      w = middle[along];
      for (int n = start; n < start + count; n++) {
        double in = w[n] + w[n - back];
        double on = w[n + step] + w[n + step - back];
        out[n] -= half * outflow(v, n, step, in, on, own[n]);
      }
    }
  }

  /** Σ c (û - u) along one axis, as a central part and a damping one, so with no branch. */
  private static double outflow(double[] v, int n, int step, double in, double on, double own) {
    double centre = v[n];
    double before = v[n - step];
    double after = v[n + step];
    double bend = before + after - 2 * centre;
    double bendBefore = v[n - 2 * step] + centre - 2 * before;
    double bendAfter = v[n + 2 * step] + centre - 2 * after;
    return on * (0.5 * (centre + after) - own - TWELFTH * (bend + bendAfter))
        - in * (0.5 * (centre + before) - own - TWELFTH * (bend + bendBefore))
        + TWELFTH * (Math.abs(on) * (bendAfter - bend) - Math.abs(in) * (bend - bendBefore));
  }

  /** Whether the masses around a face leave its fluxes as they are in one fluid. */
  private boolean isEven(float[] share, int n) {
    float own = share[n];
    double least = mixture.mass(own) / CONTRAST;
    for (int along = 0; along < lattice.dimensions; along++) {
      int step = lattice.stride[along];
      if (share[n - step] != own
          || share[n + step] != own
          || mixture.mass(share[n - 2 * step]) < least
          || mixture.mass(share[n + 2 * step]) < least) {
        return false;
      }
    }
    return true;
  }

  private double carryWithMass(int axis, int n, int i) {
    float[] share = mixture.share[axis];
    double[] v = middle[axis];
    double own = velocity[axis][n];
    double ownMass = mixture.mass(share[n]);
    double mass = ownMass;
    double loss = 0;
    for (int face = 0; face < 2 * lattice.dimensions; face++) {
      int along = Face.axis(face);
      int step = Face.sign(face) * lattice.stride[along];
      int at = Math.max(n, n + step);
      double metric = along > 0 ? 1 : face == 0 ? inner[axis][i] : outer[axis][i];
      double sum = middle[along][at] + middle[along][at - lattice.stride[axis]];
      double courant = 0.5 * time * Face.sign(face) * metric * sum;
      int donor = courant > 0 ? n : n + step;
      int ahead = courant > 0 ? step : -step;
      double donated = mixture.mass(share[donor]);
      double downwind = Math.min(donated, CONTRAST * mixture.mass(share[donor + ahead]));
      double upwind = Math.min(donated, CONTRAST * mixture.mass(share[donor - ahead]));
      loss +=
          courant
              * (donated * (v[donor] - own)
                  + THIRD * downwind * (v[donor + ahead] - v[donor])
                  + SIXTH * upwind * (v[donor] - v[donor - ahead]));
      mass -= courant * (donated - ownMass);
    }
    return own - loss / Math.max(mass, THIRD * ownMass);
  }
}
