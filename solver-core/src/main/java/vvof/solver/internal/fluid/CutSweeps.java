package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.meniscus.CarriedSurface;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.solid.SolidField;

/**
 * Weymouth and Yue's sweeps through cells that solids cut. What crosses a cut cell's face is the
 * part that its plane wets in mid-step. A small cell can pass on more than it holds, so after the
 * sweeps it shares one plane with its largest neighbour, and what is out of bounds is handed on.
 */
final class CutSweeps {
  private static final int NONE = -1;

  /** A cell that is less open than this is merged. */
  private static final double SMALL = 0.5;

  /** A smaller part of a cell is shared out, since it would be a fragment with no shape. */
  private static final double DUST = 1e-9;

  private static final int BISECTIONS = 40;
  private static final int ROUNDS = 3;

  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final CarriedSurface surface;
  private final SolidField solids;
  private final Intake intake;
  private final CutCell cut;
  private final CutCell other;
  private final double[] angles = new double[2];
  private final Intake.Visitor admit = this::admit;

  /** For each of the lattice's cells, its place in the lists below or {@link #NONE}. */
  private final int[] slot;

  private int count;

  /** The cells that were listed when the present sweep began. */
  private int donors;

  private int[] index = {};
  private double[] volume = {};
  private double[] change = {};
  private double[] normal = {};

  CutSweeps(NavierStokes flow, CarriedSurface surface, Intake intake) {
    this.surface = surface;
    this.intake = intake;
    space = flow.space;
    lattice = space.lattice;
    mixture = flow.mixture;
    solids = surface.all.substrate.solids;
    cut = new CutCell(solids);
    other = new CutCell(solids);
    slot = new int[lattice.size];
    Arrays.fill(slot, NONE);
  }

  /** Moves the body, and returns the volume that found no room, in cells. */
  double advect(double[][] velocity, double step, long number) {
    Fragments all = surface.all;
    for (int n = 0; n < all.size; n++) {
      int cell = add(lattice.index(all.index[3 * n], all.index[3 * n + 1], all.index[3 * n + 2]));
      System.arraycopy(surface.fits.normal, 3 * n, normal, 3 * cell, 3);
    }
    intake.forEachUnlike(velocity, admit);
    for (int sweep = 0; sweep < lattice.dimensions; sweep++) {
      int axis = (int) ((number + sweep) % lattice.dimensions);
      donors = count;
      for (int cell = 0; cell < donors; cell++) {
        exchange(cell, 2 * axis, velocity[axis], step);
        exchange(cell, 2 * axis + 1, velocity[axis], step);
      }
      for (int cell = 0; cell < count; cell++) {
        volume[cell] += change[cell] / metric(cell);
        change[cell] = 0;
      }
    }
    for (int cell = 0; cell < count; cell++) {
      merge(cell);
    }
    double lost = bound();
    surface.replace(count, index, volume, normal);
    for (; count > 0; count--) {
      slot[at(count - 1)] = NONE;
    }
    return lost;
  }

  private int add(int n) {
    if (count == volume.length) {
      volume = Arrays.copyOf(volume, 2 * count + Band.CHUNK);
      change = Arrays.copyOf(change, volume.length);
      index = Arrays.copyOf(index, 3 * volume.length);
      normal = Arrays.copyOf(normal, 3 * volume.length);
    }
    for (int axis = 0; axis < 3; axis++) {
      index[3 * count + axis] = lattice.position(n, axis);
      normal[3 * count + axis] = 0;
    }
    volume[count] =
        surface.all.tiles.get(index[3 * count], index[3 * count + 1], index[3 * count + 2]);
    slot[n] = count;
    return count++;
  }

  /** The listed cell at an index. If it is new, it takes the normal of another. */
  private int listed(int n, int lender) {
    if (slot[n] == NONE) {
      int cell = add(n);
      System.arraycopy(normal, 3 * lender, normal, 3 * cell, 3);
    }
    return slot[n];
  }

  private void admit(int i, int j, int k, int side) {
    int n = lattice.index(i, j, k);
    if (slot[n] == NONE) {
      int cell = add(n);
      normal[3 * cell + Face.axis(side)] = (volume[cell] > 0 ? 1 : -1) * Face.sign(side);
    }
  }

