package vvof.solver.internal.drainage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongPredicate;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.DisjointSets;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/**
 * The connected pieces of the body, or of the surroundings, and which of them are cut off from
 * their port. Cells that hold some of the phase are connected through open faces. Each tile keeps
 * its parts and their links to the next tiles, so a step costs only the tiles that it changed.
 */
final class Phase {
  /** The label of what reaches the port, and of specks. */
  static final int FREE = -1;

  /** A piece of fewer cells has no curvature, and so no pressure of its own. */
  private static final double SPECK = 1;

  private static final short ABSENT = -1;

  /** What a cell holds of the phase. */
  @FunctionalInterface
  interface Amount {
    double in(long cell);
  }

  /** A tile's part for each cell, and for each part its volume and the ports that it touches. */
  private static final class Parts {
    final short[] ofCell;
    final double[] volumes;
    final byte[] ports;

    Parts(short[] ofCell, int count) {
      this.ofCell = ofCell;
      volumes = new double[count];
      ports = new byte[count];
    }
  }

  private static final int HOME = 1;
  private static final int AWAY = 2;

  private final Addressing at;
  private final Domain domain;
  private final int shift;
  private final Amount amount;
  private final Passages passages;
  private final LongPredicate home;
  private final LongPredicate away;
  private final Workers workers;
  private final Parts none;
  private final Parts[] parts;

  /** For each tile and axis: the next tile, and then pairs of this tile's part and that one's. */
  private final int[][] links;

  private final int[] firstNode;
  private final DisjointSets nodes = new DisjointSets();
  private final DisjointSets[] places;
  private double[] volumes = {};
  private byte[] ports = {};

  /** In cells, times the radius about an axis. */
  double volume;

  double trapped;

  /** Whether a piece joins the two ports. */
  boolean isThrough;

  /**
   * @param home the cells at the port by which the phase comes and goes
   * @param away those at the other port
   */
  Phase(
      Tiles layout,
      Amount amount,
      Passages passages,
      LongPredicate home,
      LongPredicate away,
      Workers workers) {
    at = layout.addressing;
    domain = at.domain;
    shift = layout.shift;
    this.amount = amount;
    this.passages = passages;
    this.home = home;
    this.away = away;
    this.workers = workers;
    none = new Parts(new short[layout.tileSize], 0);
    Arrays.fill(none.ofCell, ABSENT);
    parts = new Parts[at.tileCount()];
    Arrays.fill(parts, none);
    links = new int[domain.dimensions() * parts.length][0];
    firstNode = new int[parts.length];
    places = new DisjointSets[workers.count()];
    Arrays.setAll(places, worker -> new DisjointSets());
  }

  /** Labels the field again, of which these tiles have changed. */
  void update(BitSet changed) {
    int[] tiles = changed.stream().toArray();
    boolean[] reshaped = new boolean[tiles.length];
    workers.run(
        0,
        tiles.length,
        4,
        (worker, from, to) -> {
          for (int n = from; n < to; n++) {
            Parts now = split(tiles[n], places[worker]);
            reshaped[n] = !Arrays.equals(now.ofCell, parts[tiles[n]].ofCell);
            parts[tiles[n]] = now;
          }
        });
    BitSet stale = new BitSet();
    int axes = domain.dimensions();
    for (int n = 0; n < tiles.length; n++) {
      for (int axis = 0; reshaped[n] && axis < axes; axis++) {
        stale.set(axes * tiles[n] + axis);
        stale.set(axes * at.tileAcross(tiles[n], 2 * axis) + axis);
      }
    }
    stale.stream().forEach(n -> links[n] = link(n / axes, n % axes));
    join();
  }

