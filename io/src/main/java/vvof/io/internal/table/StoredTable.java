package vvof.io.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.TextInput;

/** The columns of a CSV file of numbers that vvof wrote. An absent file has none. */
public final class StoredTable {
  private static final int MAX_BYTES = 1 << 28;

  private final List<String> names = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();

  public StoredTable(Path file) {
    String text = Files.exists(file) ? TextInput.read(file, MAX_BYTES) : "";
    try {
      for (CsvRecord record : CsvReader.builder().ofCsvRecord(text)) {
        if (names.isEmpty()) {
          names.addAll(record.getFields());
        } else {
          rows.add(numbers(record, file));
        }
      }
    } catch (CsvParseException e) {
      throw new InputException(file + ": damaged, or not written by vvof", e);
    }
  }

  private double[] numbers(CsvRecord record, Path file) {
    try {
      return IntStream.range(0, names.size())
          .mapToObj(record::getField)
          .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
          .toArray();
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new InputException(
          file + ":" + record.getStartingLineNumber() + ": expected " + names.size() + " numbers",
          e);
    }
  }

  /** All NaN if there is no such column. */
  public double[] column(String name) {
    int index = names.indexOf(name);
    return rows.stream().mapToDouble(row -> index < 0 ? Double.NaN : row[index]).toArray();
  }

  public boolean has(String column) {
    return names.contains(column);
  }
}
