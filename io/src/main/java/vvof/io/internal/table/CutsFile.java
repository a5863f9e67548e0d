package vvof.io.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import vvof.geometry.Vector3;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.TextInput;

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
    CsvInput table =
        new CsvInput(
            TextInput.read(file, MAX_BYTES),
            file.toString(),
            Set.of("nx", "ny", "nz", "c", "fraction"));
    boolean byFraction = !table.names().contains("c");
    List<String> columns = List.of("nx", "ny", "nz", byFraction ? "fraction" : "c");
    for (String name : columns) {
      if (!table.names().contains(name)) {
        throw new InputException(
            file + ": no column '" + name + "'; the header must name nx,ny,nz with fraction or c");
      }
    }
    List<Row> rows = new ArrayList<>();
    table.forEachRow(
        columns,
        (row, line) ->
            rows.add(new Row(file + ":" + line, new Vector3(row[0], row[1], row[2]), row[3])));
    return new CutsFile(byFraction, List.copyOf(rows));
  }
}
