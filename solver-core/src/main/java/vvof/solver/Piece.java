package vvof.solver;

/**
 * Measures of one connected piece.
 *
 * @param meanCurvature the area-weighted mean of the sum of the principal curvatures
 * @param curvatureSpread the area-weighted standard deviation of that sum
 */
public record Piece(double volume, double area, double meanCurvature, double curvatureSpread) {}
