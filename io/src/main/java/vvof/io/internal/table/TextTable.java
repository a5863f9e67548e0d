package vvof.io.internal.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.text.Decimals;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.text.TextInput;

/** CSV whose cells may be text as well as numbers. */
public record TextTable(List<String> names, List<List<String>> rows) {
  private static final int MAX_BYTES = 1 << 25;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** Anything else, such as {@code -x^2} or {@code 1/2}, could be taken for a formula or a date. */
  private static final Pattern PLAIN_TEXT = Pattern.compile("(?s)([\\p{L}\\[{].*)?");

  private static final String TEXT_MARK = "'";

  /** A cell's value, or NaN if it is no number. */
  public static double number(String cell) {
    return NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
  }

  /**
   * Reads a user's table. Its first line names the columns, between commas, semicolons or tabs.
   * Comments and empty rows are skipped, and decimal commas become points.
   */
  public static TextTable read(Path file) {
    String text = TextInput.read(file, MAX_BYTES);
    String header =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    char separator = header.contains(",") ? ',' : header.contains("\t") ? '\t' : ';';
    List<List<String>> lines = new ArrayList<>();
    Decimals decimals = new Decimals();
    try {
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(separator)
              .commentStrategy(CommentStrategy.SKIP)
              .ofCsvRecord(text)) {
        List<String> cells = new ArrayList<>();
        record.getFields().forEach(field -> cells.add(cell(field.strip(), decimals)));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        int width = lines.isEmpty() ? cells.size() : lines.get(0).size();
        if (cells.size() > width) {
          throw new InputException(
              "%s:%s: %s values, but the header has %s; put quotes around one with commas"
                  .formatted(file, record.getStartingLineNumber(), cells.size(), width));
        }
        if (!cells.isEmpty()) {
          cells.addAll(Collections.nCopies(width - cells.size(), ""));
          lines.add(List.copyOf(cells));
        }
      }
    } catch (CsvParseException e) {
      throw new InputException(file + ": not a table; a row is far too long", e);
    }
    String doubt = decimals.doubt(header.contains(";") ? ',' : '.').orElse("");
    if (!doubt.isEmpty() || lines.size() < 2) {
      throw new InputException(
          file + ": " + (doubt.isEmpty() ? "needs a line of names, and rows below it" : doubt));
    }
    return new TextTable(lines.get(0), lines.subList(1, lines.size()));
  }

  private static String cell(String field, Decimals decimals) {
    double value = decimals.read(field);
    return Double.isNaN(value) || NUMBER.matcher(field).matches()
        ? unmarked(field)
        : Numbers.exact(value);
  }

  /** Writes the lines as they come, so that text stays text in a spreadsheet. */
  public static void write(Path file, List<String> names, Stream<List<String>> rows) {
    WholeFile.write(
        file,
        temporary -> {
          try (CsvWriter csv =
              CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(temporary)) {
            Stream.concat(Stream.of(names), rows)
                .forEach(cells -> csv.writeRecord(cells.stream().map(TextTable::marked).toList()));
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }

  /** Gives each line of a file that {@link #write} made, the names first. */
  public static void forEachLine(Path file, Consumer<List<String>> action) {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .ignoreDifferentFieldCount(false)
            .ofCsvRecord(Files.newBufferedReader(file))) {
      csv.forEach(
          record -> action.accept(record.getFields().stream().map(TextTable::unmarked).toList()));
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    } catch (CsvParseException | UncheckedIOException e) {
      throw new InputException(file + ": damaged, or not written by vvof", e);
    }
  }

  private static String marked(String cell) {
    return NUMBER.matcher(cell).matches() || PLAIN_TEXT.matcher(cell).matches()
        ? cell
        : TEXT_MARK + cell;
  }

  private static String unmarked(String cell) {
    boolean quoted = cell.endsWith(TEXT_MARK) && !cell.startsWith(TEXT_MARK + TEXT_MARK);
    return cell.startsWith(TEXT_MARK) && !quoted ? cell.substring(1) : cell;
  }
}
