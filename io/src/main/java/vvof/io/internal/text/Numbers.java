package vvof.io.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  /** Single precision will do where its steps are smaller than a cell by this factor. */
  private static final double STEPS_IN_A_CELL = 1000;

  private Numbers() {}

  /** Whether floats resolve cells of this size, as far as {@code reach} from the origin. */
  public static boolean fitsFloat(double reach, double spacing) {
    return Math.ulp((float) reach) < spacing / STEPS_IN_A_CELL;
  }

  /** Text that reads back as the same value. A whole number has no decimal point. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER) {
      return Long.toString((long) value);
    }
    return Double.isFinite(value)
        ? Double.toString(value).replace('E', 'e')
        : Double.toString(value);
  }

  /** The value to some significant digits, for people to read. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? decimal.toPlainString()
        : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
