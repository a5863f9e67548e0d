package vvof.solver.internal.meniscus;

/**
 * What a run through pores changes in a step: reservoirs at sides of the box, pieces that are held
 * beside others that are free, and parts of the surface that are left alone. By default, nothing.
 */
public interface Regime {
  Regime PLAIN = new Regime() {};

  /** Whether the cell with a key is listed, if it is a fragment. */
  default boolean lists(long cell) {
    return true;
  }

  /** Whether a listed cell only lends its plane to the fits of others, and does not move. */
  default boolean isStill(long cell) {
    return false;
  }

  /** What lies past a side of the box: 1 for body, -1 for surroundings, 0 for the wall's rule. */
  default int reservoir(int face) {
    return 0;
  }

  /** The side of the box against whose reservoir a cell with this volume is pressed flat, or -1. */
  default int pressedAt(long cell, double volume) {
    return -1;
  }

  /** Hears of each volume that is to be written, and returns the one to write. */
  default double admit(long cell, double volume) {
    return volume;
  }

  /** A pressure on all fragments, as the curvature in cells that it would hold still. */
  default double push() {
    return 0;
  }

  /** Whether the body in a fragment's cell has just that pressure, whatever lies against it. */
  default boolean holdsPressure(long cell) {
    return false;
  }

  /**
   * Writes each fragment's piece and returns the number of those held, which is also the label of
   * all that is free. For -1 the {@link Law} decides.
   */
  default int label(int[] piece) {
    return -1;
  }

  /** May add to the fragments' inertias, and says whether that bounds their steps by itself. */
  default boolean restrain(int[] piece, int held, double[] speed, double[] inertia) {
    return false;
  }
}
