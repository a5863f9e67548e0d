package vvof.solver.internal.drainage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.support.DisjointSets;

/**
 * Counts the throats by a watershed of the distance from the solids. Cells join pores from the
 * widest down, and a throat is where two pores first meet. A pore that is hardly wider than that
 * place is part of the other, unless the two reach the inlet and the outlet, as in a plain tube.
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

  Throats(Substrate substrate, Ports ports) {
    SolidField solids = substrate.solids;
    at = solids.openTiles().addressing;
    domain = at.domain;
    nx = domain.cells(0);
    ny = domain.cells(1);
    nz = domain.cells(2);
    distance = new short[Math.multiplyExact(nx * ny, nz)];
    int[] walls = domain.faces(wall -> wall.isSolid()).toArray();
    for (int cell = 0; cell < distance.length; cell++) {
      double near = solids.cellDistance(index(cell, 0), index(cell, 1), index(cell, 2));
      for (int face : walls) {
        near = Math.min(near, Math.abs(index(cell, Face.axis(face)) - domain.layerAt(face)) + 0.5);
      }
      distance[cell] = (short) (near < KNOWN ? Math.max(0, Math.round(PARTS * near)) : FAR);
    }
    sweep(1);
    sweep(-1);
    int[] order = widestFirst();
    int longest = Math.max(nx, Math.max(ny, nz));
    widest = order.length == 0 ? 1 : Math.min((double) distance[order[0]] / PARTS, longest);
    flood(order, ports);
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

  /** Pores are numbered by the rank of their widest cell, which is so their root. */
  private void flood(int[] order, Ports ports) {
    int[] rank = new int[distance.length];
    Arrays.fill(rank, Integer.MAX_VALUE);
    byte[] reaches = new byte[order.length];
    DisjointSets pores = new DisjointSets();
    pores.reset(order.length);
    Set<Long> met = new HashSet<>();
    for (int n = 0; n < order.length; n++) {
      int i = index(order[n], 0);
      int j = index(order[n], 1);
      int k = index(order[n], 2);
      long key = at.key(i, j, k);
      reaches[n] = (byte) ((ports.isAtInlet(key) ? 1 : 0) | (ports.isAtOutlet(key) ? 2 : 0));
      double radius = (double) distance[order[n]] / PARTS;
      for (int face = 0; face < 2 * domain.dimensions(); face++) {
        int step = Face.sign(face);
        int axis = Face.axis(face);
        int other =
            rank[
                cellAt(
                    axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k)];
        if (other > n || pores.find(other) == pores.find(n)) {
          continue;
        }
        int wide = Math.min(pores.find(n), pores.find(other));
        int lesser = Math.max(pores.find(n), pores.find(other));
        boolean joinsPorts = reaches[wide] * reaches[lesser] == 2;
        boolean isThroat =
            joinsPorts || (double) distance[order[lesser]] / PARTS - radius >= PROMINENT;
        if (!isThroat || lesser == n) {
          pores.union(wide, lesser);
          reaches[wide] |= joinsPorts ? 0 : reaches[lesser];
        }
        if (isThroat && met.add((long) wide << Integer.SIZE | (lesser == n ? wide : lesser))) {
          count++;
          narrow += 2 * (radius + OFF_CENTRE) < NARROW ? 1 : 0;
        }
      }
      rank[order[n]] = n;
    }
  }
}
