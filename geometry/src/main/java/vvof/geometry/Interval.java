package vvof.geometry;

/**
 * The numbers from {@code lower} to {@code upper}. Each operation returns an interval that holds
 * its results for all numbers of its operands, up to rounding (Moore's interval arithmetic).
 *
 * <p>Numbers outside a function's domain are left out, so the square root of [-1, 4] is [0, 2]. If
 * none is left, the result has a NaN end. Such an interval says nothing, and is passed on.
 */
public record Interval(double lower, double upper) {

  /** All numbers. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

  public Interval {
    if (lower > upper) {
      throw new IllegalArgumentException("an interval cannot run from " + lower + " to " + upper);
    }
  }

  /** A single number. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** The numbers between two ends, given in either order. */
  public static Interval of(double a, double b) {
    return new Interval(Math.min(a, b), Math.max(a, b));
  }

  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  public boolean isUndefined() {
    return Double.isNaN(lower) || Double.isNaN(upper);
  }

  public Interval negate() {
    return new Interval(-upper, -lower);
  }

  public Interval plus(Interval other) {
    return new Interval(lower + other.lower, upper + other.upper);
  }

  public Interval plus(double value) {
    return new Interval(lower + value, upper + value);
  }

  public Interval minus(Interval other) {
    return new Interval(lower - other.upper, upper - other.lower);
  }

  public Interval minus(double value) {
    return plus(-value);
  }

  public Interval times(Interval other) {
    return times(other.lower).hull(times(other.upper));
  }

  public Interval times(double factor) {
    return of(product(lower, factor), product(upper, factor));
  }

  public Interval dividedBy(Interval other) {
    if (isUndefined() || other.isUndefined()) {
      return UNDEFINED;
    }
    if (other.contains(0)) {
      return ALL;
    }
    return of(lower / other.lower, upper / other.lower)
        .hull(of(lower / other.upper, upper / other.upper));
  }

  /** Tighter than multiplying the interval by itself, which forgets that both factors are equal. */
  public Interval square() {
    Interval size = abs();
    return new Interval(size.lower * size.lower, size.upper * size.upper);
  }

  public Interval pow(double exponent) {
    if (exponent == 2) {
      return square();
    }
    boolean whole = exponent == Math.rint(exponent);
    Interval base = !whole ? within(0, Double.POSITIVE_INFINITY) : exponent % 2 == 0 ? abs() : this;
    if (whole && exponent < 0 && exponent % 2 != 0 && contains(0)) {
      return ALL;
    }
    return of(Math.pow(base.lower, exponent), Math.pow(base.upper, exponent));
  }

  public Interval pow(Interval exponent) {
    if (exponent.lower == exponent.upper) {
      return pow(exponent.lower);
    }
    // A negative base has powers of either sign, at the whole exponents.
    return lower < 0 ? ALL : pow(exponent.lower).hull(pow(exponent.upper));
  }

  public Interval sqrt() {
    Interval domain = within(0, Double.POSITIVE_INFINITY);
    return new Interval(Math.sqrt(domain.lower), Math.sqrt(domain.upper));
  }

  public Interval hypot(Interval other) {
    Interval a = abs();
    Interval b = other.abs();
    return of(Math.hypot(a.lower, b.lower), Math.hypot(a.upper, b.upper));
  }

  public Interval abs() {
    return lower >= 0 ? this : upper <= 0 ? negate() : new Interval(0, Math.max(-lower, upper));
  }

  public Interval min(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.min(upper, other.upper));
  }

  public Interval max(Interval other) {
    return new Interval(Math.max(lower, other.lower), Math.max(upper, other.upper));
  }

  public Interval exp() {
    return of(Math.exp(lower), Math.exp(upper));
  }

  /** The natural logarithm. */
  public Interval log() {
    Interval domain = within(0, Double.POSITIVE_INFINITY);
    return of(Math.log(domain.lower), Math.log(domain.upper));
  }

  public Interval sin() {
    return wave(Math.sin(lower), Math.sin(upper), Math.PI / 2);
  }

  public Interval cos() {
    return wave(Math.cos(lower), Math.cos(upper), 0);
  }

  public Interval tan() {
    return containsRepeat(Math.PI / 2, Math.PI) ? ALL : of(Math.tan(lower), Math.tan(upper));
  }

  public Interval asin() {
    Interval domain = within(-1, 1);
    return of(Math.asin(domain.lower), Math.asin(domain.upper));
  }

  public Interval acos() {
    Interval domain = within(-1, 1);
    return of(Math.acos(domain.lower), Math.acos(domain.upper));
  }

  public Interval atan() {
    return of(Math.atan(lower), Math.atan(upper));
  }

  /** The angles of the points (x, y), with this interval as y: {@code y.atan2(x)}. */
  public Interval atan2(Interval x) {
    if (x.lower <= 0 && contains(0)) {
      return new Interval(-Math.PI, Math.PI);
    }
    return of(Math.atan2(lower, x.lower), Math.atan2(lower, x.upper))
        .hull(of(Math.atan2(upper, x.lower), Math.atan2(upper, x.upper)));
  }

  public Interval sinh() {
    return of(Math.sinh(lower), Math.sinh(upper));
  }

  public Interval cosh() {
    Interval size = abs();
    return of(Math.cosh(size.lower), Math.cosh(size.upper));
  }

  public Interval tanh() {
    return of(Math.tanh(lower), Math.tanh(upper));
  }

  public Interval floor() {
    return new Interval(Math.floor(lower), Math.floor(upper));
  }

  public Interval ceil() {
    return new Interval(Math.ceil(lower), Math.ceil(upper));
  }

  public Interval sign() {
    return new Interval(Math.signum(lower), Math.signum(upper));
  }

  /** The smallest interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  private Interval within(double min, double max) {
    if (upper < min || lower > max) {
      return UNDEFINED;
    }
    return new Interval(Math.max(lower, min), Math.min(upper, max));
  }

  /** The range of a sine wave with the given values at the ends and a crest at {@code crest}. */
  private Interval wave(double first, double last, double crest) {
    return new Interval(
        containsRepeat(crest + Math.PI, 2 * Math.PI) ? -1 : Math.min(first, last),
        containsRepeat(crest, 2 * Math.PI) ? 1 : Math.max(first, last));
  }

  private boolean containsRepeat(double value, double period) {
    return Math.ceil((lower - value) / period) <= Math.floor((upper - value) / period);
  }

  /** An infinite end stands for large finite numbers, whose product with zero is zero. */
  private static double product(double a, double b) {
    return (a == 0 && Double.isInfinite(b)) || (b == 0 && Double.isInfinite(a)) ? 0 : a * b;
  }
}
