package vvof.solver;

import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.speed.CurvatureTerm;

/**
 * The choice of numerical methods. {@link Stepping} and {@link Advection#MOMENTS} may serve a run
 * better; the other alternatives to the standard ones are less accurate, and are here for
 * comparison. Immutable.
 */
public final class Scheme {
  /** Where the normals of planes and velocities come from. */
  public enum Normals {
    HEIGHTS,
    YOUNGS
  }

  /** What curvature flow takes a cell's curvature from. */
  public enum Curvature {
    /**
     * Its own heights and its neighbours' curvatures, which takes off most of the h² error in 3D
     * and about an axis.
     */
    WIDE,
    /** Its own heights alone. */
    LOCAL
  }

  /** How the fractions are moved. */
  public enum Advection {
    WEYMOUTH_YUE,
    /** Lagrangian sweeps, which stay in bounds but do not keep the volume. */
    CIAM,
    /** ∂C/∂t = V |∇C| with no geometry, which smears the interface. */
    NON_SPLIT,
    /**
     * Weymouth–Yue sweeps with each cell's moments: slower and sharper, for a planar flow alone.
     */
    MOMENTS
  }

  /** How the multiplier that conserves volume is found. */
  public enum Multiplier {
    /** From the volume that the sweeps will really add. */
    EXACT,
    /** As the mean weighted by 4 C (1 - C). */
    DELTA,
    /** As the mean weighted by |∇C|. */
    GRADIENT
  }

  /** How curvature flow advances in time. */
  public enum Stepping {
    /** The step is bound by the square of the cell size. */
    EXPLICIT,
    /** The speed is smoothed along the interface, and an error estimate chooses the step. */
    SEMI_IMPLICIT;

    /** A 3D run of fewer explicit steps than this gains too little to change. */
    private static final double FEWEST_STEPS = 600;

    /** The same for plain curvature flow of a closed surface, which takes the longest steps. */
    private static final double FEWEST_PLAIN_STEPS = 250;

    /** In 2D explicit steps are cheap, and follow a smooth curve more closely. */
    private static final double FEWEST_STEPS_IN_2D = 50_000;

    /** The stepping that reaches the end of a run sooner at the same accuracy. */
    public static Stepping preferredFor(Grid grid, Motion motion, Schedule schedule) {
      if (motion.laws.diffuses()) {
        return SEMI_IMPLICIT;
      }
      if (motion.mobility == 0 || motion.flow.isPresent()) {
        return EXPLICIT;
      }
      double steps =
          schedule.end()
              / CurvatureTerm.stableStep(grid.domain, motion.mobility * motion.laws.stiffest());
      boolean plain =
          motion.isPlainCurvatureFlow()
              && motion.laws.isNone()
              && !grid.domain.hasWall(Wall::isSolid);
      boolean many =
          steps
              > (grid.dimensions() == 2
                  ? FEWEST_STEPS_IN_2D
                  : plain ? FEWEST_PLAIN_STEPS : FEWEST_STEPS);
      return many || schedule.stopsAtRest() ? SEMI_IMPLICIT : EXPLICIT;
    }
  }

  enum Method {
    VOF,
    LEVEL_SET,
    REGULARIZED_LEVEL_SET
  }

  final Normals normals;
  final Curvature curvature;
  final Advection advection;
  final Multiplier multiplier;
  final Stepping stepping;
  final Method method;
  final int reinitializationSteps;

  private Scheme(
      Normals normals,
      Curvature curvature,
      Advection advection,
      Multiplier multiplier,
      Stepping stepping,
      Method method,
      int reinitializationSteps) {
    this.normals = normals;
    this.curvature = curvature;
    this.advection = advection;
    this.multiplier = multiplier;
    this.stepping = stepping;
    this.method = method;
    this.reinitializationSteps = reinitializationSteps;
  }

  /** Volume of fluid with heights, Weymouth–Yue sweeps, the exact multiplier and explicit steps. */
  public static Scheme standard() {
    return new Scheme(
        Normals.HEIGHTS,
        Curvature.WIDE,
        Advection.WEYMOUTH_YUE,
        Multiplier.EXACT,
        Stepping.EXPLICIT,
        Method.VOF,
        0);
  }

  /** Whether it is the standard scheme, with any stepping. */
  boolean isStandard() {
    return method == Method.VOF
        && normals == Normals.HEIGHTS
        && advection == Advection.WEYMOUTH_YUE
        && multiplier == Multiplier.EXACT;
  }

  /** This scheme with other normals. */
  public Scheme withNormals(Normals normals) {
    return new Scheme(
        normals, curvature, advection, multiplier, stepping, method, reinitializationSteps);
  }

  /** This scheme with another curvature. */
  public Scheme withCurvature(Curvature curvature) {
    return new Scheme(
        normals, curvature, advection, multiplier, stepping, method, reinitializationSteps);
  }

  /** This scheme with another advection. */
  public Scheme withAdvection(Advection advection) {
    return new Scheme(
        normals, curvature, advection, multiplier, stepping, method, reinitializationSteps);
  }

  /** This scheme with another multiplier. */
  public Scheme withMultiplier(Multiplier multiplier) {
    return new Scheme(
        normals, curvature, advection, multiplier, stepping, method, reinitializationSteps);
  }

  /** This scheme with another stepping. */
  public Scheme withStepping(Stepping stepping) {
    return new Scheme(
        normals, curvature, advection, multiplier, stepping, method, reinitializationSteps);
  }

  /**
   * A dense level set in place of the fractions, for plain curvature flow in 2D. It steps
   * explicitly, and takes this many reinitialisation steps after each step.
   */
  public Scheme withLevelSet(int reinitializationSteps) {
    if (reinitializationSteps < 0) {
      throw new IllegalArgumentException("the number of reinitialisation steps cannot be negative");
    }
    return new Scheme(
        normals,
        curvature,
        advection,
        multiplier,
        stepping,
        Method.LEVEL_SET,
        reinitializationSteps);
  }

  /** Like {@link #withLevelSet}, with distance regularisation in place of reinitialisation. */
  public Scheme withRegularizedLevelSet() {
    return new Scheme(
        normals, curvature, advection, multiplier, stepping, Method.REGULARIZED_LEVEL_SET, 0);
  }
}
