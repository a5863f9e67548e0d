package vvof.solver.internal.drainage;

import java.util.Arrays;
import java.util.BitSet;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.support.DisjointSets;
import vvof.solver.internal.support.IntList;

/**
 * Counts the throats by a watershed of the distance from the solids. Cells join pores from the
 * widest down, and a throat is where two pores meet. A pore that is hardly wider than that place is
 * part of the other.
 */
final class Throats {
  /** A throat of fewer cells across is not resolved. */
  static final int NARROW = 3;

  /** A pore's radius exceeds its throat's by this at least, in cells. */
  private static final double PROMINENT = 0.5;

  /** The middle of a throat lies this far from the nearest centre of a cell, in the mean. */
  private static final double OFF_CENTRE = 0.25;

  /** Distances are whole numbers of these parts of a cell. */
  private static final int PARTS = 16;

  /** A scan's distances are true up to here, in cells. Further ones are added up from these. */
  private static final double KNOWN = 2.5;

  private static final int FAR = Short.MAX_VALUE;

  private static final int INLET = 1;
  private static final int OUTLET = 2;

  int count;
  int narrow;

  /** The radius of the widest pore, in cells. */
  final double widest;

  private final Addressing at;
  private final Domain domain;
  private final int nx;
  private final int ny;
  private final int nz;
  private final short[] distance;

  /** The open cells from the widest place down, and each one's rank in that. */
  private final int[] order;

  private final int[] rank;

  Throats(Substrate substrate, Ports ports) {
    SolidField solids = substrate.solids;
    at = solids.openTiles().addressing;
    domain = at.domain;
    nx = domain.cells(0);
    ny = domain.cells(1);
    nz = domain.cells(2);
    distance = new short[Math.multiplyExact(nx * ny, nz)];
    int[] walls = domain.faces(Wall::isSolid).toArray();
    for (int cell = 0; cell < distance.length; cell++) {
      double near = solids.cellDistance(index(cell, 0), index(cell, 1), index(cell, 2));
      for (int face : walls) {
        near = Math.min(near, Math.abs(index(cell, Face.axis(face)) - domain.layerAt(face)) + 0.5);
      }
      distance[cell] = (short) (near < KNOWN ? Math.max(0, Math.round(PARTS * near)) : FAR);
    }
    sweep(1);
    sweep(-1);
    order = widestFirst();
    rank = new int[distance.length];
    for (int n = 0; n < order.length; n++) {
      rank[order[n]] = n;
    }
    int longest = Math.max(nx, Math.max(ny, nz));
    widest = order.length == 0 ? 1 : Math.min((double) distance[order[0]] / PARTS, longest);
    DisjointSets pores = new DisjointSets();
    pores.reset(order.length);
    countPatches(pores, flood(pores, ports));
  }

  private int index(int cell, int axis) {
    return axis == 0 ? cell % nx : axis == 1 ? cell / nx % ny : cell / nx / ny;
  }

  private int cellAt(int i, int j, int k) {
    return at.fold(0, i) + nx * (at.fold(1, j) + ny * at.fold(2, k));
  }

  /** A chamfer pass, forwards or backwards. */
  private void sweep(int sign) {
    int[] lengths = new int[13];
    Arrays.setAll(lengths, n -> (int) Math.round(PARTS * Math.sqrt(squared(n))));
    for (int n = 0; n < distance.length; n++) {
      int cell = sign > 0 ? n : distance.length - 1 - n;
      if (distance[cell] >= KNOWN * PARTS) {
        int i = index(cell, 0);
        int j = index(cell, 1);
        int k = index(cell, 2);
        for (int m = nz == 1 ? 9 : 0; m < lengths.length; m++) {
          int other =
              cellAt(i + sign * (m % 3 - 1), j + sign * (m / 3 % 3 - 1), k + sign * (m / 9 - 1));
          distance[cell] = (short) Math.min(distance[cell], distance[other] + lengths[m]);
        }
      }
    }
  }

