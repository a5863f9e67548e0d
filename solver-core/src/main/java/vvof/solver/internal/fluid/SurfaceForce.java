package vvof.solver.internal.fluid;

import java.util.Locale;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/**
 * Surface tension, gravity and the outside pressure, as one force ψ ∇C with the pressure's own
 * differences. The jump ψ = σ κ + p - Δρ g·x is taken on the surface, so where it is uniform the
 * pressure cancels the force exactly (Popinet, "Numerical models of surface tension").
 *
 * <p>Along a periodic axis, gravity has no potential. There it pulls on what is heavier than the
 * surroundings, whose own weight a mean pressure gradient bears.
 */
final class SurfaceForce implements Stateful {
  /** The weight of a full cell's jump, which counts only beside an empty one. */
  private static final double LEAST_WEIGHT = 1e-30;

  private final Space space;
  private final Lattice lattice;
  private final Medium medium;
  private final Mixture mixture;
  private final SurfaceCells surface;
  private final Projection projection;

  /** The user's pressure that is 1 here. */
  final double pressureUnit;

  /** Gravity in cells: its part with a potential, and the rest. */
  private final double[] bound = new double[3];

  private final double[] loose = new double[3];
  private final double buoyancy;
  private final double tension;
  private final NetForce netForce;
  private double[] jump = {};
  private double[][] velocity = {};

  /** When a free surface first closed round a bubble. */
  private double hollowSince = Double.POSITIVE_INFINITY;

  private double time;
  private double kick;
  private final Workers.Task findJumps = this::findJumps;
  private final Workers.Task push = this::push;
  private final Rows.Task fall = this::fall;

