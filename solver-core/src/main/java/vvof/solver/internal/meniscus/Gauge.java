package vvof.solver.internal.meniscus;

import vvof.solver.internal.crystal.Divergence;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.fit.Quadric;

/**
 * The curvature that drives one point of the surface: that of a free quadric through the fragments
 * around, plus the {@link LineForce}, plus a pull on the point towards the quadric. It gives way to
 * the {@link BallAverage} as far as the fit is in doubt. One for each thread.
 */
final class Gauge {
  /** The curvature for each cell that a fragment lies outside the fit. It flattens zigzags. */
  static final double RESTORING = 2;

  /** The doubt rises from 0 to 1 as each of these, in cells, is passed and then doubled. */
  private static final double MISFIT = 0.03;

  private static final double OUTSIDE = 0.1;

  /** A surface leans further to one side than this only at a contact line, or at a loose end. */
  private static final double LEAN = 0.2;

  private static final double LEAN_AT_LINE = 0.8;

  /** The variance across a strip about a cell wide, which fixes no curvature. */
  private static final double NARROW = 0.05;

  /** Keeps n_r / r finite on the axis. */
  private static final double LEAST_RADIUS = 0.1;

  /** No fit is believed that bends more than a circle one cell across. */
  private static final double SHARPEST = 2;

  /** A fit's error in the curvature for a unit of its Laplacian, from the kernel's moments. */
  private static final double FIT_BIAS = 0.22;

  private static final double[] OUTWARD = {1, 0, 0};

  final Neighbors neighbors;
  final LineForce line;

  /** The fit, about the origin. */
  final double[] coefficients = new double[Quadric.EXPANDED];

  /** The nearest point of the fit, from the origin, and the unit normal there. */
  final double[] foot = new double[3];

  final double[] normal = new double[3];

  /** From 0 where the fit is used alone to 1 where the ball is. */
  double doubt;

  /** The curvature of the surface itself, and that with the lines' pull. */
  double curvature;

  double driving;

  /** How far the point lies outside the fit, as far as that is believed. */
  double outside;

  private final Fragments all;
  private final LocalSurface surface = new LocalSurface().view(coefficients, 0);
  private final BallAverage ball;
  private final double[] position = new double[3];

  Gauge(Fragments all) {
    this.all = all;
    neighbors = new Neighbors(all);
    line = new LineForce(all, neighbors, surface);
    ball = new BallAverage(all);
  }

  /**
   * Reads the surface at a point, given from the centre of a cell.
   *
   * @param fragment the one that has this centroid, or {@link Fragments#NONE}
   * @param side 0 for a fragment; 1 at the corner of an empty cell and -1 at that of a full one
   */
  void read(int[] cell, double[] origin, double[] guess, int fragment, int side) {
    for (int axis = 0; axis < 3; axis++) {
      position[axis] = cell[axis] + 0.5 + origin[axis];
    }
    neighbors.gather(cell, origin, guess);
    neighbors.fit(guess, coefficients);
    double slope = surface.normal(0, 0, 0, normal);
    double height = Vectors.clamp(coefficients[0] / slope, -1, 1);
    for (int axis = 0; axis < 3; axis++) {
      foot[axis] = -height * normal[axis];
    }
    outside =
        height + (fragment == Fragments.NONE ? 0 : surface.over(all.spread, 9 * fragment) / slope);
    slope = surface.normal(foot[0], foot[1], foot[2], normal);
    curvature = (surface.trace() - surface.form(normal[0], normal[1], normal[2])) / slope;
    curvature = Vectors.clamp(curvature - bias(curvature), -SHARPEST, SHARPEST);
    line.find(cell, position, foot, normal);
    doubt = neighbors.count == 0 || line.isBuried ? 1 : doubt(side);
    Divergence crystal = line.crystal;
    driving = (crystal == null ? curvature : crystal.ofQuadric(coefficients, 0)) + line.curvature;
    if (doubt > 0) {
      blend(cell, origin, guess);
    }
    if (all.domain.isAxisymmetric()) {
      double radius = Math.max(all.domain.metric(position[0] + foot[0]), LEAST_RADIUS);
      curvature += normal[0] / radius;
      driving += (crystal == null ? normal[0] : crystal.along(normal, OUTWARD)) / radius;
    }
  }

  /**
   * What a fit adds to the curvature H of a surface on which H is level. With S = Σκᵢ², the
   * quadric's own H has the Laplacian -H (S - H²) (S - H² / 2) / S: 0 on spheres and cylinders.
   */
  private double bias(double mean) {
    double squares = neighbors.bending();
    double excess = squares - mean * mean;
    return squares > 0 && squares < 1
        ? FIT_BIAS * mean * excess * (1 - 0.5 * mean * mean / squares)
        : 0;
  }

  /** Writes a normal that needs no others to be found. */
  void roughNormal(int[] cell, double[] origin, double[] normals, int at) {
    ball.find(cell, origin, 0);
    ball.normal[0] = Frames.length(ball.normal) > 0.5 ? ball.normal[0] : 1;
    System.arraycopy(ball.normal, 0, normals, at, 3);
  }

  private double doubt(int side) {
    double narrow = 2 - neighbors.sums.narrowestVariance(all.domain.dimensions()) / NARROW;
    double misfit = neighbors.misfit() / MISFIT - 1;
    double apart = (side == 0 ? Math.abs(outside) : -side * outside) / OUTSIDE - 1;
    double loose = (neighbors.sums.lean() - LEAN_AT_LINE * line.nearness) / LEAN - 1;
    return Vectors.clamp(Math.max(Math.max(narrow, misfit), Math.max(apart, loose)), 0, 1);
  }

  private void blend(int[] cell, double[] origin, double[] guess) {
    ball.find(cell, origin, neighbors.mean(all.memory, Fragments.MEMORY, Fragments.LEVEL));
    curvature += doubt * (ball.curvature - curvature);
    driving += doubt * (ball.curvature - driving);
    outside *= 1 - doubt;
    for (int axis = 0; axis < 3; axis++) {
      foot[axis] *= 1 - doubt;
      normal[axis] += doubt * (ball.normal[axis] - normal[axis]);
    }
    if (Vectors.normalize(normal) == Frames.NO_LENGTH) {
      System.arraycopy(guess, 0, normal, 0, 3);
    }
  }
}
