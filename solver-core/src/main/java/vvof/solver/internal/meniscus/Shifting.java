package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.fit.Quadric;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/**
 * Moves the surface by shifting each cell's plane along its normal. There are no fluxes, so a small
 * cut cell limits nothing. A full or empty cell opens if the other phase touches it across a face,
 * and the {@link Gauge} at its deepest corner would take the surface into it. What the shifts gain
 * or lose is then given back, piece by piece.
 */
final class Shifting {
  /** The furthest that a plane may go in a step: less than the layers of cells lie apart. */
  static final double FARTHEST = 0.5;

  /** A cell that its neighbour's fit misses by more than this is not looked at. */
  private static final double NEARLY = 0.03;

  /** A cell within this part of full or empty is so. */
  private static final double TRACE = 1e-11;

  /** The planes of its neighbours may shut in a cell that is less open than this. */
  private static final double SLIVER = 0.02;

  private static final int MOST_REPAYMENTS = 20;

  /** Moves the corners at which the surface may enter full or empty cells. */
  interface Corners {
    /** How far a point just read by a gauge would go, if its neighbours went {@code shared}. */
    double travel(int worker, Gauge gauge, int[] cell, double[] origin, int donor, double shared);
  }

  /** The volume that the last step could not give back, in cells. */
  double lost;

  private final Fragments all;
  private final Curvatures curvatures;
  private final Workers workers;
  private final Corners corners;
  private final IntList[] found;
  private final LocalSurface[] views;
  private double[] displacement = {};
  private double[] volume = {};

  /** The cells that may open, sorted. */
  private long[] cells = {};

  /** For each: the fragment beside it, the face of that one towards it, and that one's drag. */
  private int[] donors = {};

  private int[] faces = {};
  private double[] drags = {};

  /** For each: its new volume, and the three components of its normal. */
  private double[] opened = {};

  private double[] normals = {};
  private int candidates;
  private double[] debt = {};
  private double[] room = {};
  private final Workers.Task shift = this::shift;
  private final Workers.Task open = this::open;

  Shifting(Fragments all, Curvatures curvatures, Workers workers, Corners corners) {
    this.all = all;
    this.curvatures = curvatures;
    this.workers = workers;
    this.corners = corners;
    found = new IntList[workers.count()];
    Arrays.setAll(found, worker -> new IntList());
    views = new LocalSurface[workers.count()];
    Arrays.setAll(views, worker -> new LocalSurface());
  }

  /** Finds the new volumes. Nothing is changed yet, so a user's function may still fail. */
  void prepare(double[] displacement) {
    this.displacement = displacement;
    volume = all.fit(volume, 1);
    workers.run(0, all.size, Fragments.CHUNK, shift);
    listCandidates();
    workers.run(0, candidates, Fragments.CHUNK / 4, open);
  }

  private void shift(int worker, int from, int to) {
    CutCell cut = curvatures.tools[worker].cut;
    for (int n = from; n < to; n++) {
      if (all.isStill(n)) {
        volume[n] = all.volume(n);
        continue;
      }
      all.load(n, cut);
      double offset = all.offset[n] + displacement[n];
      volume[n] = snap(cut.volume(offset), cut.open());
      if (curvatures.shielded[n] == 1 && curvatures.partBeforeEdge(n) < 0.5) {
        volume[n] = curvatures.pinned[n] > 0 ? 0 : cut.open();
        continue;
      }
      for (int face = 0; face < 2 * all.domain.dimensions(); face++) {
        long other = all.across(n, face);
        if (all.entry(other) == Fragments.NONE && all.solids.open(other) > 0) {
          int side = all.tiles.get(other) == 0 ? 1 : -1;
          boolean covered =
              volume[n] == (side > 0 ? cut.open() : 0)
                  && isShutIn(other, Face.opposite(face), curvatures.tools[worker].beside);
          if (covered || cut.reach(face, -side) > -side * offset) {
            found[worker].add(6 * n + face);
          }
        }
      }
    }
  }

