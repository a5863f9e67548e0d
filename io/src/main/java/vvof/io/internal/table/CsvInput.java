package vvof.io.internal.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Decimals;
import vvof.io.internal.text.Words;

/**
 * A table of numbers as people and spreadsheets save it. Its header is the line that names the most
 * columns, and shows the separator. Titles above it, comments and empty rows are skipped.
 */
final class CsvInput {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
  private static final int MOST_TITLE_LINES = 100;
  private static final int LONGEST_LINE = 1 << 20;
  private static final Pattern PADDING = Pattern.compile("(?U)^[\\s\"']+|(?<![\\s\"'])[\\s\"']+$");
  private static final Pattern BLANKS = Pattern.compile("\\h+");

  /** What a spreadsheet shows in place of a number, which must not pass for a comment. */
  private static final Pattern ERROR_VALUE =
      Pattern.compile("(?m)^#(?:[\\p{Lu}/0]++[!?]|N/?[ADV]|##++)(?=[,;\\t|]|\\z)");

  /**
   * @param line counted from 1
   * @param known how many of the names are those of wanted columns
   */
  private record Header(int line, char separator, List<String> names, long known, boolean remark) {}

  private final String text;
  private final String source;
  private final Header header;

  /** Finds the header; {@code wanted} are the names, in lower case, that it may hold. */
  CsvInput(String text, String source, Set<String> wanted) {
    this.text = text;
    this.source = source;
    if (text.lines().anyMatch(line -> line.length() > LONGEST_LINE)) {
      throw new InputException(
          source + ": not a table; it has a line of over a million characters");
    }
    Comparator<Header> better =
        Comparator.comparingLong(Header::known).thenComparing(candidate -> !candidate.remark);
    Header best = new Header(1, ',', List.of(), 0, false);
    int number = 0;
    for (String line : text.lines().limit(MOST_TITLE_LINES).toList()) {
      number++;
      for (char separator : SEPARATORS) {
        Header candidate = header(line, number, separator, wanted);
        // Prose is split by spaces too, so such a header must be little else than known names.
        boolean prose = separator == ' ' && candidate.names.size() > 2 * candidate.known;
        best = !prose && better.compare(candidate, best) > 0 ? candidate : best;
      }
    }
    header = best;
  }

  /** NumPy writes a header as a comment. */
  private Header header(String line, int number, char separator, Set<String> wanted) {
    boolean remark = line.startsWith("#");
    List<String> names = new ArrayList<>();
    forEachRecord(
        line.substring(remark ? 1 : 0).toLowerCase(Locale.ROOT),
        separator,
        (fields, at) -> names.addAll(fields));
    while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    long known = wanted.stream().filter(names::contains).count();
    return new Header(number, separator, names, known, remark);
  }

  /** The header's names, in lower case. */
  List<String> names() {
    return header.names;
  }

  int headerLine() {
    return header.line;
  }

  /** Gives each row's numbers in the named columns, and its line. */
  void forEachRow(List<String> columns, ObjIntConsumer<double[]> action) {
    for (String name : columns) {
      if (names().indexOf(name) != names().lastIndexOf(name)) {
        throw new InputException(source + ": the column '" + name + "' appears twice");
      }
    }
    int start = 0;
    for (int line = 0; line < header.line; line++) {
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    int[] places = columns.stream().mapToInt(names()::indexOf).toArray();
    Decimals decimals = new Decimals();
    forEachRecord(
        ERROR_VALUE.matcher(text.substring(start)).replaceAll("\"$0\""),
        header.separator,
        (fields, lineBelow) -> {
          boolean skipped =
              fields.stream().allMatch(String::isEmpty)
                  || (fields.get(0).startsWith("#")
                      && !ERROR_VALUE.matcher(fields.get(0)).matches())
                  || repeatsHeader(fields);
          if (!skipped) {
            int line = header.line + lineBelow;
            action.accept(numbers(fields, places, decimals, line), line);
          }
        });
    decimals
        .doubt(header.separator == ';' ? ',' : '.')
        .ifPresent(
            doubt -> {
              throw new InputException(source + ": " + doubt);
            });
  }

  private boolean repeatsHeader(List<String> fields) {
    for (int n = 0; n < names().size(); n++) {
      if (n >= fields.size() || !fields.get(n).equalsIgnoreCase(names().get(n))) {
        return false;
      }
    }
    return true;
  }

  private double[] numbers(List<String> fields, int[] places, Decimals decimals, int line) {
    int width = names().size();
    if (fields.size() < width
        || !fields.subList(width, fields.size()).stream().allMatch(String::isEmpty)) {
      boolean commas = header.separator == ',' && fields.size() > width;
      throw error(
          line,
          "%s values, but the header has %s%s"
              .formatted(
                  fields.size(), width, commas ? "; decimal commas need semicolons between" : ""));
    }
    // A quote that is never closed would take the rows after it into one field.
    if (fields.get(fields.size() - 1).lines().skip(1).anyMatch(this::looksLikeRow)) {
      throw error(line, "a quote is not closed");
    }
    double[] numbers = new double[places.length];
    for (int n = 0; n < places.length; n++) {
      String field = fields.get(places[n]);
      numbers[n] = decimals.read(field);
      if (Double.isNaN(numbers[n])) {
        throw error(
            line,
            "expected a finite number for %s, but found %s"
                .formatted(names().get(places[n]), Words.quoted(field)));
      }
    }
    return numbers;
  }

  private boolean looksLikeRow(String line) {
    return line.chars().filter(c -> c == header.separator).count() >= names().size() - 1;
  }

  private void forEachRecord(String lines, char separator, ObjIntConsumer<List<String>> action) {
    boolean aligned = separator == ' ';
    try {
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(separator)
              .commentStrategy(CommentStrategy.SKIP)
              .ofCsvRecord(aligned ? BLANKS.matcher(lines).replaceAll(" ") : lines)) {
        action.accept(
            record.getFields().stream()
                .map(field -> PADDING.matcher(field).replaceAll(""))
                .filter(field -> !aligned || !field.isEmpty())
                .toList(),
            (int) record.getStartingLineNumber());
      }
    } catch (CsvParseException e) {
      throw new InputException(source + ": not a table; a row is far too long", e);
    }
  }

  private InputException error(int line, String problem) {
    return new InputException(source + ":" + line + ": " + problem);
  }
}
