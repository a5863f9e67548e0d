package vvof.solver.internal.fit;

/** Orthonormal frames about a normal. */
public final class Frames {
  /** A shorter vector has no direction: its square would underflow. */
  public static final double NO_LENGTH = 1e-100;

  private Frames() {}

  /** Writes two tangents and then the unit normal. The first tangent lies in the xy plane. */
  public static void complete(double nx, double ny, double nz, double[] frame) {
    double planar = Math.sqrt(nx * nx + ny * ny);
    double tx = planar > NO_LENGTH ? -ny / planar : 1;
    double ty = planar > NO_LENGTH ? nx / planar : 0;
    frame[0] = tx;
    frame[1] = ty;
    frame[2] = 0;
    frame[3] = -nz * ty;
    frame[4] = nz * tx;
    frame[5] = nx * ty - ny * tx;
    frame[6] = nx;
    frame[7] = ny;
    frame[8] = nz;
  }

  public static double length(double[] vector) {
    return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  }
}
