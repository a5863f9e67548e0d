package vvof.io.internal.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import vvof.io.internal.text.Numbers;

/** Round values for the marks on an axis. */
final class Ticks {
  /** In steps. It keeps a tick that rounding puts just beyond an end of the axis. */
  private static final double ROUNDING = 1e-6;

  private Ticks() {}

  /** The nearest of 1, 2 or 5 times a power of ten. */
  static double step(double wanted) {
    double power = Math.pow(10, Math.floor(Math.log10(wanted)));
    double lead = wanted / power;
    return power * (lead < 1.5 ? 1 : lead < 3.2 ? 2 : lead < 7 ? 5 : 10);
  }

  /** About {@code count} evenly spaced values from low to high. */
  static double[] linear(double low, double high, double count) {
    double step = step((high - low) / Math.max(1, count));
    double first = Math.ceil(low / step - ROUNDING);
    return IntStream.range(0, (int) (2 * count) + 3)
        .mapToDouble(n -> (first + n) * step + 0.0)
        .filter(tick -> tick <= high + ROUNDING * step)
        .toArray();
  }

  /** Powers of ten from low to high, and their multiples where the range is short. */
  static double[] logarithmic(double low, double high) {
    double decades = Math.log10(high / low);
    int every = (int) Math.ceil(decades / 7);
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .filter(power -> power % Math.max(1, every) == 0)
        .boxed()
        .flatMapToDouble(
            power ->
                DoubleStream.of(1, 2, 5)
                    .limit(decades < 2.5 ? 3 : 1)
                    .map(lead -> lead * Math.pow(10, power)))
        .filter(tick -> tick >= low && tick <= high)
        .toArray();
  }

  static String label(double tick) {
    return Numbers.rounded(tick, 8);
  }
}