  private static int squared(int neighbor) {
    return Math.abs(neighbor % 3 - 1) + Math.abs(neighbor / 3 % 3 - 1) + Math.abs(neighbor / 9 - 1);
  }

  private int[] widestFirst() {
    int[] first = new int[FAR + 2];
    for (short each : distance) {
      first[FAR - each + 1]++;
    }
    Arrays.parallelPrefix(first, Integer::sum);
    int[] order = new int[first[FAR]];
    for (int cell = 0; cell < distance.length; cell++) {
      if (distance[cell] > 0) {
        order[first[FAR - distance[cell]]++] = cell;
      }
    }
    return order;
  }

  /** Writes the ranks of a cell's 26 neighbours, or 8, and returns how many of them are open. */
  private int around(int cell, int[] ranks) {
    int i = index(cell, 0);
    int j = index(cell, 1);
    int k = index(cell, 2);
    int found = 0;
    for (int m = nz == 1 ? 9 : 0; m < (nz == 1 ? 18 : 27); m++) {
      int other = cellAt(i + m % 3 - 1, j + m / 3 % 3 - 1, k + m / 9 - 1);
      if (other != cell && distance[other] > 0) {
        ranks[found++] = rank[other];
      }
    }
    return found;
  }

  private double radius(int ofRank) {
    return (double) distance[order[ofRank]] / PARTS;
  }

  private void addThroat(int atRank) {
    count++;
    narrow += 2 * (radius(atRank) + OFF_CENTRE) < NARROW ? 1 : 0;
  }

  /**
   * A pore's root is the rank of its widest cell. Returns the ranks that lie beside another pore.
   */
  private BitSet flood(DisjointSets pores, Ports ports) {
    byte[] reaches = new byte[order.length];
    BitSet borders = new BitSet();
    int[] ranks = new int[26];
    for (int n = 0; n < order.length; n++) {
      int found = around(order[n], ranks);
      int steepest = n;
      for (int m = 0; m < found; m++) {
        steepest = Math.min(steepest, ranks[m]);
      }
      pores.union(steepest, n);
      long key = at.key(index(order[n], 0), index(order[n], 1), index(order[n], 2));
      reach(
          reaches,
          pores.find(n),
          ports.isAtInlet(key) ? INLET : ports.isAtOutlet(key) ? OUTLET : 0,
          n);
      for (int m = 0; m < found; m++) {
        int own = pores.find(n);
        int other = ranks[m] < n ? pores.find(ranks[m]) : own;
        if (own != other && radius(Math.max(own, other)) - radius(n) >= PROMINENT) {
          borders.set(n);
          borders.set(ranks[m]);
        } else if (own != other) {
          pores.union(own, other);
          reach(reaches, Math.min(own, other), reaches[Math.max(own, other)], n);
        }
      }
    }
    return borders;
  }

  /** A pore that comes to reach both ports is its own throat. */
  private void reach(byte[] reaches, int pore, int ports, int atRank) {
    if (reaches[pore] * ports == INLET * OUTLET) {
      addThroat(atRank);
    }
    reaches[pore] |= (byte) ports;
  }

  /**
   * Each connected patch of the border between two pores is a throat, as wide as its first cell.
   */
  private void countPatches(DisjointSets pores, BitSet borders) {
    int[] ranks = new int[26];
    IntList waiting = new IntList();
    for (int first = borders.nextSetBit(0); first >= 0; first = borders.nextSetBit(first + 1)) {
      int own = pores.find(first);
      int other = own;
      for (int m = 0, found = around(order[first], ranks); m < found && other == own; m++) {
        other = borders.get(ranks[m]) ? pores.find(ranks[m]) : own;
      }
      if (other != own) {
        addThroat(first);
        waiting.add(first);
      }
      while (waiting.size() > 0) {
        for (int m = 0, found = around(order[waiting.removeLast()], ranks); m < found; m++) {
          if (borders.get(ranks[m])
              && (pores.find(ranks[m]) == own || pores.find(ranks[m]) == other)) {
            borders.clear(ranks[m]);
            waiting.add(ranks[m]);
          }
        }
      }
    }
  }
}
