package vvof.solver.internal.measure;

import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;

/** Integrals of 1, κ and κ² over some cells of a reconstructed band. */
public final class SurfaceSums {
  private double area;
  private double first;
  private double second;

  /** Over the whole band, given its cells' areas. */
  public static SurfaceSums of(Band band, double[] areas) {
    SurfaceSums total = new SurfaceSums();
    for (int from = Band.FIRST; from < band.end; from += Band.CHUNK) {
      total.add(of(band, areas, from, Math.min(band.end, from + Band.CHUNK)));
    }
    return total;
  }

  private static SurfaceSums of(Band band, double[] areas, int from, int to) {
    SurfaceSums sums = new SurfaceSums();
    for (int cell = from; cell < to; cell++) {
      sums.add(areas[cell], band.curvature[cell]);
    }
    return sums;
  }

  public void add(SurfaceSums other) {
    area += other.area;
    first += other.first;
    second += other.second;
  }

  void add(Band band, int cell) {
    add(CellAreas.area(band, cell), band.curvature[cell]);
  }

  /** Adds a part of the surface, in cells. */
  public void add(double part, double curvature) {
    area += part;
    first += part * curvature;
    second += part * curvature * curvature;
  }

  /** A length for the surface's size, in cells: the diameter of a circle or sphere like it. */
  public double diameter(Domain domain) {
    return diameter(domain, area);
  }

  /** The same for a sum of {@link CellAreas#area}. */
  public static double diameter(Domain domain, double area) {
    return domain.isAxisymmetric()
        ? Math.sqrt(2 * area)
        : domain.dimensions() == 2 ? area / Math.PI : Math.sqrt(area / Math.PI);
  }

  public double area(Domain domain) {
    return area * domain.unitVolume() / domain.spacing();
  }

  public double meanCurvature(Domain domain) {
    return area > 0 ? first / area / domain.spacing() : 0;
  }

  /** The standard deviation of the curvature. */
  public double curvatureSpread(Domain domain) {
    double mean = first / area;
    return area > 0 ? Math.sqrt(Math.max(0, second / area - mean * mean)) / domain.spacing() : 0;
  }
}