  SurfaceForce(
      Space space, Medium medium, Mixture mixture, SurfaceCells surface, Projection projection) {
    this.space = space;
    this.medium = medium;
    this.mixture = mixture;
    this.surface = surface;
    this.projection = projection;
    lattice = space.lattice;
    double spacing = space.domain.spacing();
    pressureUnit = medium.heaviest() * spacing * spacing;
    tension = medium.surfaceTension() / (spacing * pressureUnit);
    netForce = new NetForce(space, mixture, surface);
    buoyancy = (medium.body().density() - medium.surroundings().density()) / medium.heaviest();
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      (lattice.periodic[axis] ? loose : bound)[axis] = medium.gravity(axis) / spacing;
    }
  }

  /** g·x at a position in cells. */
  double fallTo(double x, double y, double z) {
    return bound[0] * x + bound[1] * y + bound[2] * z;
  }

  /** Finds the jumps, and moves the last pressure's jump along with the surface. */
  void find(double time) {
    this.time = time;
    jump = jump.length < surface.size ? new double[surface.fraction.length] : jump;
    space.workers.run(0, surface.size, Band.CHUNK, findJumps);
  }

  private void findJumps(int worker, int from, int to) {
    Domain domain = space.domain;

    int[] index = surface.index;
    for (int cell = from; cell < to; cell++) {
      double x = surface.point[3 * cell];
      double y = surface.point[3 * cell + 1];
      double z = surface.point[3 * cell + 2];
      double outside =
          medium
              .pressure()
              .at(domain.coordinate(0, x), domain.coordinate(1, y), domain.coordinate(2, z), time);
      if (!Double.isFinite(outside)) {
        throw new StepFailure(
            time, "the outside pressure is " + outside + " at " + domain.describe(x, y, z));
      }
      jump[cell] =
          tension * surface.curvature[cell] + outside / pressureUnit - buoyancy * fallTo(x, y, z);
      int n = lattice.index(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]);
      projection.pressure[n] +=
          jump[cell] * (Mixture.rounded(surface.fraction[cell]) - mixture.fraction[n]);
    }
  }

  /** Adds the acceleration times a time. */
  void accelerate(double[][] velocity, double kick) {
    this.velocity = velocity;
    this.kick = kick;
    if (tension > 0 || mixture.isFree) {
      netForce.cancel(jump, tension);
      hollowSince =
          mixture.isFree && netForce.sawHollow ? Math.min(hollowSince, time) : hollowSince;
    }
    space.workers.run(0, surface.size, Band.CHUNK, push);
    if (loose[0] != 0 || loose[1] != 0 || loose[2] != 0) {
      lattice.rows.each(fall);
    }
    for (int side = 0; side < 2 * lattice.dimensions; side++) {
      if (medium.sides().get(side).isOpen() && medium.gravity().length() > 0) {
        release(side);
      }
    }
  }

  /**
   * The weight of a cell's jump on the face to another. A wisp's curvature is poor, and a light
   * face would feel it.
   */
  static double say(double fraction, double other) {
    double weight = fraction * (1 - fraction) + LEAST_WEIGHT;
    return weight / (weight + other * (1 - other) + LEAST_WEIGHT);
  }

  /** Of two cells of the surface, the one above a face sets it. */
  private void push(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int n = mixture.indexOf(cell);
      int i = surface.index[3 * cell];
      double own = surface.fraction[cell];
      for (int face = 0; face < 2 * lattice.dimensions; face++) {
        int axis = Face.axis(face);
        int across = lattice.across(n, surface.index[3 * cell + axis], face);
        int other = across < 0 ? Mixture.NONE : mixture.slot[across];
        if (across < 0 || (other != Mixture.NONE && face % 2 == 1)) {
          continue;
        }
        double beyond = other == Mixture.NONE ? mixture.fraction[across] : surface.fraction[other];
        double mean = jump[cell];
        if (other != Mixture.NONE) {
          mean += say(beyond, own) * (jump[other] - mean);
        }
        int at = mixture.faceOf(n, across, face);
        double mobility = projection.mobility(axis, at, face == 1 ? i + 1 : i);
        velocity[axis][at] += kick * mobility * mean * Face.sign(face) * (beyond - own);
      }
    }
  }

  private void fall(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      float[] share = mixture.share[axis];
      double pull = kick * loose[axis];
      for (int n = start; pull != 0 && n < start + lattice.cells[0]; n++) {
        double part = mixture.isFree ? 1 : buoyancy * share[n] / mixture.mass(share[n]);
        boolean moves = share[n] > 0 && space.aperture(axis, n) > 0;
        velocity[axis][n] += moves ? pull * part : 0;
      }
    }
  }

  /** An open side has the surroundings' pressure, so the body's weight ends there too. */
  private void release(int side) {
    int axis = Face.axis(side);
    for (int m = 0; m < lattice.layerSize(axis); m++) {
      int cell = lattice.inLayer(axis, space.domain.layerAt(side), m);
      if (mixture.fraction[cell] > 0 && lattice.holds(cell)) {
        int i = lattice.position(cell, 0);
        double fall =
            fallTo(i + 0.5, lattice.position(cell, 1) + 0.5, lattice.position(cell, 2) + 0.5)
                + 0.5 * Face.sign(side) * bound[axis];
        int slot = mixture.slot[cell];
        double own = slot == Mixture.NONE ? 1 : surface.fraction[slot];
        int at = mixture.faceOf(cell, -1, side);
        double mobility = projection.mobility(axis, at, side == 1 ? i + 1 : i);
        velocity[axis][at] += kick * mobility * buoyancy * fall * Face.sign(side) * own;
      }
    }
  }

  @Override
  public void save(State state) {
    state.put("fluid.hollow_since", hollowSince);
  }

  @Override
  public void restore(State state) {
    hollowSince = state.number("fluid.hollow_since");
  }

  @Override
  public void reportDoubts(Listener listener) {
    if (Double.isFinite(hollowSince)) {
      listener.doubt(
          "trapped",
          String.format(
              Locale.ROOT,
              "at t = %.4g the free surface enclosed a bubble, which holds no gas and so collapses; give fluid.surroundings if it should keep its volume",
              hollowSince));
    }
  }
}
