package vvof.geometry;

/**
 * A function that is negative inside a body. It need not be a distance, nor smooth, but smooth
 * functions are the fastest and the most accurate. It must be safe to call from several threads.
 *
 * <p>Write {@link #range} by repeating the formula with {@link Interval}s, or start from a lambda:
 *
 * <pre>{@code
 * Shape sea = Shapes.implicit(ImplicitFunction.of((x, y, z) -> y - Math.sin(x), Math.sqrt(2)));
 * }</pre>
 */
public interface ImplicitFunction {

  /** The value at a point. In the plane, {@code z} is 0. */
  double value(double x, double y, double z);

  /** An interval that holds every value in the box. A loose one is allowed, but costs time. */
  Interval range(Box box);

  /** A function known only by its values. */
  @FunctionalInterface
  interface Values {
    double at(double x, double y, double z);
  }

  /**
   * A function whose ranges follow from a bound on its slope.
   *
   * @param maxSlope at least the length of the gradient, anywhere: 1 for a signed distance. Too
   *     large a bound costs time, and too small a one loses parts of the body.
   */
  static ImplicitFunction of(Values values, double maxSlope) {
    if (!(maxSlope > 0)) {
      throw new IllegalArgumentException("the slope bound must be positive, but is " + maxSlope);
    }
    return new ImplicitFunction() {
      @Override
      public double value(double x, double y, double z) {
        return values.at(x, y, z);
      }

      @Override
      public Interval range(Box box) {
        double middle = value(box.middle(0), box.middle(1), box.middle(2));
        double reach = maxSlope * box.halfDiagonal();
        return new Interval(middle - reach, middle + reach);
      }
    };
  }
}