  private int at(int cell) {
    return lattice.index(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]);
  }

  private double open(int cell) {
    return solids.open(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]);
  }

  private double metric(int cell) {
    return space.metric[1][index[3 * cell]];
  }

  private int across(int cell, int face) {
    return lattice.across(at(cell), index[3 * cell + Face.axis(face)], face);
  }

  /** The dilatation coefficient; and the fraction of a cell that is not listed. */
  private double major(int n) {
    return mixture.fraction[n] >= 0.5 ? 1 : 0;
  }

  /** A face between two listed cells is left to its donor. */
  private void exchange(int cell, int face, double[] velocity, double step) {
    int n = at(cell);
    int across = across(cell, face);
    int at = mixture.faceOf(n, across, face);
    double courant = Face.sign(face) * velocity[at] * step;
    double flux = courant * space.area(Face.axis(face), at, index[3 * cell] + (face == 1 ? 1 : 0));
    if (flux > 0) {
      double wet = wetShare(cell, face, courant);
      change[cell] -= flux * (wet - major(n));
      if (across >= 0 && wet != major(across)) {
        int receiver = listed(across, cell);
        change[receiver] += flux * (wet - major(across));
      }
    } else if (flux < 0 && across < 0) {
      change[cell] -= flux * (intake.share(face, n) - major(n));
    } else if (flux < 0 && (slot[across] == NONE || slot[across] >= donors)) {
      change[cell] -= flux * (major(across) - major(n));
    }
  }

  private void load(CutCell target, int cell, int oriented) {
    target.load(index[3 * cell], index[3 * cell + 1], index[3 * cell + 2]);
    target.orient(normal, 3 * oriented);
  }

  private double wetShare(int cell, int face, double courant) {
    double open = open(cell);
    if (volume[cell] < Tiles.ROUNDING || volume[cell] > open - Tiles.ROUNDING) {
      return volume[cell] < 0.5 * open ? 0 : 1;
    }
    load(cut, cell, cell);
    return cut.slabShare(cut.offset(volume[cell]), face, courant);
  }

  /** Gives a small cell and its largest neighbour one plane. */
  private void merge(int cell) {
    double open = open(cell);
    int best = -1;
    double most = open;
    for (int face = 0; open < SMALL && face < 2 * lattice.dimensions; face++) {
      int across = across(cell, face);
      double room = across < 0 ? 0 : space.open(across);
      best = room > most ? face : best;
      most = Math.max(most, room);
    }
    if (best < 0) {
      return;
    }
    int master = listed(across(cell, best), cell);
    double ratio = metric(cell) / metric(master);
    double total = volume[master] + ratio * volume[cell];
    if (total <= 0 || total >= most + ratio * open) {
      volume[cell] = total <= 0 ? 0 : open;
    } else {
      load(cut, cell, master);
      load(other, master, master);
      double apart = Face.sign(best) * normal[3 * master + Face.axis(best)];
      double low = -2;
      double high = 2;
      for (int round = 0; round < BISECTIONS; round++) {
        double offset = 0.5 * (low + high);
        boolean little = other.volume(offset) + ratio * cut.volume(offset + apart) < total;
        low = little ? offset : low;
        high = little ? high : offset;
      }
      volume[cell] = cut.volume(low + apart);
    }
    volume[master] = total - ratio * volume[cell];
  }

  /** Hands what is out of bounds to the neighbours, then to all, and returns what is left. */
  private double bound() {
    for (int round = 0; round < ROUNDS; round++) {
      for (int cell = 0; cell < count; cell++) {
        handOn(cell);
      }
    }
    double excess = 0;
    double room = 0;
    for (int cell = 0; cell < count; cell++) {
      double open = open(cell);
      double kept = kept(cell, open);
      excess += (volume[cell] - kept) * metric(cell);
      volume[cell] = kept;
      room += leeway(cell) * metric(cell);
    }
    double part = room > 0 ? Math.max(-0.5, Math.min(excess / room, 0.5)) : 0;
    for (int cell = 0; cell < count; cell++) {
      volume[cell] += part * leeway(cell);
    }
    return excess - part * room;
  }

  /** A cell's volume within its bounds, and without dust or a {@link Films film}. */
  private double kept(int cell, double open) {
    if (volume[cell] < DUST * open || volume[cell] > (1 - DUST) * open) {
      return volume[cell] < DUST * open ? 0 : open;
    }
    boolean ofBody = volume[cell] < 0.5 * open;
    int i = index[3 * cell];
    boolean isFilm =
        Films.isFilm(surface.all, i, index[3 * cell + 1], index[3 * cell + 2], ofBody, angles);
    return !isFilm ? volume[cell] : ofBody ? 0 : open;
  }

  private double leeway(int cell) {
    return Math.max(0, Math.min(volume[cell], open(cell) - volume[cell]));
  }

  private void handOn(int cell) {
    double excess = volume[cell] - Math.max(0, Math.min(volume[cell], open(cell)));
    int best = NONE;
    for (int face = 0; excess != 0 && face < 2 * lattice.dimensions; face++) {
      int across = across(cell, face);
      int near = across < 0 ? NONE : slot[across];
      best = near != NONE && leeway(near) > (best == NONE ? 0 : leeway(best)) ? near : best;
    }
    if (best != NONE) {
      volume[cell] -= excess;
      volume[best] += excess * metric(cell) / metric(best);
    }
  }
}
