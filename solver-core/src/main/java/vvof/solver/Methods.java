package vvof.solver;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.reconstruction.Stencil;
import vvof.solver.internal.speed.FalseGain;
import vvof.solver.internal.step.StepSize;

/** Which of the optional methods suit a motion, for an {@link Assembly} to build. */
record Methods(Domain domain, Motion motion, Scheme scheme) {
  /** The samples that a step of surface diffusion alone may span: a fortieth of a run. */
  private static final double DIFFUSION_SPAN = 5;

  /**
   * The same for plain curvature flow, but only up to the explicit steps that err less than the
   * grid.
   */
  private static final double PLAIN_SPAN = 4;

  private static final double PLAIN_STEPS = 7;

  /** The correction is that of a moving surface, so a rest under forces is better without it. */
  boolean isWide() {
    return scheme.curvature == Scheme.Curvature.WIDE
        && motion.mobility > 0
        && motion.forces.isEmpty()
        && motion.laws.isNone()
        && !domain.isPlanar();
  }

  Stencil stencil() {
    if (scheme.normals == Scheme.Normals.YOUNGS) {
      return Stencil.YOUNGS;
    }
    return isWide() ? Stencil.WIDE : Stencil.LOCAL;
  }

  boolean isSplit() {
    return scheme.advection != Scheme.Advection.NON_SPLIT;
  }

  boolean isSemiImplicit() {
    return motion.laws.diffuses()
        || (scheme.stepping == Scheme.Stepping.SEMI_IMPLICIT
            && scheme.method == Scheme.Method.VOF
            && motion.mobility > 0);
  }

  boolean onlyDiffuses() {
    return motion.laws.diffuses() && motion.mobility == 0 && motion.speed.isEmpty();
  }

  /**
   * Whether semi-implicit steps lose their {@link FalseGain}. A multiplier takes that off by
   * itself, and a wall's true gain would hide it.
   */
  boolean isSecondOrder() {
    return isWide()
        && isSemiImplicit()
        && motion.conservation == Conservation.NONE
        && !domain.hasWall(Wall::isSolid);
  }

  boolean takesLongSteps() {
    return isSecondOrder() && motion.isPlainCurvatureFlow();
  }

  /**
   * The time of a capillary run means nothing, so its descent may be hastened where that is costly.
   */
  boolean mayHasten() {
    return motion.forces.isPresent() && isSemiImplicit() && domain.dimensions() == 3;
  }

  /** A rim is pinned where the run's own grid has it. */
  boolean mayLeap() {
    return mayHasten() && scheme.isStandard() && movesByItself() && !domain.hasWall(Wall::isPinned);
  }

  private boolean movesByItself() {
    return motion.speed.isEmpty() && motion.flow.isEmpty();
  }

  /**
   * @param stable the longest explicit step
   */
  StepSize stepSize(Band band, double stable, StepSize.Bounds bounds) {
    boolean curvatureAlone =
        motion.mobility > 0
            && motion.forces.isEmpty()
            && !motion.laws.diffuses()
            && movesByItself();
    StepSize size = new StepSize(band, stable, curvatureAlone, !isSemiImplicit(), bounds);
    if (motion.laws.diffuses() && movesByItself()) {
      size.allowSpan(DIFFUSION_SPAN, Double.POSITIVE_INFINITY);
    } else if (takesLongSteps()) {
      size.allowSpan(PLAIN_SPAN, PLAIN_STEPS * stable);
    }
    return size;
  }
}
