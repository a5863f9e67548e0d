package vvof.solver.internal.fluid;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.step.Tidying;

/**
 * A moving contact line leaves films on a wall that are far thinner than a cell. They have too
 * little volume to feel a force, but their area misleads the fit at the line. This finds them, and
 * gives their volume to the rest of the surface.
 */
final class Films implements Tidying.Cure {
  /** Beside the tip of a wedge of the angle θ lies at least tan θ / 2; this is most of that. */
  private static final double WEDGE = 0.4;

  private static final double THICKEST = 0.3;

  private final BandIndex cells;
  private final Band band;

  /** For each side, the most that a film's neighbours hold, of the body and of the surroundings. */
  private final double[] limits = new double[12];

  private double[] taken = {};

  Films(BandIndex cells) {
    this.cells = cells;
    band = cells.band;
    for (int side = 0; side < 6; side++) {
      Wall wall = band.domain.wall(side);
      double angle = Math.toRadians(wall.isPinned() ? 0 : wall.angle().orElse(0));
      limits[2 * side] = limit(angle);
      limits[2 * side + 1] = angle == 0 ? 0 : limit(Math.PI - angle);
    }
  }

  /** The most that a film's neighbours hold of a fluid with this contact angle, in radians. */
  private static double limit(double angle) {
    return angle < Math.PI / 2 ? Math.min(THICKEST, WEDGE * Math.tan(angle)) : THICKEST;
  }

  /** The same test among solids, on the volumes at the start of the step. */
  static boolean isFilm(Fragments all, int i, int j, int k, boolean ofBody, double[] angles) {
    Substrate substrate = all.substrate;
    double z = all.domain.dimensions() == 2 ? 0 : k + 0.5;
    if (substrate.distance(i + 0.5, j + 0.5, z) >= 1) {
      return false;
    }
    substrate.angles(substrate.nearestWall(i + 0.5, j + 0.5, z), i + 0.5, j + 0.5, z, angles);
    // A wall across the grid shares a wedge among more cells.
    double limit = 0.5 * limit(ofBody ? angles[1] : Math.PI - angles[0]);
    int layers = all.domain.dimensions() - 2;
    for (int n = 9 - 9 * layers; n < 18 + 9 * layers; n++) {
      long cell = all.tiles.addressing.key(i + n % 3 - 1, j + n / 3 % 3 - 1, k + n / 9 - 1);
      double volume = all.tiles.get(cell);
      if ((ofBody ? volume : substrate.solids.open(cell) - volume) >= limit) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double cured(int cell) {
    double fraction = band.fraction[cell];
    int major = fraction < 0.5 ? 0 : 1;
    double limit = 0;
    for (int side = 0; side < 2 * band.dimensions; side++) {
      boolean onWall = band.neighbor[6 * cell + side] == Band.SOLID;
      limit = onWall ? Math.max(limit, limits[2 * side + major]) : limit;
    }
    for (int n = 0; n < cells.blockSize() && limit > 0; n++) {
      limit = Math.abs(band.fraction[cells.inBlock(cell, n)] - major) < limit ? limit : 0;
    }
    if (limit == 0) {
      return fraction;
    }
    taken[cell] = (fraction - major) * band.metric(cell);
    return major;
  }

  /** Call when the sweeps have added all their cells. */
  void reserve() {
    taken = band.fit(taken, 1);
  }

  void repay() {
    double debt = 0;
    double room = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      debt += taken[cell];
      taken[cell] = 0;
      room += band.fraction[cell] * (1 - band.fraction[cell]) * band.metric(cell);
    }
    double part = debt == 0 || room == 0 ? 0 : Math.max(-0.5, Math.min(debt / room, 0.5));
    for (int cell = Band.FIRST; cell < band.end && part != 0; cell++) {
      cells.set(cell, band.fraction[cell] * (1 + part * (1 - band.fraction[cell])));
    }
  }
}
