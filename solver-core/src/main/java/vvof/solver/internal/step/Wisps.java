package vvof.solver.internal.step;

import java.util.Arrays;
import java.util.function.IntPredicate;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.Pieces;

/**
 * Finds fragments below the grid's resolution. Curvature would remove them at once, but the grid
 * cannot measure it. All is said of the body, and holds alike for holes in it.
 *
 * <ul>
 *   <li>A wisp is a cell in a faint neighbourhood with no cell half full. The thin wedge at a
 *       contact line is real, so there the search reaches further along the wall.
 *   <li>A speck is a cell at least half full in a neighbourhood that is nearly empty.
 * </ul>
 */
public final class Wisps implements Tidying.Cure {
  /** One full cell among the nine around a cell in 2D. */
  private static final double FAINT = 1.0 / 9;

  /** A wedge of 10° is half a cell thick 2.8 cells from its edge. */
  private static final int WEDGE_REACH = 5;

  /** The mean fraction around a speck. Around the sharpest box corner it is 8/27. */
  private static final double SPECK = 1.0 / 6;

  private final Tiles tiles;
  private final Band band;
  private final Pieces pieces;
  private final IntPredicate driven;

  /** The mean fraction around a wisp. */
  private final double faint;

  /** For each face's wall, the reach along it for a wedge of the body, and then of a hole. */
  private final int[] wedgeReaches = new int[12];

  /**
   * @param sharpDilatation whether the sweeps take nothing from cells that are less than half full
   * @param driven whether a speed outweighs the curvature in a cell, so that a fragment there may
   *     grow
   */
  public Wisps(Body body, boolean sharpDilatation, IntPredicate driven) {
    this.driven = driven;
    pieces = body.pieces();
    tiles = body.cells().tiles;
    band = body.band();
    faint = sharpDilatation ? 0.5 : FAINT;
    Arrays.fill(wedgeReaches, WEDGE_REACH);
  }

  /**
   * Reaches along each wall no further than a wedge of its own angle needs. Surface diffusion
   * cannot take back a finger thinner than a cell, which a longer reach would spare.
   */
  public Wisps withShortReach() {
    for (int face : band.domain.faces(wall -> !wall.isPinned()).toArray()) {
      double angle = Math.toRadians(band.domain.wall(face).angle().orElse(90));
      for (int hole = 0; hole < 2; hole++) {
        double length = Math.ceil((1 - 2 * hole) / Math.tan(angle));
        wedgeReaches[2 * face + hole] = (int) Math.max(1, Math.min(length, WEDGE_REACH));
      }
    }
    return this;
  }

  @Override
  public double cured(int cell) {
    double fraction = band.fraction[cell];
    double major = fraction >= 0.5 ? 1 : 0;
    int i = band.index[3 * cell];
    int j = band.index[3 * cell + 1];
    int k = band.index[3 * cell + 2];
    // The two corners along the normal nearly always settle it.
    int x = band.normal[3 * cell] > 0 ? 1 : -1;
    int y = band.normal[3 * cell + 1] > 0 ? 1 : -1;
    int z = band.normal[3 * cell + 2] > 0 ? 1 : -1;
    if (tiles.get(i - x, j - y, k - z) >= 0.5 && tiles.get(i + x, j + y, k + z) < 0.5) {
      return fraction;
    }
    if (pieces.isUnresolved(band.piece[cell]) || driven.test(cell)) {
      return fraction;
    }
    int wall = -1;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      wall = band.neighbor[6 * cell + face] == Band.SOLID ? face : wall;
    }
    int rx = reach(0, wall, major);
    int ry = reach(1, wall, major);
    int rz = band.dimensions == 2 ? 0 : reach(2, wall, major);
    double largestMinor = 0;
    double sumMinor = 0;
    for (z = k - rz; z <= k + rz; z++) {
      for (y = j - ry; y <= j + ry; y++) {
        for (x = i - rx; x <= i + rx; x++) {
          double minor = Math.abs(tiles.get(x, y, z) - major);
          largestMinor = Math.max(largestMinor, minor);
          sumMinor += minor;
        }
      }
    }
    double meanMinor = sumMinor / ((2 * rx + 1) * (2 * ry + 1) * (2 * rz + 1));
    if (largestMinor < 0.5 && meanMinor < faint) {
      return major;
    }
    boolean speck = wall < 0 && meanMinor > 1 - SPECK;

    return speck ? 1 - major : fraction;
  }

  private int reach(int axis, int wall, double major) {
    return wall < 0 || axis == Face.axis(wall) ? 1 : wedgeReaches[2 * wall + (int) major];
  }
}
