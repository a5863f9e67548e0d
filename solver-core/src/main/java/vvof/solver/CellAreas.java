package vvof.solver;

/**
 * Each band cell's part of the interface's area, -n·∇c summed over its faces, in cells. With the
 * dilatation coefficient as c, this is exactly the volume that a unit of the cell's normal speed
 * adds in a step. With c = C it sums to the true area at second order, and exactly for a plane.
 */
final class CellAreas {
  private CellAreas() {}

  /** The margin is that of {@link WeymouthYue#coefficient}; 0 gives c = C. */
  static double of(Band band, int cell, double margin) {
    double own = WeymouthYue.coefficient(band.fraction[cell], margin);
    double area = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      double outward = (2 * (face & 1) - 1) * band.normal[3 * cell + (face >> 1)];
      area += outward * drop(band, cell, face, own, margin);
    }
    return area * band.metric(cell);
  }

  /** The volume that the background velocities in {@link Band#courant} add per unit of time. */
  static double flowGain(Band band, int cell, double margin) {
    double own = WeymouthYue.coefficient(band.fraction[cell], margin);
    double gain = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      double outward = (2 * (face & 1) - 1) * band.courant[6 * cell + face];
      gain += outward * drop(band, cell, face, own, margin);
    }
    return gain * band.metric(cell);
  }

  /** The cell's share of the fall of c across a face. */
  private static double drop(Band band, int cell, int face, double own, double margin) {
    int across = band.neighbor[6 * cell + face];
    double beyond =
        across == Band.SOLID
            ? Planes.slabFraction(
                band, cell, Planes.offset(band, cell, band.fraction[cell]), face, 0)
            : WeymouthYue.coefficient(band.fraction[across], margin);
    return FaceVelocities.share(across) * band.faceRatio(cell, face) * (own - beyond);
  }
}
