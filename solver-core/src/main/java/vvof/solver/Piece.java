package vvof.solver;

import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.measure.SurfaceSums;

/**
 * Measures of one connected piece.
 *
 * @param meanCurvature the area-weighted mean of the sum of the principal curvatures
 * @param curvatureSpread the area-weighted standard deviation of that sum
 */
public record Piece(double volume, double area, double meanCurvature, double curvatureSpread) {
  static Piece of(Domain domain, double volume, SurfaceSums sums) {
    return new Piece(
        volume, sums.area(domain), sums.meanCurvature(domain), sums.curvatureSpread(domain));
  }
}
