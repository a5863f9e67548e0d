package vvof.solver.internal.doubt;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.step.Body;

/**
 * Notes a surface that ends about a cell from a plain wall, facing it. The gap to its mirror image
 * is then lost in the heights, which can hold it off the wall against a weak force.
 */
public final class GrazeWatch implements Watch {
  /** The cosine of the angle between the surface's normal and the wall's. A contact has 0. */
  private static final double FACING = 0.9;

  /** In cells. What first enters the last layer is already held. */
  private static final double GAP = 1.15;

  private final Body body;

  public GrazeWatch(Body body) {
    this.body = body;
  }

  @Override
  public void observe(double time) {}

  @Override
  public void reportDoubts(Listener listener) {
    Band band = body.surface().curved().band;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        if (isBesideWall(band, cell, face)
            && Face.sign(face) * band.normal[3 * cell + Face.axis(face)] > FACING) {
          listener.doubt(
              "grazing",
              "the surface ends about a cell from a plain wall near "
                  + band.describe(cell)
                  + ", where the grid may keep it from touching and spreading; start it in contact, or use more cells");
          return;
        }
      }
    }
  }

  private static boolean isBesideWall(Band band, int cell, int face) {
    Wall wall = band.domain.wall(face);
    int position = band.index[3 * cell + Face.axis(face)];
    return !wall.isSolid()
        && !wall.isPeriodic()
        && Math.abs(position - band.domain.layerAt(face)) + 1 - band.fraction[cell] < GAP;
  }
}
