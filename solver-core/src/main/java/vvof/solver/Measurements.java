package vvof.solver;

/** Measures of the body at one time. In 2D, volume is the area and area is the perimeter. */
public final class Measurements {
  private final double volume;
  private final double area;
  private final int components;
  private final double meanCurvature;

  Measurements(Band band, double volume, int components) {
    this.volume = volume;
    this.components = components;

    double sum = 0;
    double curvature = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double part = CellAreas.area(band, cell);
      sum += part;
      curvature += part * band.curvature[cell];
    }
    double h = band.grid.spacing();
    area = sum * band.grid.unitVolume() / h;
    meanCurvature = sum > 0 ? curvature / (sum * h) : 0;
  }

  /** The body's volume. */
  public double volume() {
    return volume;
  }

  /** The area of the free surface, without the wetted walls. */
  public double area() {
    return area;
  }

  /** The number of connected pieces. */
  public int components() {
    return components;
  }

  /** The area-weighted mean of the sum of the principal curvatures; 0 without an interface. */
  public double meanCurvature() {
    return meanCurvature;
  }
}
