package vvof.solver.internal.grid;

/** The faces of a cell or of the box, numbered 2 axis + (0 at the low end, 1 at the high end). */
public final class Face {
  private Face() {}

  public static int axis(int face) {
    return face >> 1;
  }

  static boolean isHigh(int face) {
    return (face & 1) == 1;
  }

  /** The component of the face's outward normal along its axis: -1 or 1. */
  public static int sign(int face) {
    return 2 * (face & 1) - 1;
  }

  public static int opposite(int face) {
    return face ^ 1;
  }

  /** The name of the box's side, such as {@code xmin}. */
  public static String label(int face) {
    return "xyz".charAt(axis(face)) + (isHigh(face) ? "max" : "min");
  }
}
