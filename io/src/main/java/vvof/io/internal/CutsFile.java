package vvof.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vvof.geometry.Vector3;

/**
 * A CSV table of planes, with the columns {@code nx}, {@code ny}, {@code nz} and {@code c} or
 * {@code fraction} in any order. Other columns are ignored, and so is {@code fraction} beside
 * {@code c}.
 *
 * @param byFraction whether each row's value is a fraction, and not the plane's constant
 */
public record CutsFile(boolean byFraction, List<Row> rows) {
  private static final int MAX_BYTES = 1 << 30;

  /** One plane, and its file and line for messages. */
  public record Row(String where, Vector3 normal, double value) {}

  public static CutsFile read(Path file) {
    List<String> lines = TextInput.read(file, MAX_BYTES).lines().toList();
    List<String> header = List.of();
    List<Row> rows = new ArrayList<>();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (header.isEmpty()) {
        header = fields(line.toLowerCase(Locale.ROOT));
        requireColumns(header, file);
      } else {
        rows.add(row(header, fields(line), file + ":" + (n + 1)));
      }
    }
    requireColumns(header, file);
    return new CutsFile(!header.contains("c"), List.copyOf(rows));
  }

  private static void requireColumns(List<String> header, Path file) {
    for (String name : List.of("nx", "ny", "nz", valueColumn(header))) {
      if (!header.contains(name)) {
        throw new InputException(
            file + ": no column '" + name + "'; the header must name nx,ny,nz with fraction or c");
      }
      if (header.indexOf(name) != header.lastIndexOf(name)) {
        throw new InputException(file + ": the column '" + name + "' appears twice");
      }
    }
  }

  private static String valueColumn(List<String> header) {
    return header.contains("c") ? "c" : "fraction";
  }

  private static Row row(List<String> header, List<String> fields, String where) {
    if (fields.size() != header.size()) {
      throw new InputException(
          where + ": " + fields.size() + " values, but the header has " + header.size());
    }
    List<String> names = List.of("nx", "ny", "nz", valueColumn(header));
    double[] values = new double[names.size()];
    for (int k = 0; k < values.length; k++) {
      String field = fields.get(header.indexOf(names.get(k)));
      values[k] = Words.finiteOrNaN(field);
      if (Double.isNaN(values[k])) {
        throw new InputException(
            where
                + ": expected a finite number for "
                + names.get(k)
                + ", but found "
                + Words.quoted(field));
      }
    }
    return new Row(where, new Vector3(values[0], values[1], values[2]), values[3]);
  }

  /** Splits at the commas outside quotes, and drops the quotes. */
  private static List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int k = 0; k <= line.length(); k++) {
      if (k == line.length() || (line.charAt(k) == ',' && !quoted)) {
        fields.add(line.substring(start, k).replace("\"", "").strip());
        start = k + 1;
      } else if (line.charAt(k) == '"') {
        quoted = !quoted;
      }
    }
    return fields;
  }
}
