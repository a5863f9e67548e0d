package vvof.io.internal.field;

import java.util.OptionalDouble;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.text.Numbers;

/**
 * How the values of an image or an array become fractions.
 *
 * @param threshold if present, a value is all inside when it reaches this, and else all outside
 * @param invert whether inside and outside change places
 */
public record Levels(OptionalDouble threshold, boolean invert) {
  /** Values are fractions as they stand. */
  public static final Levels PLAIN = new Levels(OptionalDouble.empty(), false);

  /** How far outside 0 to 1 a fraction may have been rounded. */
  private static final double ROUNDING = 1e-6;

  /**
   * The fraction for a value, where {@code white} is the value that means 1. A threshold below 1 is
   * a share of that. The result is NaN if the value can be no fraction.
   */
  double fraction(double value, double white) {
    double fraction = value / white;
    if (threshold.isPresent() && !Double.isNaN(value)) {
      double level = threshold.getAsDouble();
      fraction = value >= (level > 0 && level < 1 ? level * white : level) ? 1 : 0;
    } else if (!(fraction >= -ROUNDING && fraction <= 1 + ROUNDING)) {
      return Double.NaN;
    }
    fraction = Math.max(0, Math.min(1, fraction));
    return invert ? 1 - fraction : fraction;
  }

  /** The error for a value that has no {@link #fraction}. */
  static InputException refusal(String where, double value) {
    String found = where + " is " + Numbers.rounded(value, 7);
    return Double.isNaN(value)
        ? new InputException(found + ", not a number")
        : new KeyNeededException(
            found + ", but a fraction is from 0 to 1; give a shape.threshold",
            "shape.threshold=VALUE");
  }
}
