package vvof.solver.internal.front;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;

/** Tells the cells in which the sweeps with V n go wrong. They do well on corners that open out. */
final class Roughness {
  /** Σκᵢ² h² of a radius of about 1.5 cells. What bends more, and closes, is a corner. */
  private static final double CORNER = 0.4;

  /** Normals whose product is below this belong to two fronts. A box's corner has 0. */
  private static final double OPPOSED = -0.3;

  private final BandIndex cells;
  private final Band band;

  Roughness(BandIndex cells) {
    this.cells = cells;
    band = cells.band;
  }

  boolean isRough(int cell, double speed) {
    boolean closes = band.bending[cell] > CORNER && band.curvature[cell] * speed < 0;
    return closes
        || facesWall(cell)
        || (!band.hasHeights[cell] && (isRidge(cell) || facesAnotherFront(cell)));
  }

  /** Whether the fraction has a peak or a trough here along the normal, or along every axis. */
  private boolean isRidge(int cell) {
    double own = band.fraction[cell];
    double steepest = 0;
    double ridge = 0;
    for (int face = 0; face < 2 * band.dimensions; face += 2) {
      double low = band.fractionAcross(cell, face) - own;
      double high = band.fractionAcross(cell, face + 1) - own;
      steepest = Math.max(steepest, Math.abs(high - low));
      ridge = Math.max(ridge, low * high > 0 ? Math.abs(low + high) : 0);
    }
    return ridge > 0.5 * steepest;
  }

  /** A wall closes a gap as the front's mirror image would. */
  private boolean facesWall(int cell) {
    int axis = band.dominantAxis(cell);
    double across = band.normal[3 * cell + axis];
    boolean beside =
        isWall(band.neighbor[6 * cell + 2 * axis])
            || isWall(band.neighbor[6 * cell + 2 * axis + 1]);
    return beside && 1 - 2 * across * across < OPPOSED;
  }

  private static boolean isWall(int entry) {
    return entry == Band.WALL || entry == Band.SOLID;
  }

  private boolean facesAnotherFront(int cell) {
    double[] n = band.normal;
    for (int near = 0; near < cells.blockSize(); near++) {
      int other = cells.inBlock(cell, near);
      if (other >= Band.FIRST
          && n[3 * cell] * n[3 * other]
                  + n[3 * cell + 1] * n[3 * other + 1]
                  + n[3 * cell + 2] * n[3 * other + 2]
              < OPPOSED) {
        return true;
      }
    }
    return false;
  }
}