  private Parts split(int tile, DisjointSets runs) {
    int i0 = at.start(tile, 0);
    int ni = at.end(tile, 0) - i0;
    int nj = at.end(tile, 1) - at.start(tile, 1);
    int nk = at.end(tile, 2) - at.start(tile, 2);
    long base = (long) tile << shift;
    short[] ofCell = none.ofCell.clone();
    runs.reset(ofCell.length);
    int count = 0;
    for (int k = 0; k < nk; k++) {
      for (int j = 0; j < nj; j++) {
        for (int i = 0, place = Addressing.TILE * (j + Addressing.TILE * k); i < ni; i++, place++) {
          if (amount.in(base + place) > 0) {
            int left = i > 0 ? behind(ofCell, tile, place, 0) : ABSENT;
            int run = left == ABSENT ? count++ : left;
            ofCell[place] = (short) run;
            unite(runs, run, j > 0 ? behind(ofCell, tile, place, 1) : ABSENT);
            unite(runs, run, k > 0 ? behind(ofCell, tile, place, 2) : ABSENT);
          }
        }
      }
    }
    if (count == 0) {
      return none;
    }
    // The sets beyond the last run are unused, and come last in the numbering.
    int found = runs.number() - (ofCell.length - count);
    Parts result = new Parts(ofCell, found);
    for (int place = 0; place < ofCell.length; place++) {
      if (ofCell[place] != ABSENT) {
        int part = runs.numberOf(ofCell[place]);
        long cell = base + place;
        ofCell[place] = (short) part;
        result.volumes[part] += amount.in(cell) * domain.metric(i0 + (place & 7) + 0.5);
        result.ports[part] |= (byte) ((home.test(cell) ? HOME : 0) | (away.test(cell) ? AWAY : 0));
      }
    }
    return result;
  }

  private int behind(short[] ofCell, int tile, int place, int axis) {
    int before = place - (1 << (3 * axis));
    return passages.leadsOn(tile, before, axis) ? ofCell[before] : ABSENT;
  }

  private static void unite(DisjointSets runs, int run, int other) {
    if (other != ABSENT) {
      runs.union(run, other);
    }
  }

  private int[] link(int tile, int axis) {
    int end = at.end(tile, axis);
    IntList pairs = new IntList();
    int next = at.tileAcross(tile, 2 * axis + 1);
    pairs.add(next);
    int last = (end - 1) % Addressing.TILE << (3 * axis);
    short[] here = parts[tile].ofCell;
    short[] there = parts[next].ofCell;
    for (int place = 0; !at.isPastWall(axis, end) && place < here.length; place++) {
      if ((place >> (3 * axis) & 7) == 0
          && here[place + last] != ABSENT
          && there[place] != ABSENT
          && passages.leadsOn(tile, place + last, axis)) {
        int pair = here[place + last] << Short.SIZE | there[place];
        if (pairs.size() == 1 || pairs.get(pairs.size() - 1) != pair) {
          pairs.add(pair);
        }
      }
    }
    int[] result = new int[pairs.size()];
    Arrays.setAll(result, pairs::get);
    return result;
  }

  private void join() {
    int total = 0;
    for (int tile = 0; tile < parts.length; tile++) {
      firstNode[tile] = total;
      total += parts[tile].volumes.length;
    }
    nodes.reset(total);
    for (int n = 0; n < links.length; n++) {
      int[] pairs = links[n];
      for (int m = 1; m < pairs.length; m++) {
        nodes.union(
            firstNode[n / domain.dimensions()] + (pairs[m] >> Short.SIZE),
            firstNode[pairs[0]] + (short) pairs[m]);
      }
    }
    volumes = new double[nodes.number()];
    ports = new byte[volumes.length];
    for (int tile = 0; tile < parts.length; tile++) {
      for (int part = 0; part < parts[tile].volumes.length; part++) {
        int piece = nodes.numberOf(firstNode[tile] + part);
        volumes[piece] += parts[tile].volumes[part];
        ports[piece] |= parts[tile].ports[part];
      }
    }
    volume = 0;
    trapped = 0;
    isThrough = false;
    for (int piece = 0; piece < volumes.length; piece++) {
      volume += volumes[piece];
      trapped += isTrapped(piece) ? volumes[piece] : 0;
      isThrough |= ports[piece] == (HOME | AWAY);
    }
  }

  private boolean isTrapped(int piece) {
    return (ports[piece] & HOME) == 0 && volumes[piece] >= SPECK;
  }

  boolean isIn(long cell) {
    return part(cell) != ABSENT;
  }

  private int part(long cell) {
    return parts[(int) (cell >>> shift)].ofCell[(int) cell & (none.ofCell.length - 1)];
  }

  /** The number of the trapped piece in a cell that holds the phase, or {@link #FREE}. */
  int label(long cell) {
    int piece = nodes.numberOf(firstNode[(int) (cell >>> shift)] + part(cell));
    return isTrapped(piece) ? piece : FREE;
  }
}
