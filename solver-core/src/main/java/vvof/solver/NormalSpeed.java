package vvof.solver;

/**
 * A motion law: how fast the interface moves along its outward normal. It is called from several
 * threads, and must depend on its arguments alone.
 *
 * <p>Give a term that is linear in the curvature to {@link Motion#withCurvature}, which keeps it
 * stable. A law that uses the curvature itself needs a {@link Simulation.Builder#maxTimeStep} below
 * 0.2 h² / |∂speed/∂curvature|.
 */
@FunctionalInterface
public interface NormalSpeed {
  /** The outward speed at a point of the interface. */
  double at(SurfacePoint point, double time);

  /** A speed that depends on place and time alone. */
  static NormalSpeed of(SpaceTimeFunction speed) {
    return (point, time) -> speed.at(point.position(0), point.position(1), point.position(2), time);
  }
}
