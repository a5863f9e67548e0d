package vvof.io.internal.voxel;

import java.util.Arrays;

/**
 * Takes each voxel of a file once, in any order. The axes u, v and w are the file's three in space,
 * from the fastest to the slowest.
 */
public interface Rows {
  /**
   * A run along u. The arrays may be changed and are used again.
   *
   * @param opacity from 0 for a voxel that is transparent or masked, to 1
   */
  void row(int u, int v, int w, int count, double[] values, double[] opacity);

  /** A block of one value. */
  default void block(int[] start, int[] size, double value, double opacity) {
    double[] values = new double[size[0]];
    double[] opacities = new double[size[0]];
    for (int w = 0; w < size[2]; w++) {
      for (int v = 0; v < size[1]; v++) {
        Arrays.fill(values, value);
        Arrays.fill(opacities, opacity);
        row(start[0], start[1] + v, start[2] + w, size[0], values, opacities);
      }
    }
  }
}