  /**
   * Whether a cell's own plane leaves a face open that its neighbour's closes, or it is a sliver.
   */
  private boolean isShutIn(long cell, int face, CutCell scratch) {
    scratch.load(all.index(cell, 0), all.index(cell, 1), all.index(cell, 2));
    return scratch.open() < SLIVER || scratch.aperture(face) > 0;
  }

  private static double snap(double volume, double open) {
    double trace = TRACE * open + Tiles.ROUNDING;
    return volume < trace ? 0 : volume > open - trace ? open : volume;
  }

  /** Each cell once, with the largest fragment that touches it. */
  private void listCandidates() {
    IntList touches = IntList.mergeSorted(found);
    if (cells.length < touches.size()) {
      cells = new long[2 * touches.size()];
      donors = new int[cells.length];
      faces = new int[cells.length];
      drags = new double[cells.length];
      opened = new double[cells.length];
      normals = new double[3 * cells.length];
    }
    for (int n = 0; n < touches.size(); n++) {
      cells[n] = all.across(touches.get(n) / 6, touches.get(n) % 6);
    }
    Arrays.sort(cells, 0, touches.size());
    candidates = 0;
    for (int n = 0; n < touches.size(); n++) {
      if (n == 0 || cells[n] != cells[candidates - 1]) {
        donors[candidates] = Fragments.NONE;
        cells[candidates++] = cells[n];
      }
    }
    for (int n = 0; n < touches.size(); n++) {
      int donor = touches.get(n) / 6;
      int face = touches.get(n) % 6;
      int at = Arrays.binarySearch(cells, 0, candidates, all.across(donor, face));
      if (donors[at] == Fragments.NONE || all.area[donor] > all.area[donors[at]]) {
        donors[at] = donor;
        faces[at] = face;
      }
    }
    touches.clear();
  }

  private void open(int worker, int from, int to) {
    Curvatures.Tools tool = curvatures.tools[worker];
    for (int n = from; n < to; n++) {
      int donor = donors[n];
      int face = faces[n];
      opened[n] = all.tiles.get(cells[n]);
      int side = opened[n] == 0 ? 1 : -1;
      for (int axis = 0; axis < 3; axis++) {
        tool.cell[axis] = all.index(cells[n], axis);
      }
      tool.cut.load(tool.cell[0], tool.cell[1], tool.cell[2]);
      System.arraycopy(curvatures.normal, 3 * donor, tool.guess, 0, 3);
      findCorner(tool, side);
      double[] p = tool.gauge.foot;
      for (int axis = 0; axis < 3; axis++) {
        p[axis] =
            tool.origin[axis]
                + (axis == Face.axis(face) ? Face.sign(face) : 0)
                - all.centroid[3 * donor + axis];
      }
      LocalSurface fit = views[worker].view(curvatures.surface, Quadric.EXPANDED * donor);
      if (curvatures.doubt[donor] == 0) {
        if (side * (displacement[donor] - fit.value(p[0], p[1], p[2]))
            < -NEARLY - 0.25 * Math.abs(displacement[donor])) {
          continue;
        }
        fit.normal(p[0], p[1], p[2], tool.guess);
        findCorner(tool, side);
      }
      tool.gauge.read(tool.cell, tool.origin, tool.guess, Fragments.NONE, side);
      EdgePin edge = tool.gauge.line.edge;
      if (edge.shields(tool.origin) && side == edge.overhang) {
        continue;
      }
      double shared = tool.gauge.neighbors.mean(displacement, 1, 0);
      double depth =
          side * corners.travel(worker, tool.gauge, tool.cell, tool.origin, donor, shared);
      if (depth > 0) {
        double offset = tool.cut.extreme(-side) + side * Math.min(depth, FARTHEST);
        opened[n] = snap(tool.cut.volume(offset), tool.cut.open());
        System.arraycopy(tool.guess, 0, normals, 3 * n, 3);
      }
    }
  }

