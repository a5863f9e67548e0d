package vvof.io.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.TextInput;

/** The columns of a CSV file of numbers that vvof wrote. An absent file has none. */
final class StoredTable {
  private static final int MAX_BYTES = 1 << 28;

  private final List<String> names;
  private final List<double[]> rows = new ArrayList<>();

  StoredTable(Path file) {
    List<String> lines =
        Files.exists(file) ? TextInput.read(file, MAX_BYTES).lines().toList() : List.of();
    names = lines.isEmpty() ? List.of() : List.of(lines.get(0).split(",", -1));
    for (int line = 1; line < lines.size(); line++) {
      String[] cells = lines.get(line).split(",", -1);
      try {
        rows.add(
            IntStream.range(0, names.size())
                .mapToObj(n -> cells[n])
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray());
      } catch (NumberFormatException | IndexOutOfBoundsException e) {
        throw new InputException(
            file + ":" + (line + 1) + ": expected " + names.size() + " numbers", e);
      }
    }
  }

  /** All NaN if there is no such column. */
  double[] column(String name) {
    int index = names.indexOf(name);
    return rows.stream().mapToDouble(row -> index < 0 ? Double.NaN : row[index]).toArray();
  }
}
