package vvof.solver.internal.fluid;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import vvof.solver.internal.support.State;

/** Stores dense arrays in a {@link State} with as little memory as they need. */
final class Packing {
  private Packing() {}

  static void get(State state, String name, double[] values) {
    System.arraycopy(stored(state, name, values.length), 0, values, 0, values.length);
  }

  /** Two floats to a double. Finite ones never make a NaN, whose bits would not be kept. */
  static void put(State state, String name, float[] values) {
    double[] pairs = new double[(values.length + 1) / 2];
    for (int n = 0; n < pairs.length; n++) {
      long high = Float.floatToRawIntBits(values[2 * n]);
      int low = 2 * n + 1 < values.length ? Float.floatToRawIntBits(values[2 * n + 1]) : 0;
      pairs[n] = Double.longBitsToDouble(high << Integer.SIZE | Integer.toUnsignedLong(low));
    }
    state.arrays().put(name, pairs);
  }

  static void get(State state, String name, float[] values) {
    double[] pairs = stored(state, name, (values.length + 1) / 2);
    for (int n = 0; n < values.length; n++) {
      long bits = Double.doubleToRawLongBits(pairs[n / 2]);
      values[n] = Float.intBitsToFloat((int) (n % 2 == 0 ? bits >>> Integer.SIZE : bits));
    }
  }

  /** The value and the end of each run of equal values. */
  static void putRuns(State state, String name, float[] values) {
    DoubleStream.Builder runs = DoubleStream.builder();
    for (int n = 1; n <= values.length; n++) {
      if (n == values.length || values[n] != values[n - 1]) {
        runs.add(values[n - 1]).add(n);
      }
    }
    state.arrays().put(name, runs.build().toArray());
  }

  static void getRuns(State state, String name, float[] values) {
    double[] runs = state.array(name);
    if (runs.length < 2 || runs[runs.length - 1] != values.length) {
      throw misfit(name);
    }
    for (int n = 0; n < runs.length; n += 2) {
      Arrays.fill(values, n == 0 ? 0 : (int) runs[n - 1], (int) runs[n + 1], (float) runs[n]);
    }
  }

  private static double[] stored(State state, String name, int length) {
    double[] array = state.arrays().get(name);
    if (array == null || array.length != length) {
      throw misfit(name);
    }
    return array;
  }

  private static IllegalArgumentException misfit(String name) {
    return new IllegalArgumentException("the stored state's '" + name + "' does not fit this grid");
  }
}