  /** Sets the origin to where a plane with the guessed normal first enters the cell. */
  private static void findCorner(Curvatures.Tools tool, int side) {
    tool.cut.orient(tool.guess, 0);
    tool.cut.corner(-side, tool.origin);
  }

  /**
   * Writes the new volumes and lists the fragments again.
   *
   * @param gains what each of the {@code held} pieces is to gain, in cells
   */
  void commit(int[] piece, int held, double[] gains) {
    lost = held == 0 ? 0 : repay(piece, held, gains);
    curvatures.remember();
    for (int n = 0; n < all.size; n++) {
      all.set(all.key[n], volume[n]);
    }
    int count = 0;
    for (int n = 0; n < candidates; n++) {
      if (opened[n] != all.tiles.get(cells[n])) {
        all.set(cells[n], opened[n]);
        cells[count] = cells[n];
        drags[count] = all.drag(donors[n]);
        System.arraycopy(normals, 3 * n, normals, 3 * count++, 3);
      }
    }
    for (int n = 0; n < all.size + count; n++) {
      all.changed(n < all.size ? all.key[n] : cells[n - all.size]);
    }
    all.list();
    for (int n = 0; n < count; n++) {
      int fragment = all.entry(cells[n]);
      if (fragment != Fragments.NONE) {
        System.arraycopy(normals, 3 * n, all.memory, Fragments.MEMORY * fragment, 3);
        all.memory[Fragments.MEMORY * fragment + Fragments.DRAG] = drags[n];
      }
    }
    curvatures.orientNew();
  }

  /** Shifts the planes alike, as far as their cells have room, and returns what is left over. */
  private double repay(int[] piece, int held, double[] gains) {
    debt = debt.length <= held ? new double[2 * held] : debt;
    room = room.length <= held ? new double[2 * held] : room;
    System.arraycopy(gains, 0, debt, 0, held);
    for (int n = 0; n < candidates; n++) {
      double metric = all.domain.metric(all.index(cells[n], 0) + 0.5);
      debt[piece[donors[n]]] -= metric * (opened[n] - all.tiles.get(cells[n]));
    }
    for (int n = 0; n < all.size; n++) {
      debt[piece[n]] -= metric(n) * (volume[n] - all.volume(n));
    }
    double left = 1;
    for (int round = 0; round < MOST_REPAYMENTS && Math.abs(left) > Tiles.ROUNDING; round++) {
      Arrays.fill(room, 0);
      for (int n = 0; n < all.size; n++) {
        room[piece[n]] += metric(n) * share(n, round);
      }
      for (int label = 0; label < held; label++) {
        room[label] = room[label] > 0 ? debt[label] / room[label] : 0;
      }
      for (int n = 0; n < all.size; n++) {
        if (piece[n] == held) {
          continue;
        }
        double next =
            snap(volume[n] + room[piece[n]] * share(n, round), all.solids.open(all.key[n]));
        debt[piece[n]] -= metric(n) * (next - volume[n]);
        volume[n] = next;
      }
      left = 0;
      for (int label = 0; label < held; label++) {
        left += Math.abs(debt[label]);
      }
    }
    double sum = 0;
    for (int label = 0; label < held; label++) {
      sum += debt[label];
    }
    return sum;
  }

  /** The area, but less in a cell that is nearly full or empty; at last any cell that has room. */
  private double share(int fragment, int round) {
    double open = all.solids.open(all.key[fragment]);
    double slack = Math.min(volume[fragment], open - volume[fragment]);
    return round < MOST_REPAYMENTS / 2 ? Math.min(all.area[fragment], 20 * slack) : open;
  }

  private double metric(int fragment) {
    return all.domain.metric(all.index[3 * fragment] + 0.5);
  }
}
