package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.support.DisjointSets;
import vvof.solver.internal.support.Workers;

/**
 * Surface tension has no net force on a closed surface, ∮ κ n = 0, but the grid's curvatures leave
 * a small one, which would set a free drop moving. This takes a·n from each connected surface's
 * curvature, with the vector a that cancels it, along the axes on which no wall holds the surface.
 */
final class NetForce {
  /** For each surface: the force; its change with a, row by row; and then a. */
  private static final int MATRIX = 3;

  private static final int SHIFT = 12;

  /** Then the sum of the curvatures. */
  private static final int BEND = 15;

  private static final int WIDTH = 16;
  private static final int ALL_AXES = 7;

  /** A sheet has next to no normal along itself, and is left alone there. */
  private static final double LEAST_SHARE = 0.02;

  /** The sum of the normals of a closed surface, over its area. */
  private static final double CLOSED = 1e-9;

  private static final int SWEEPS = 8;

  /** A hollow less than about this many cells across is a flaw of the grid. */
  private static final double LEAST_HOLLOW = 3;

  /** Whether a closed surface held the surroundings inside it, at the last {@link #cancel}. */
  boolean sawHollow;

  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final SurfaceCells surface;
  private final DisjointSets sets = new DisjointSets();

  /** For each cell, the force of a unit of its curvature. */
  private double[] lever = {};

  /** For each surface, one bit for each axis along which it is held. */
  private int[] held = {};

  private double[] sums = {};
  private double[] normals = {};
  private final Workers.Task findLevers = this::findLevers;

  NetForce(Space space, Mixture mixture, SurfaceCells surface) {
    this.space = space;
    this.mixture = mixture;
    this.surface = surface;
    lattice = space.lattice;
  }

  /** Takes the change in curvature, times a factor, from the jumps. */
  void cancel(double[] jump, double factor) {
    lever = lever.length < 3 * surface.size ? new double[surface.point.length] : lever;
    space.workers.run(0, surface.size, Band.CHUNK, findLevers);
    int count = connect();
    add(count);
    sawHollow = false;
    for (int piece = 0; piece < count; piece++) {
      solve(piece);
      sawHollow |= isHollow(piece);
    }
    for (int cell = 0; cell < surface.size; cell++) {
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        double shift = sums[WIDTH * sets.numberOf(cell) + SHIFT + axis];
        jump[cell] -= factor * shift * surface.normal[3 * cell + axis];
      }
    }
  }

  private void findLevers(int worker, int from, int to) {
    Arrays.fill(lever, 3 * from, 3 * to, 0);
    for (int cell = from; cell < to; cell++) {
      int i = surface.index[3 * cell];
      double own = surface.fraction[cell];
      for (int face = 0; face < 2 * lattice.dimensions; face++) {
        int axis = Face.axis(face);
        int across = lattice.across(mixture.indexOf(cell), surface.index[3 * cell + axis], face);
        if (across >= 0) {
          int other = mixture.slot[across];
          double beyond =
              other == Mixture.NONE ? mixture.fraction[across] : surface.fraction[other];
          double say = other == Mixture.NONE ? 1 : SurfaceForce.say(own, beyond);
          lever[3 * cell + axis] += say * space.metric[1][i] * Face.sign(face) * (own - beyond);
        }
      }
    }
  }

  /** Joins the surface's cells by their faces, and returns the number of surfaces. */
  private int connect() {
    sets.reset(surface.size);
    for (int cell = 0; cell < surface.size; cell++) {
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        int across =
            lattice.across(mixture.indexOf(cell), surface.index[3 * cell + axis], 2 * axis);
        if (across >= 0 && mixture.slot[across] != Mixture.NONE) {
          sets.union(cell, mixture.slot[across]);
        }
      }
    }
    return sets.number();
  }

  private void add(int count) {
    if (held.length < count) {
      held = new int[2 * count];
      sums = new double[WIDTH * held.length];
      normals = new double[3 * held.length];
    }
    Arrays.fill(held, 0, count, space.domain.isAxisymmetric() ? 1 : 0);
    Arrays.fill(sums, 0, WIDTH * count, 0);
    Arrays.fill(normals, 0, 3 * count, 0);
    for (int cell = 0; cell < surface.size; cell++) {
      int piece = sets.numberOf(cell);
      held[piece] |= surface.touches[cell] ? ALL_AXES : 0;
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        int position = surface.index[3 * cell + axis];
        boolean atSide = position == 0 || position == lattice.cells[axis] - 1;
        held[piece] |= atSide && !lattice.periodic[axis] ? 1 << axis : 0;
        double arm = lever[3 * cell + axis];
        normals[3 * piece + axis] += arm;
        sums[WIDTH * piece + BEND] += Math.abs(arm) * surface.curvature[cell];
        sums[WIDTH * piece + axis] += arm * surface.curvature[cell];
        for (int along = 0; along < lattice.dimensions; along++) {
          sums[WIDTH * piece + MATRIX + 3 * axis + along] += arm * surface.normal[3 * cell + along];
        }
      }
    }
  }

  private double area(int piece) {
    int at = WIDTH * piece + MATRIX;
    return sums[at] + sums[at + 4] + sums[at + 8];
  }

  private boolean isHollow(int piece) {
    boolean revolved = space.domain.isAxisymmetric();
    boolean closed = held[piece] == (revolved ? 1 : 0);
    for (int axis = revolved ? 1 : 0; axis < lattice.dimensions; axis++) {
      closed &= Math.abs(normals[3 * piece + axis]) < CLOSED * area(piece);
    }
    double least = Math.PI * Math.pow(LEAST_HOLLOW, lattice.dimensions - 1);
    return closed && sums[WIDTH * piece + BEND] < 0 && area(piece) > least;
  }

  /** The matrix is nearly symmetric and definite, so Gauss–Seidel sweeps do. */
  private void solve(int piece) {
    int at = WIDTH * piece;
    double area = area(piece);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        int row = at + MATRIX + 3 * axis;
        if ((held[piece] >> axis & 1) == 0
            && sums[row + axis] > LEAST_SHARE * area
            && Math.abs(normals[3 * piece + axis]) < CLOSED * area) {
          double rest = sums[at + axis];
          for (int along = 0; along < lattice.dimensions; along++) {
            rest -= sums[row + along] * sums[at + SHIFT + along];
          }
          sums[at + SHIFT + axis] += rest / sums[row + axis];
        }
      }
    }
  }
}
