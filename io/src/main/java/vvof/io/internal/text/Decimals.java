package vvof.io.internal.text;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file as people write them: {@code 1.5e-3}, Fortran's {@code 1.5D-3}, or
 * {@code 0,0015}. It notes their decimal marks, since {@code 1,234} alone has two readings.
 */
public final class Decimals {
  private static final String MARKS = ".,";
  private static final char MINUS_SIGN = '\u2212';
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("\\D?[1-9]\\d{0,2}[.,]\\d{3}");

  /** {@code 1,200.5}, {@code 1.200,5}, or groups between no-break spaces. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "\\D?[1-9]\\d{0,2}((,\\d{3}){1,5}\\.\\d++|(\\.\\d{3}){1,5},\\d++|(\\h\\d{3}){1,5}([.,]\\d++)?)");

  private static final Pattern GROUP_MARK = Pattern.compile("\\h|[.,](?=.*[.,])");

  /** For each mark, a number that has it; if possible, one in which it cannot group thousands. */
  private final String[] examples = {"", ""};

  private final boolean[] certain = new boolean[2];

  /** The value of a word, or NaN if it is no finite number. */
  public double read(String typed) {
    boolean grouped = certainlyGrouped(typed);
    String word = grouped ? GROUP_MARK.matcher(typed).replaceAll("") : typed;
    double value = finiteOrNaN(word.replace(',', '.'));
    int mark = word.indexOf('.') >= 0 ? 0 : word.indexOf(',') >= 0 ? 1 : -1;
    // A comma after a whole number only separates it from the next.
    if (mark >= 0 && !certain[mark] && !Double.isNaN(value) && !word.endsWith(",")) {
      examples[mark] = typed;
      certain[mark] = grouped || !MAYBE_THOUSANDS.matcher(word).matches();
    }
    return value;
  }

  private static boolean certainlyGrouped(String word) {
    // Nearly every number fails this first test, which is cheap.
    boolean odd =
        word.indexOf(',') >= 0 || word.indexOf('\u00A0') >= 0 || word.indexOf('\u202F') >= 0;
    return odd && GROUPED.matcher(word).matches();
  }

  /** Why the numbers so far have no one reading, in a format whose usual mark is given. */
  public Optional<String> doubt(char usualMark) {
    if (!examples[0].isEmpty() && !examples[1].isEmpty()) {
      return Optional.of(
          "has both %s and %s; use one decimal mark, and no separator of thousands"
              .formatted(Words.quoted(examples[0]), Words.quoted(examples[1])));
    }
    int other = 1 - MARKS.indexOf(usualMark);
    return examples[other].isEmpty() || certain[other]
        ? Optional.empty()
        : Optional.of(
            "the mark in %s may be decimal or separate thousands; write '%s' or '%s0'"
                .formatted(
                    Words.quoted(examples[other]),
                    examples[other].replaceAll("[.,]", ""),
                    examples[other]));
  }

  /** The value of a word with a decimal point, or NaN. */
  static double finiteOrNaN(String word) {
    char[] plain = word.toCharArray();
    for (int n = 0; n < plain.length; n++) {
      char c = plain[n];
      if (c == 'd' || c == 'D' || c == MINUS_SIGN) {
        plain[n] = c == MINUS_SIGN ? '-' : 'e';
      } else if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
        // Java would also take hexadecimals, "NaN" and "1f".
        return Double.NaN;
      }
    }
    try {
      double value = Double.parseDouble(new String(plain));
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
