package vvof.solver;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How far a {@link Drainage} has come. Its parts are those of the pores' volume.
 *
 * @param points the states of rest so far, in order
 * @param breakthroughPressure where the surroundings first reach the outlet, to 1%
 * @param pressure the one that is held now, which may be a trial between two listed ones
 * @param saturation the body's part now
 * @param trapped the part that now holds body cut off from the outlet
 */
public record DrainageCurve(
    List<Point> points,
    OptionalDouble breakthroughPressure,
    double poreVolume,
    double pressure,
    double saturation,
    double trapped) {
  /**
   * The state at rest under one pressure.
   *
   * @param trappedSurroundings the part that holds surroundings cut off from the inlet
   * @param area that of the menisci
   * @param wettedArea that of the solids
   * @param time the simulation's, which names the snapshot
   */
  public record Point(
      double pressure,
      double saturation,
      double trapped,
      double trappedSurroundings,
      double area,
      double wettedArea,
      double time) {}
}
