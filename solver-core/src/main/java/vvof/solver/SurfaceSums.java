package vvof.solver;

/** Integrals of 1, κ and κ² over some cells of a reconstructed band. */
final class SurfaceSums {
  private double area;
  private double first;
  private double second;

  static SurfaceSums of(Band band, Workers workers) {
    SurfaceSums[] chunks = new SurfaceSums[(band.size() + Band.CHUNK - 1) / Band.CHUNK];
    workers.run(
        Band.FIRST,
        band.end,
        Band.CHUNK,
        (worker, from, to) -> {
          SurfaceSums sums = new SurfaceSums();
          for (int cell = from; cell < to; cell++) {
            sums.add(band, cell);
          }
          chunks[(from - Band.FIRST) / Band.CHUNK] = sums;
        });
    SurfaceSums total = new SurfaceSums();
    for (SurfaceSums chunk : chunks) {
      total.area += chunk.area;
      total.first += chunk.first;
      total.second += chunk.second;
    }
    return total;
  }

  void add(Band band, int cell) {
    double part = CellAreas.area(band, cell);
    area += part;
    first += part * band.curvature[cell];
    second += part * band.curvature[cell] * band.curvature[cell];
  }

  /** A length for the surface's size, in cells: the diameter of a circle or sphere like it. */
  double diameter(Grid grid) {
    return grid.isAxisymmetric()
        ? Math.sqrt(2 * area)
        : grid.dimensions() == 2 ? area / Math.PI : Math.sqrt(area / Math.PI);
  }

  Piece toPiece(Grid grid, double volume) {
    double h = grid.spacing();
    double mean = area > 0 ? first / area : 0;
    double variance = area > 0 ? Math.max(0, second / area - mean * mean) : 0;
    return new Piece(volume, area * grid.unitVolume() / h, mean / h, Math.sqrt(variance) / h);
  }
}
