package vvof.solver;

/** Energy, pressure and wetted walls of a body whose band is reconstructed. */
final class CapillaryMeasures {
  private CapillaryMeasures() {}

  static Energy energy(BandIndex cells, Capillary forces, double area, double time) {
    Band band = cells.band;
    Grid grid = band.grid;
    double wall = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      Boundary boundary = grid.boundary(face);
      if (boundary.isSolid() && !boundary.isPinned()) {
        wall -= Math.cos(Math.toRadians(boundary.angle().orElseThrow())) * wettedArea(cells, face);
      }
    }
    double[] sums = new double[2];
    Addressing.CellVisitor add =
        (i, j, k) -> {
          int cell = cells.entry(i, j, k);
          double fraction = band.fraction[cell];
          if (fraction > 0) {
            // The centroid of a partly filled cell lies about (1 - C) / 2 behind its centre.
            double back = 0.5 * (1 - fraction);
            double x = grid.coordinate(0, i + 0.5 - back * band.normal[3 * cell]);
            double y = grid.coordinate(1, j + 0.5 - back * band.normal[3 * cell + 1]);
            double z = grid.coordinate(2, k + 0.5 - back * band.normal[3 * cell + 2]);
            double volume = fraction * grid.metric(i + 0.5);
            sums[0] += volume * forces.potential(x, y, z);
            sums[1] += volume * forces.outsidePressure(x, y, z, time);
          }
        };
    cells.tiles.wetTiles().forEach(tile -> cells.tiles.addressing.forEachCell(tile, add));
    double sigma = forces.surfaceTension;
    return new Energy(
        sigma * area, sigma * wall, sums[0] * grid.unitVolume(), sums[1] * grid.unitVolume());
  }

  /** p₀ = σ κ - ρ g·x + p(x), as its mean over the surface. */
  static double pressure(Band band, Capillary forces, double time) {
    Grid grid = band.grid;
    double area = 0;
    double sum = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double part = CellAreas.area(band, cell);
      double speed =
          forces.speed(
              grid.coordinate(0, band.position(cell, 0)),
              grid.coordinate(1, band.position(cell, 1)),
              grid.coordinate(2, band.position(cell, 2)),
              time);
      area += part;
      sum += part * (band.curvature[cell] / grid.spacing() - speed);
    }
    return area > 0 ? forces.surfaceTension * sum / area : 0;
  }

  /** The area of a wall that the body covers. */
  static double wettedArea(BandIndex cells, int face) {
    Band band = cells.band;
    Grid grid = band.grid;
    Addressing addressing = cells.tiles.addressing;
    int axis = face / 2;
    int layer = (face & 1) * (grid.cells(axis) - 1);
    double[] sum = {0};
    Addressing.CellVisitor add =
        (i, j, k) -> {
          if ((axis == 0 ? i : axis == 1 ? j : k) == layer) {
            int cell = cells.entry(i, j, k);
            double wet =
                cell < Band.FIRST ? band.fraction[cell] : Planes.faceFraction(band, cell, face);
            sum[0] += wet * grid.metric(i + (axis == 0 ? face : 0.5));
          }
        };
    cells
        .tiles
        .wetTiles()
        .filter(tile -> addressing.start(tile, axis) <= layer && layer < addressing.end(tile, axis))
        .forEach(tile -> addressing.forEachCell(tile, add));
    return sum[0] * grid.unitVolume() / grid.spacing();
  }
}
