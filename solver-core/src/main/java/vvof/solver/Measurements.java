package vvof.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Measures of the body at one time. In 2D, volume is the area and area is the perimeter. */
public final class Measurements {
  private final Piece whole;
  private final int components;
  private final OptionalDouble pressure;
  private final Optional<Energy> energy;
  private final List<SolidLoad> solids;

  Measurements(
      Piece whole,
      int components,
      OptionalDouble pressure,
      Optional<Energy> energy,
      List<SolidLoad> solids) {
    this.solids = solids;
    this.whole = whole;
    this.components = components;
    this.pressure = pressure;
    this.energy = energy;
  }

  /** The body's volume. */
  public double volume() {
    return whole.volume();
  }

  /** The area of the free surface, without the wetted walls. */
  public double area() {
    return whole.area();
  }

  /** The number of connected pieces. */
  public int components() {
    return components;
  }

  /** The area-weighted mean of the sum of the principal curvatures; 0 without an interface. */
  public double meanCurvature() {
    return whole.meanCurvature();
  }

  /** The area-weighted standard deviation of that sum. */
  public double curvatureSpread() {
    return whole.curvatureSpread();
  }

  /** In capillary motion, the body's pressure less the surroundings', at the coordinates' zero. */
  public OptionalDouble pressure() {
    return pressure;
  }

  /** The energy, in capillary motion, surface diffusion or with an anisotropy. */
  public Optional<Energy> energy() {
    return energy;
  }

  /** The wetted area and the force of each solid, in their order. */
  public List<SolidLoad> solids() {
    return solids;
  }
}
