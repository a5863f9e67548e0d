package vvof.solver.internal.step;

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
    int wallAxis = -1;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      wallAxis = band.neighbor[6 * cell + face] == Band.SOLID ? Face.axis(face) : wallAxis;
    }
    int rx = reach(0, wallAxis);
    int ry = reach(1, wallAxis);
    int rz = band.dimensions == 2 ? 0 : reach(2, wallAxis);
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
    boolean speck = wallAxis < 0 && meanMinor > 1 - SPECK;

    return speck ? 1 - major : fraction;
  }

  private static int reach(int axis, int wallAxis) {
    return wallAxis < 0 || axis == wallAxis ? 1 : WEDGE_REACH;
  }
}
