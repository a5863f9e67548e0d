package vvof.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import vvof.io.internal.text.Numbers;

/** Tables of numbers as comma-separated text. */
public final class Csv {
  private Csv() {}

  /** A header line, then a line for each row, in full precision. */
  public static String format(List<String> columns, List<double[]> rows) {
    StringBuilder text = new StringBuilder(String.join(",", columns)).append('\n');
    for (double[] row : rows) {
      text.append(Arrays.stream(row).mapToObj(Numbers::exact).collect(Collectors.joining(",")));
      text.append('\n');
    }
    return text.toString();
  }
}
