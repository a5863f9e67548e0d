package vvof.solver.internal.front;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.fit.Frames;

/**
 * The part of one cell that a phase fills, as a convex set: the cell cut by the plane n·x ≤ offset,
 * or a box within it for a sheet, a rod or a speck, which has no side to lean on.
 */
final class Region {
  /** √2 - 1: the pace of a stair's risers at which it covers as much as its slope would. */
  private static final double SIDEWAYS = 0.41;

  /** Newton's method enters or leaves the box along an axis in each step but the last. */
  private static final int PROJECTION_STEPS = 7;

  /** A point this near to the plane, in cells, is on it. */
  private static final double ON_PLANE = 1e-12;

  /** The cell's centre, from that of the cell whose change is sought. */
  private final double[] center = new double[3];

  /** The box's centre, from the cell's. */
  private final double[] middle = new double[3];

  private final double[] half = new double[3];
  private final double[] normal = new double[3];
  private double offset;
  private boolean cut;

  /** After {@link #distance}, the unit vector from the region towards the point. */
  final double[] direction = new double[3];

  void setWhole(int x, int y, int z) {
    center[0] = x;
    center[1] = y;
    center[2] = z;
    Arrays.fill(middle, 0);
    Arrays.fill(half, 0.5);
    cut = false;
  }

  /**
   * Narrows the box along an axis, and moves it to the cell's low side, middle or high side: -1, 0
   * or 1.
   */
  void narrow(int axis, double length, int side) {
    half[axis] = 0.5 * length;
    middle[axis] = 0.5 * side * (1 - length);
  }

  /** Keeps the inside of a band cell's plane if {@code sign} is 1, or its outside if that is -1. */
  void cut(Band band, int cell, int sign) {
    cut = true;
    offset = sign * Planes.offset(band, cell, band.fraction[cell]);
    for (int axis = 0; axis < 3; axis++) {
      normal[axis] = sign * band.normal[3 * cell + axis];
    }
  }

  /**
   * The share of the speed with which it advances along {@link #direction}. Planes of neighbouring
   * cells do not join, and the steps between them are no true surface: a stair is longer than its
   * slope by up to √2.
   */
  double pace() {
    return cut
        ? SIDEWAYS
            + (1 - SIDEWAYS)
                * Math.max(
                    0,
                    direction[0] * normal[0] + direction[1] * normal[1] + direction[2] * normal[2])
        : 1;
  }

  /** The part that it fills of a cube about a point of its own cell. */
  double share(double[] point, double side) {
    if (cut) {
      return UnitCube.fraction(normal[0], normal[1], normal[2], -height(point) / side);
    }
    double share = 1;
    for (int axis = 0; axis < 3; axis++) {
      double at = from(point, axis);
      double overlap =
          Math.min(half[axis], at + 0.5 * side) - Math.max(-half[axis], at - 0.5 * side);
      share *= half[axis] < 0.5 ? Math.max(0, overlap / side) : 1;
    }
    return share;
  }

  private double from(double[] point, int axis) {
    return point[axis] - center[axis] - middle[axis];
  }

  private double height(double[] point) {
    return normal[0] * from(point, 0)
        + normal[1] * from(point, 1)
        + normal[2] * from(point, 2)
        - offset;
  }

  /** A lower bound of the square of {@link #distance}, for a point outside. */
  double squaredDistanceToBox(double[] point) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double gap = Math.max(0, Math.abs(from(point, axis)) - half[axis]);
      squared += gap * gap;
    }
    return squared;
  }

  /** The distance to a point; from inside, minus that to the region's free surface. */
  double distance(double[] point) {
    // The nearest point is the box's nearest to (point - λ n), for the least λ that is under the
    // plane.
    double lambda = 0;
    for (int step = 0; step < PROJECTION_STEPS; step++) {
      double above = -offset;
      for (int axis = 0; axis < 3; axis++) {
        double from = from(point, axis);
        double moved = from - lambda * normal[axis];
        double nearest = Math.max(-half[axis], Math.min(moved, half[axis]));
        direction[axis] = from - nearest;
        above += normal[axis] * nearest;
      }
      if (!cut || above <= ON_PLANE) {
        break;
      }
      double advance = newtonStep(point, lambda, above);
      if (Double.isInfinite(advance)) {
        break;
      }
      lambda += advance;
    }
    double length = Frames.length(direction);
    if (length <= ON_PLANE) {
      return depth(point);
    }
    for (int axis = 0; axis < 3; axis++) {
      direction[axis] /= length;
    }
    return length;
  }

  /** The step in λ by the axes that move now, but no further than until another one starts to. */
  private double newtonStep(double[] point, double lambda, double above) {
    double slope = 0;
    double wait = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double along = (from(point, axis) - lambda * normal[axis]) * Math.signum(normal[axis]);
      if (along > half[axis] + ON_PLANE) {
        wait = Math.min(wait, (along - half[axis]) / Math.abs(normal[axis]));
      } else if (along > -half[axis]) {
        slope += normal[axis] * normal[axis];
      }
    }
    return Math.min(wait, above / slope);
  }

  private double depth(double[] point) {
    if (cut) {
      System.arraycopy(normal, 0, direction, 0, 3);
      return height(point);
    }
    int nearest = 0;
    double depth = Double.NEGATIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double at = from(point, axis);
      boolean free = Math.abs(middle[axis] + Math.copySign(half[axis], at)) < 0.5 - ON_PLANE;
      if (free && Math.abs(at) - half[axis] > depth) {
        nearest = axis;
        depth = Math.abs(at) - half[axis];
      }
    }
    Arrays.fill(direction, 0);
    direction[nearest] = Math.copySign(1, from(point, nearest));
    return depth;
  }
}
