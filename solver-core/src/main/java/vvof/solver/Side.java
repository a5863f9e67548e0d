package vvof.solver;

import vvof.solver.internal.grid.Face;

/** A side of the grid's box. */
public enum Side {
  XMIN,
  XMAX,
  YMIN,
  YMAX,
  ZMIN,
  ZMAX;

  private static final Side[] ALL = values();

  /** The side at the low or high end of an axis, 0 to 2. */
  public static Side of(int axis, boolean high) {
    return ALL[2 * axis + (high ? 1 : 0)];
  }

  /** The axis normal to this side, 0 to 2. */
  public int axis() {
    return switch (this) {
      case XMIN, XMAX -> 0;
      case YMIN, YMAX -> 1;
      case ZMIN, ZMAX -> 2;
    };
  }

  /** Whether this is the high end of its axis. */
  public boolean isHigh() {
    return this == XMAX || this == YMAX || this == ZMAX;
  }

  /** The name in lower case, such as {@code xmin}. */
  public String label() {
    return Face.label(face());
  }

  static Side of(int face) {
    return ALL[face];
  }

  /** The number of the cell face that looks towards this side. */
  int face() {
    return 2 * axis() + (isHigh() ? 1 : 0);
  }
}
