package vvof.solver.internal.meniscus;

import vvof.geometry.Vector3;
import vvof.solver.internal.fit.Frames;

/** Vectors as arrays of three, for loops that must not allocate. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** Returns the length that the vector had. One that has none stays as it is. */
  static double normalize(double[] vector) {
    double length = Frames.length(vector);
    double scale = length > Frames.NO_LENGTH ? 1 / length : 1;
    vector[0] *= scale;
    vector[1] *= scale;
    vector[2] *= scale;
    return Math.max(length, Frames.NO_LENGTH);
  }

  /** Writes the direction of the part of a vector across a unit normal, and returns its length. */
  static double across(double[] vector, double[] normal, double[] direction) {
    double along = dot(vector, normal);
    for (int axis = 0; axis < 3; axis++) {
      direction[axis] = vector[axis] - along * normal[axis];
    }
    return normalize(direction);
  }

  static void cross(double[] a, double[] b, double[] product) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
  }

  static void copy(Vector3 from, double[] to) {
    to[0] = from.x();
    to[1] = from.y();
    to[2] = from.z();
  }

  static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }
}
