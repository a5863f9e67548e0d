package vvof.io.internal.voxel;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;

/** The distinct values of an image, up to a limit that only grey reaches. */
final class ValueSet {
  private static final int SMALL = 1 << 24;
  private static final int MOST_OTHERS = 1 << 16;

  private final BitSet small = new BitSet();
  private final Set<Double> others = new HashSet<>();

  void add(double value) {
    if (isSmall(value)) {
      small.set((int) value);
    } else if (isComplete()) {
      others.add(value);
    }
  }

  boolean contains(double value) {
    return isSmall(value) ? small.get((int) value) : others.contains(value);
  }

  boolean isComplete() {
    return others.size() < MOST_OTHERS;
  }

  int countBesideZero() {
    return small.cardinality() + others.size() - (small.get(0) ? 1 : 0);
  }

  /** In rising order. */
  DoubleStream stream() {
    return DoubleStream.concat(
            small.stream().asDoubleStream(), others.stream().mapToDouble(value -> value))
        .sorted();
  }

  private static boolean isSmall(double value) {
    return value >= 0 && value < SMALL && value == (int) value;
  }
}
