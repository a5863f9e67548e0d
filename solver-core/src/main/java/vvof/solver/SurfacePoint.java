package vvof.solver;

/** A point of the interface. It is valid only during the call that receives it. */
public interface SurfacePoint {
  /** A coordinate of the point; z is 0 in 2D. */
  double position(int axis);

  /** A component of the unit normal, which points out of the body. */
  double normal(int axis);

  /** The sum of the principal curvatures, positive on a convex body. */
  double curvature();
}
