package vvof.solver;

import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;

/** Refuses the schemes and laws that do not go with a grid or with each other. */
final class Combinations {
  private Combinations() {}

  /** Refuses the settings that cannot work together. */
  static void check(FractionField field, Motion motion, Scheme scheme) {
    Domain domain = field.grid().domain;
    motion.fluid.ifPresent(given -> given.check(field, motion, scheme));
    if (scheme.method != Scheme.Method.VOF
        && !(motion.isPlainCurvatureFlow()
            && domain.isPlanar()
            && !domain.hasWall(Wall::isSolid))) {
      throw new IllegalArgumentException(
          "the level-set method does only plain curvature flow, on a planar 2D grid with mirror"
              + " walls or periodic ends");
    }
    motion.laws.check(domain, motion, scheme);
    if (scheme.advection == Scheme.Advection.MOMENTS
        && (motion.hasNormalPart()
            || motion.flow.isEmpty()
            || !domain.isPlanar()
            || domain.hasWall(Wall::isSolid))) {
      throw new IllegalArgumentException(
          "advection by moments does only a prescribed flow, with no curvature, speed or held volume,"
              + " on a planar 2D grid with mirror walls or periodic ends");
    }
    if (domain.isAxisymmetric() && motion.forces.filter(f -> f.weightAlong(0) != 0).isPresent()) {
      throw new IllegalArgumentException(
          "on an axisymmetric grid, gravity must be along the axis, y");
    }
  }
}
