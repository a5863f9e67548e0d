package vvof.solver;

import static vvof.solver.Arguments.positive;

import vvof.geometry.Shape;
import vvof.solver.internal.solid.Obstacle;

/** A shape that the body cannot enter, and which it meets at a contact angle. Immutable. */
public final class Solid {
  final Obstacle obstacle;

  private Solid(Obstacle obstacle) {
    this.obstacle = obstacle;
  }

  /** A solid with a name for its results. */
  public static Solid of(String name, Shape shape, ContactAngle angle) {
    return new Solid(new Obstacle(name, shape, angle.wetting, 0));
  }

  /** This solid as a scan: steps of this size are smoothed away, so that they pin no line. */
  public Solid smoothed(double voxel) {
    positive("the voxel size", voxel);
    return new Solid(new Obstacle(obstacle.name(), obstacle.shape(), obstacle.wetting(), voxel));
  }
}
