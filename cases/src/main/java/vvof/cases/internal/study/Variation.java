package vvof.cases.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vvof.io.internal.files.InputException;
import vvof.io.internal.table.TextTable;
import vvof.io.internal.text.Numbers;

/**
 * Keys that change together, and the values that they take in turn.
 *
 * @param origin what messages about a value blame
 */
public record Variation(List<String> keys, List<List<String>> rows, String origin) {
  private static final Pattern RANGE = Pattern.compile("([^:]*):([^:]*)(?::([^:]*))?(?::(.*))?");

  /**
   * Few enough digits that the steps of a decimal range are the decimals that a user would type.
   */
  private static final MathContext DIGITS = new MathContext(15);

  /** A column for each key, and a row for each point. */
  public static Variation read(Path file) {
    TextTable table = TextTable.read(file);
    for (int row = 0; row < table.rows().size(); row++) {
      int empty = table.rows().get(row).indexOf("");
      if (empty >= 0) {
        throw new InputException(
            "%s: row %s has no value for %s".formatted(file, row + 1, table.names().get(empty)));
      }
    }
    return new Variation(table.names(), table.rows(), file.toString());
  }

  /**
   * {@code KEY=A,B,C}, where each item is a value, {@code FROM:TO:COUNT}, or that and {@code :log}.
   */
  public static Variation parse(String option, String text) {
    String blame = option + " " + text + ": ";
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new InputException(blame + "expected KEY=A,B,C or KEY=FROM:TO:COUNT");
    }
    List<List<String>> rows = new ArrayList<>();
    for (String item : items(text.substring(equals + 1))) {
      if (item.isEmpty()) {
        throw new InputException(blame + "a value is empty");
      }
      Matcher range = RANGE.matcher(item);
      boolean isRange = range.matches() && !Double.isNaN(TextTable.number(range.group(1).strip()));
      (isRange ? expand(range, blame) : List.of(item)).forEach(value -> rows.add(List.of(value)));
      Sweep.checkSize(rows.size());
    }
    return new Variation(List.of(text.substring(0, equals).strip()), rows, option);
  }

  /** Splits at the commas that are outside brackets and quotes. */
  private static List<String> items(String text) {
    List<String> items = new ArrayList<>();
    int start = 0;
    int depth = 0;
    char quote = 0;
    for (int n = 0; n < text.length(); n++) {
      char c = text.charAt(n);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (c == ',' && depth == 0) {
        items.add(text.substring(start, n).strip());
        start = n + 1;
      } else {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    items.add(text.substring(start).strip());
    return items;
  }

  private static List<String> expand(Matcher range, String blame) {
    double from = TextTable.number(range.group(1).strip());
    double to = TextTable.number(range.group(2).strip());
    double count = range.group(3) == null ? Double.NaN : TextTable.number(range.group(3).strip());
    boolean logarithmic = range.group(4) != null;
    if (!Double.isFinite(from)
        || !Double.isFinite(to)
        || Double.isNaN(count)
        || (logarithmic && !range.group(4).equals("log"))) {
      throw new InputException(blame + "a range is FROM:TO:COUNT or FROM:TO:COUNT:log");
    }
    if (count != Math.rint(count) || count < (from == to ? 1 : 2)) {
      throw new InputException(
          blame + "COUNT is the number of values with both ends, so a whole number from 2 up");
    }
    if (logarithmic && Math.signum(from) * Math.signum(to) <= 0) {
      throw new InputException(blame + "the ends of a logarithmic range must have one sign");
    }
    Sweep.checkSize(count);
    int last = (int) count - 1;
    List<String> values = new ArrayList<>(List.of(Numbers.exact(from)));
    for (int n = 1; n < last; n++) {
      BigDecimal value =
          logarithmic
              ? new BigDecimal(from * StrictMath.pow(to / from, (double) n / last))
                  .round(new MathContext(DIGITS.getPrecision() - 2))
              : times(from, last - n).add(times(to, n)).divide(BigDecimal.valueOf(last), DIGITS);
      values.add(Numbers.exact(value.doubleValue()));
    }
    if (last > 0) {
      values.add(Numbers.exact(to));
    }
    return values;
  }

  private static BigDecimal times(double value, int factor) {
    return BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor));
  }
}
