package vvof.solver.internal.band;

import vvof.geometry.UnitCube;
import vvof.geometry.UnitRing;
import vvof.solver.internal.grid.Face;

/** The piecewise linear interface (PLIC): in each cell, the plane with its normal and fraction. */
public final class Planes {
  private Planes() {}

  /** The offset of the cell's plane from its centre, for a given fraction. */
  public static double offset(Band band, int cell, double fraction) {
    double[] n = band.normal;
    return band.domain.isAxisymmetric()
        ? UnitRing.offset(n[3 * cell], n[3 * cell + 1], fraction, band.metric(cell))
        : UnitCube.offset(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2], fraction);
  }

  /**
   * The body's share of the slab next to a face that a Courant number {@code width} sweeps. A
   * negative width takes the slab beyond the face.
   */
  public static double slabFraction(Band band, int cell, double offset, int face, double width) {
    int axis = Face.axis(face);
    double side = Face.sign(face);
    double nx = band.normal[3 * cell];
    double ny = band.normal[3 * cell + 1];
    double nz = band.normal[3 * cell + 2];
    if (band.domain.isAxisymmetric()) {
      return ringSlabFraction(nx, ny, offset, band.metric(cell), axis, side, width);
    }
    double along = band.normal[3 * cell + axis];
    return UnitCube.fraction(
        along * width,
        axis == 0 ? ny : nx,
        axis == 2 ? ny : nz,
        offset - along * side * 0.5 * (1 - width));
  }

  /** The part of a face that the cell's own plane wets. */
  public static double faceFraction(Band band, int cell, int face) {
    double fraction = band.fraction[cell];
    return fraction == 1 ? 1 : slabFraction(band, cell, offset(band, cell, fraction), face, 0);
  }

  private static double ringSlabFraction(
      double nx, double ny, double offset, double radius, int axis, double side, double width) {
    if (axis == 1) {
      return UnitRing.fraction(nx, ny * width, offset - ny * side * 0.5 * (1 - width), radius);
    }
    // The ring of thickness w inside the face at r holds r × width: r w ∓ w²/2 = r × width.
    double r = radius + 0.5 * side;
    double w = r == 0 ? 0 : 2 * width / (1 + Math.sqrt(Math.max(0, 1 - 2 * side * width / r)));
    double center = side * 0.5 * (1 - w);
    double slabRadius = w == 0 ? Double.POSITIVE_INFINITY : (radius + center) / Math.abs(w);
    return UnitRing.fraction(nx * Math.abs(w), ny, offset - nx * center, slabRadius);
  }
}
