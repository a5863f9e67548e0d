package vvof.solver.internal.coarse;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.step.Body;

/** Whether a grid holds a surface so well that it goes the way that it would on a finer one. */
final class Clearance {
  /** The most Σ κᵢ² at the start of a leap, in coarse cells: that of a ball of radius 6. */
  private static final double MOST_BENDING = 2.0 / 36;

  /** The largest share of the cells that may be beside walls, and have no heights. */
  private static final double MOST_FITS = 0.4;

  /**
   * A surface near a wall that meets it at less than this, in degrees, may be closing a gap or a
   * film.
   */
  private static final double SHALLOW = 35;

  /** But it may be shallower than the wall's own angle by this part. */
  private static final double LEEWAY = 0.5;

  /** In cells: how near a wall is near. */
  private static final int REACH = 3;

  /** The layers beside a wall in which a gap to it is about to close. */
  private static final int GAP = 2;

  private Clearance() {}

  /** The largest power of two, up to a bound, by which the cells could be larger; or 1. */
  static int largestFactor(Body body, int bound) {
    Band band = body.surface().curved().band;
    double bending = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      if (!band.isNearSolid(cell)) {
        bending = Math.max(bending, isSingle(body, cell) ? band.bending[cell] : 1);
      }
    }
    int factor = bound;
    while (factor > 1
        && (bending * factor * factor > MOST_BENDING
            || body.surface().fits() * factor > MOST_FITS * band.size()
            || !fitsBox(band.domain, factor))) {
      factor /= 2;
    }
    return factor;
  }

  private static boolean fitsBox(Domain domain, int factor) {
    return domain
        .faces(wall -> true)
        .allMatch(
            face ->
                domain.cells(Face.axis(face)) >= 2 * REACH * factor
                    && !(domain.wall(face).isPeriodic() && isMoved(domain, face, factor)));
  }

  /** Whether rounding the count of cells up moves a side of the box. */
  private static boolean isMoved(Domain fine, int face, int factor) {
    return Face.sign(face) > 0 && fine.cells(Face.axis(face)) % factor != 0;
  }

  /** Whether a coarse surface is about to touch nothing, and to part nowhere. */
  static boolean isClear(Body coarse, Domain fine, int factor) {
    Band band = coarse.surface().curved().band;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      if (!band.isNearSolid(cell) && !isSingle(coarse, cell)) {
        return false;
      }
    }
    return band.size() > 0
        && coarse.surface().fits() <= MOST_FITS * band.size()
        && fine.faces(wall -> !wall.isPeriodic())
            .allMatch(face -> isClearOf(band, face, isMoved(fine, face, factor)));
  }

  /**
   * Whether a cell has whole cells of the body behind it and none before it, as complete heights
   * show.
   */
  private static boolean isSingle(Body body, int cell) {
    Band band = body.band();
    for (int distance = 2; !band.hasHeights[cell] && distance <= REACH; distance++) {
      if (fractionAlong(body, cell, distance) > 0 || fractionAlong(body, cell, -distance) < 1) {
        return false;
      }
    }
    return true;
  }

  private static double fractionAlong(Body body, int cell, int distance) {
    Band band = body.band();
    int[] index = new int[3];
    Arrays.setAll(
        index,
        axis ->
            (int) Math.floor(band.position(cell, axis) + distance * band.normal[3 * cell + axis]));
    return body.cells().tiles.get(index[0], index[1], index[2]);
  }

  private static boolean isClearOf(Band band, int face, boolean moved) {
    int axis = Face.axis(face);
    int layer = band.domain.layerAt(face);
    double angle = band.domain.wall(face).angle().orElse(90);
    double most = Math.cos(Math.toRadians(Math.min(SHALLOW, (1 - LEEWAY) * angle)));
    double least = -Math.cos(Math.toRadians(Math.min(SHALLOW, (1 - LEEWAY) * (180 - angle))));
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double cosine = -Face.sign(face) * band.normal[3 * cell + axis];
      if (Math.abs(band.index[3 * cell + axis] - layer) < (moved ? REACH : GAP)
          && (moved || cosine > most || cosine < least)) {
        return false;
      }
    }
    return true;
  }
}
