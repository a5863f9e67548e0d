package vvof.solver.internal.advection;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.grid.Face;

/**
 * The volume that face velocities u add in a step, -u·∇c summed over the faces and shared among the
 * band cells. With the dilatation coefficient as c this is exact. With c = C and u = n it is the
 * interface's area: to second order, and exactly for a plane.
 */
public final class CellAreas {
  private static final SweepRule UNROUNDED = new WeymouthYue(false);

  private CellAreas() {}

  /** The cell's part of the interface's area, in units of {@link Domain#unitVolume} / h. */
  public static double area(Band band, int cell) {
    return gain(band, cell, band.ones, UNROUNDED) * curvedScale(band, cell);
  }

  /**
   * What makes up for the shortfall of -n·∇C on a curved surface. The mean of two normals a cell
   * apart is short by (κh)²/8, and the averaging in C costs another (κh)²/24.
   */
  public static double curvedScale(Band band, int cell) {
    return 1 + Math.min(band.bending[cell], 1) / 6;
  }

  /** What the normal speeds add per unit of time. */
  public static double gain(Band band, int cell, double[] speeds, SweepRule rule) {
    double[] n = band.normal;
    double own = rule.dilatation(band.fraction[cell], band.fraction[cell]);
    boolean rings = band.domain.isAxisymmetric();
    double gain = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      int other = band.partner[6 * cell + face];
      int axis = Face.axis(face);
      if (other != Band.WALL) {
        double twice = speeds[cell] * n[3 * cell + axis] + speeds[other] * n[3 * other + axis];
        gain +=
            0.5
                * twice
                * drop(band, cell, face, own, rule)
                * (rings ? band.faceRatio(cell, face) : 1);
      }
    }
    return gain * band.metric(cell);
  }

  /** Writes the volume that the sweeps add for each unit of one cell's own speed. */
  public static void credit(Band band, double[] areas) {
    Arrays.fill(areas, 0, band.end, 0);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int other = band.partner[6 * cell + face];
        double half = other == Band.WALL ? 0 : 0.5 * weight(band, cell, face, UNROUNDED);
        areas[cell] += half * band.normal[3 * cell + Face.axis(face)];
        areas[other] += half * band.normal[3 * other + Face.axis(face)];
      }
    }
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      areas[cell] *= curvedScale(band, cell);
    }
  }

  /** What the background velocities in {@link Band#courant} add per unit of time. */
  public static double flowGain(Band band, int cell, SweepRule rule) {
    double gain = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      gain += band.courant[6 * cell + face] * weight(band, cell, face, rule);
    }
    return gain;
  }

  /** The cell's share of the fall of c along the axis at a face, times the face's metric. */
  private static double weight(Band band, int cell, int face, SweepRule rule) {
    double own = rule.dilatation(band.fraction[cell], band.fraction[cell]);
    return drop(band, cell, face, own, rule) * band.faceRatio(cell, face) * band.metric(cell);
  }

  private static double drop(Band band, int cell, int face, double own, SweepRule rule) {
    int across = band.across(cell, face);
    if (across >= Band.FIRST) {
      return Face.sign(face)
          * 0.5
          * (own - rule.dilatation(band.fraction[across], band.fraction[across]));
    }
    return Face.sign(face)
        * (own
            - (across == Band.SOLID
                ? Planes.faceFraction(band, cell, face)
                : band.fraction[across]));
  }

  /** A component of the cell's part of ∮ n dA. Over a closed surface these sum to 0 exactly. */
  public static double projected(Band band, int cell, int axis) {
    return weight(band, cell, 2 * axis, UNROUNDED) + weight(band, cell, 2 * axis + 1, UNROUNDED);
  }
}
