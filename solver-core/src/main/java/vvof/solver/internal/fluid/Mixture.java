package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;

/**
 * The body's share of each cell and of each face, and the masses that follow. A face's mass is that
 * of the two half cells beside it, cut by the surface's planes. Densities are relative to the
 * heavier fluid's. Only the places near the surface are found anew.
 */
final class Mixture implements Stateful {
  /** The mass of a face with no liquid, beyond a free surface. */
  static final double LEAST_MASS = 1e-3;

  static final int NONE = -1;

  /** A face's stencils reach two faces on, and a cell's high face has the next index. */
  private static final int MARGIN = 3;

  /** Rounded so that it is at least a half exactly where the sweeps take it to be. */
  final float[] fraction;

  final float[][] share;

  /** For each cell, its place among the surface's cells or {@link #NONE}. */
  final int[] slot;

  /** The places near the surface, and those near this or the last one. */
  final Spans near;

  final Spans changed;

  /** The places whose viscous term is not the plain one of a single fluid. */
  final Spans close;

  /** The masses of a face are {@code light + excess × share}. */
  private final double light;

  final double excess;
  final boolean isFree;

  private final Space space;
  private final Lattice lattice;
  private final Tiles tiles;
  private final SurfaceCells surface;
  private final IntList listed = new IntList();
  private boolean hasVoid;
  private final Rows.Measure findVoid = this::findVoid;
  private final Rows.Task readFractions = this::readFractions;
  private final Rows.Task averageFractions = this::averageFractions;
  private final Workers.Task joinHalves = this::joinHalves;

  Mixture(Space space, Medium medium, Tiles tiles, SurfaceCells surface) {
    this.space = space;
    this.tiles = tiles;
    this.surface = surface;
    lattice = space.lattice;
    isFree = medium.isFree();
    light = isFree ? LEAST_MASS : medium.surroundings().density() / medium.heaviest();
    excess = medium.body().density() / medium.heaviest() - light;
    fraction = new float[lattice.size];
    share = lattice.floatVector();
    slot = new int[lattice.size];
    Arrays.fill(slot, NONE);
    near = new Spans(lattice, MARGIN);
    changed = new Spans(lattice, MARGIN);
    close = new Spans(lattice, MARGIN - 1);
  }

  double mass(float share) {
    return light + excess * share;
  }

  /** Whether a cell lies beyond a free surface. */
  boolean isVoid(int cell) {
    return isFree && fraction[cell] == 0;
  }

  /** Whether any open cell does. */
  boolean hasVoid() {
    return hasVoid;
  }

  /** The index of one of the surface's cells. */
  int indexOf(int cell) {
    return listed.get(cell);
  }

  static float rounded(double fraction) {
    return fraction < 0.5 ? Math.min((float) fraction, Math.nextDown(0.5f)) : (float) fraction;
  }

  /** Takes over the present surface. */
  void update() {
    for (int n = 0; n < listed.size(); n++) {
      slot[listed.get(n)] = NONE;
    }
    listed.clear();
    int[] index = surface.index;
    for (int cell = 0; cell < surface.size; cell++) {
      listed.add(lattice.index(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]));
      slot[listed.get(cell)] = cell;
    }
    changed.copy(near);
    if (space.apertures == null) {
      // Among solids the shares also vary away from the surface.
      near.cover(surface);
    }
    if (space.isPlain) {
      close.cover(surface);
    }
    changed.add(near);
    lattice.rows.each(readFractions);
    lattice.mirror(fraction, -1);
    lattice.closedRows.each(averageFractions);
    space.workers.run(0, surface.size, Band.CHUNK, joinHalves);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      lattice.mirror(share[axis], axis);
    }
    hasVoid = isFree && lattice.rows.max(findVoid) > 0;
  }

  private double findVoid(int start, int j, int k) {
    for (int i = 0; i < lattice.cells[0]; i++) {
      if (fraction[start + i] == 0 && space.open(i, j, k) > 0) {
        return 1;
      }
    }
    return 0;
  }

  private void readFractions(int start, int j, int k) {
    for (int i = changed.from(j, k), last = changed.lastCell(j, k); i <= last; i++) {
      double volume = tiles.get(i, j, k);
      fraction[start + i] = volume == 0 ? 0 : rounded(Math.min(1, volume / space.open(i, j, k)));
    }
  }

  /** A face of a closed cell takes the share of the other one. */
  private void averageFractions(int start, int j, int k) {
    int end = start + changed.to(j, k);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      float[] shares = share[axis];
      int step = lattice.stride[axis];
      for (int n = start + changed.from(j, k); n < end; n++) {
        shares[n] =
            space.aperture(axis, n) > 0
                ? 0.5f * (fraction[n] + fraction[n - step])
                : Math.max(fraction[n], fraction[n - step]);
      }
    }
  }

  /** Two of the surface's cells write the same value on the face between them. */
  private void joinHalves(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int n = listed.get(cell);
      for (int face = 0; face < 2 * lattice.dimensions; face++) {
        int axis = Face.axis(face);
        int other = lattice.across(n, surface.index[3 * cell + axis], face);
        double own = surface.half[6 * cell + face];
        double beyond =
            other < 0
                ? own
                : slot[other] == NONE
                    ? fraction[other]
                    : surface.half[6 * slot[other] + Face.opposite(face)];
        int at = faceOf(n, other, face);
        if (space.aperture(axis, at) > 0) {
          share[axis][at] = (float) (0.5 * (own + beyond));
        }
      }
    }
  }

  /** The index of a cell's face, given what {@link Lattice#across} finds there. */
  int faceOf(int cell, int across, int face) {
    return face % 2 == 0 ? cell : across < 0 ? cell + lattice.stride[Face.axis(face)] : across;
  }

  /** The next step carries momentum with these masses, which are those before the last one. */
  @Override
  public void save(State state) {
    Packing.putRuns(state, "fluid.fraction", fraction);
    for (int axis = 0; axis < share.length; axis++) {
      Packing.putRuns(state, "fluid.share." + axis, share[axis]);
    }
  }

  @Override
  public void restore(State state) {
    Packing.getRuns(state, "fluid.fraction", fraction);
    for (int axis = 0; axis < share.length; axis++) {
      Packing.getRuns(state, "fluid.share." + axis, share[axis]);
    }
    near.coverAll();
    hasVoid = isFree && lattice.rows.max(findVoid) > 0;
  }
}
