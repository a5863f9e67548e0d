package vvof.io.internal.voxel;

import java.io.IOException;
import java.util.Arrays;

/** An array whose values follow each other with no gap. */
public final class FlatArray {
  /** The values read at a time: a buffer of 2 MB at most. */
  private static final int BLOCK = 1 << 18;

  /** Gives the next so many values. */
  @FunctionalInterface
  public interface Values {
    Samples next(int count) throws IOException;
  }

  private FlatArray() {}

  public static void stream(Axes axes, Values values, Rows rows) throws IOException {
    long[] shape = axes.shape();
    int[] layout = new int[shape.length];
    long room = BLOCK;
    for (int n = shape.length - 1; n >= 0; n--) {
      layout[n] = (int) Math.min(shape[n], room);
      room = Math.max(1, room / shape[n]);
    }
    int[] start = new int[shape.length];
    do {
      int count = 1;
      for (int n = 0; n < shape.length; n++) {
        count *= (int) Math.min(layout[n], shape[n] - start[n]);
      }
      axes.emit(start, layout, values.next(count), rows);
    } while (axes.advance(start, layout));
  }

  /** The number of values, which no header can make overflow. */
  public static double count(long[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }
}
