package vvof.solver.internal.coarse;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.support.IntList;

/**
 * Undoes a {@link Coarsening}. Each fine cell is cut by the tangent plane of a {@link
 * BlendedSurface}, and each piece's planes move along their normals until they hold its volume.
 */
final class Refinement {
  /** In coarse cells: a surface further than this from a cell's centre stays outside the cell. */
  private static final double REACH = 0.9;

  /** The same for a fine cell, in its own size, with room for the shift. */
  private static final double FINE_REACH = 1.1;

  /** Newton's steps for the shifts. What they leave is spread as C (1 - C). */
  private static final int ROUNDS = 3;

  private final Body coarse;
  private final Tiles fine;
  private final int factor;
  private final BlendedSurface surface;

  /**
   * For each fine cell that the surface may cut: its place in the pool, its piece and its plane.
   */
  private final IntList places = new IntList();

  private final IntList pieces = new IntList();
  private double[] planes = new double[4];

  /** For each piece, the volume that those cells must hold. */
  private final double[] volumes;

  private Refinement(Body coarse, Tiles fine, int factor) {
    this.coarse = coarse;
    this.fine = fine;
    this.factor = factor;
    surface = new BlendedSurface(coarse.surface());
    coarse.pieces().count();
    volumes = new double[coarse.pieces().labels];
  }

  /** Replaces all of a fine field. */
  static void apply(Body coarse, Tiles fine, int factor) {
    Refinement refinement = new Refinement(coarse, fine, factor);
    for (int tile = 0; tile < fine.addressing.tileCount(); tile++) {
      refinement.fill(tile);
    }
    refinement.holdVolumes();
  }

  private void fill(int tile) {
    BandIndex cells = coarse.cells();
    Addressing at = fine.addressing;
    int i = at.start(tile, 0) / factor;
    int j = at.start(tile, 1) / factor;
    int k = at.start(tile, 2) / factor;
    fine.flag(tile, cells.entry(i, j, k) == Band.FULL);
    int side = Addressing.TILE / factor;
    if (hasBandCells(i - 1, j - 1, k - 1, side + 2)) {
      fine.store(tile);
      for (int z = k; z * factor < at.end(tile, 2); z++) {
        for (int y = j; y * factor < at.end(tile, 1); y++) {
          for (int x = i; x * factor < at.end(tile, 0); x++) {
            split(x, y, z);
          }
        }
      }
    }
  }

  private boolean hasBandCells(int i, int j, int k, int side) {
    for (int z = k; z < k + side; z++) {
      for (int y = j; y < j + side; y++) {
        for (int x = i; x < i + side; x++) {
          if (coarse.cells().entry(x, y, z) >= Band.FIRST) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void split(int i, int j, int k) {
    int cell = coarse.cells().entry(i, j, k);
    double fraction = coarse.band().fraction[cell];
    int first = fine.address(fine.addressing.key(factor * i, factor * j, factor * k));
    surface.enter(i, j, k);
    boolean cut = Math.abs(surface.distance(0, 0, 0)) < REACH || cell >= Band.FIRST;
    int piece = cut ? coarse.pieces().label[cell >= Band.FIRST ? cell : surface.nearest] : 0;
    for (int z = 0; z < factor; z++) {
      for (int y = 0; y < factor; y++) {
        int row = first + Addressing.TILE * (y + Addressing.TILE * z);
        for (int x = 0; x < factor; x++) {
          fine.values[row + x] =
              cut
                  ? note(
                      row + x,
                      piece,
                      fraction,
                      factor * surface.distance(center(x), center(y), center(z)))
                  : fraction;
        }
      }
    }
  }

  private double center(int child) {
    return (child + 0.5) / factor - 0.5;
  }

  /** Takes note of a fine cell at a distance from the surface, and returns it as full or empty. */
  private double note(int place, int piece, double parent, double distance) {
    volumes[piece] += parent;
    if (Math.abs(distance) < FINE_REACH) {
      int at = 4 * places.size();
      planes = at < planes.length ? planes : Arrays.copyOf(planes, 2 * at);
      System.arraycopy(surface.normal, 0, planes, at, 3);
      planes[at + 3] = -distance;
      places.add(place);
      pieces.add(piece);
      return 0;
    }
    double pure = Double.isNaN(distance) ? Math.rint(parent) : distance < 0 ? 1 : 0;
    volumes[piece] -= pure;
    return pure;
  }

  private void holdVolumes() {
    double[] shifts = new double[volumes.length];
    double[] rooms = new double[volumes.length];
    double[] lacks = cut(shifts, rooms);
    for (int round = 0; round < ROUNDS; round++) {
      for (int piece = 0; piece < shifts.length; piece++) {
        // Σ C (1 - C) is between a sixth and a quarter of the area.
        shifts[piece] += rooms[piece] > 0 ? lacks[piece] / (5 * rooms[piece]) : 0;
      }
      lacks = cut(shifts, rooms);
    }
    for (int n = 0; n < places.size(); n++) {
      double c = fine.values[places.get(n)];
      int piece = pieces.get(n);
      fine.values[places.get(n)] =
          rooms[piece] > 0 ? c + lacks[piece] / rooms[piece] * c * (1 - c) : c;
    }
  }

  /** Sets the fractions, sums C (1 - C) by piece, and returns the volumes that are lacking. */
  private double[] cut(double[] shifts, double[] rooms) {
    double[] lacks = volumes.clone();
    Arrays.fill(rooms, 0);
    for (int n = 0; n < places.size(); n++) {
      int piece = pieces.get(n);
      double c =
          Tiles.snap(
              UnitCube.fraction(
                  planes[4 * n],
                  planes[4 * n + 1],
                  planes[4 * n + 2],
                  planes[4 * n + 3] + shifts[piece]));
      fine.values[places.get(n)] = c;
      lacks[piece] -= c;
      rooms[piece] += c * (1 - c);
    }
    return lacks;
  }
}
