package vvof.cases.internal.toml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import vvof.io.internal.files.InputException;

/** Parses TOML text into tables that know the line of each key. */
public final class TomlReader {
  static final int MAX_NESTING = 20;

  private static final int TOP_LINES = 200;
  private static final int MOST_ERRORS = 20;
  private static final Pattern LINE_IN_MESSAGE = Pattern.compile("(?<=line )\\d{1,9}(?=, column)");

  private final String source;
  private final boolean override;

  /** The file's line number for each line that was parsed; none if messages name no line. */
  private final int[] lineNumbers;

  private int nesting;

  private TomlReader(String source, boolean override, int... lineNumbers) {
    this.source = source;
    this.override = override;
    this.lineNumbers = lineNumbers;
  }

  public static Table read(String text, String source) {
    List<TomlLine> lines = TomlLine.of(text, source);
    int[] kept = lines.stream().mapToInt(TomlLine::number).toArray();
    List<String> content = lines.stream().map(line -> line.text() + "\n").toList();
    TomlParseResult toml = parseLines(content, source);
    TomlReader reader = new TomlReader(source, false, kept);
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      int number = reader.lineInFile(error.position().line());
      String message =
          LINE_IN_MESSAGE
              .matcher(String.valueOf(error.getMessage()))
              .replaceAll(line -> "" + reader.lineInFile(Integer.parseInt(line.group())));
      throw new InputException(
          source + ":" + number + ": " + message + hint(text.lines().toList().get(number - 1)));
    }
    return reader.table(toml, "", source);
  }

  /** tomlj is slow to recover from errors, so a file of another kind is judged by its top. */
  private static TomlParseResult parseLines(List<String> lines, String source) {
    if (lines.size() > TOP_LINES) {
      TomlParseResult top = parse(String.join("", lines.subList(0, TOP_LINES)), source);
      if (top.errors().size() > MOST_ERRORS) {
        return top;
      }
    }
    return parse(String.join("", lines), source);
  }

  private int lineInFile(int parsedLine) {
    return lineNumbers[Math.max(1, Math.min(parsedLine, lineNumbers.length)) - 1];
  }

  private static String hint(String line) {
    if (line.matches("[^#=]*+=\\h*+[+-]?\\d++,\\d.*")) {
      return "; write a decimal point, not a comma";
    }
    if (line.matches("[^#=]*+=\\h*+\\[.*;.*")) {
      return "; put commas between values, and write decimal points";
    }
    if (line.matches("[^#=]*+=\\h*+\\p{L}.*")) {
      return "; text and formulas go in quotes";
    }
    return line.matches("[^=\\[\\]]*+") && line.matches(".*\\p{L}.*")
        ? "; a title or a remark needs # before it"
        : "";
  }

  /** Reads text that the program wrote itself, so that messages name no line. */
  public static Table readGenerated(String text, String source) {
    return new TomlReader(source, false).table(parse(text, source), "", source);
  }

  /** The value of an override. Whatever is not TOML is a string without its quotes. */
  static Setting readOverride(String text, String key, String option) {
    TomlParseResult toml = parse("value = " + text, option);
    Object value = toml.hasErrors() || toml.size() != 1 ? null : toml.get("value");
    Object converted =
        value == null ? text : new TomlReader(option, true).convert(value, key, option);
    return new Setting(converted, option, true);
  }

  private static TomlParseResult parse(String text, String source) {
    try {
      TomlParseResult strict = Toml.parse(text);
      return strict.hasErrors() ? Toml.parse(TomlRepair.of(text)) : strict;
    } catch (StackOverflowError e) {
      throw new InputException(source + ": brackets are nested too deeply", e);
    }
  }

  private Table table(TomlTable toml, String name, String origin) {
    Table table = new Table(name, origin);
    for (Map.Entry<String, Object> entry : toml.entrySet()) {
      String key = entry.getKey().toLowerCase(Locale.ROOT);
      String where = origin(toml.inputPositionOf(List.of(entry.getKey())));
      if (table.has(key)) {
        throw new InputException(
            where + ": " + table.path(key) + " is given twice, in other capitals");
      }
      table.put(
          key, new Setting(convert(entry.getValue(), table.path(key), where), where, override));
    }
    return table;
  }

  private Object convert(Object value, String name, String origin) {
    if (++nesting > MAX_NESTING) {
      throw new InputException(origin + ": keys or brackets are nested too deeply");
    }
    Object converted = convertParts(value, name, origin);
    nesting--;
    return converted;
  }

  private Object convertParts(Object value, String name, String origin) {
    if (value instanceof TomlTable toml) {
      return table(toml, name, origin);
    }
    if (value instanceof TomlArray array) {
      return IntStream.range(0, array.size())
          .mapToObj(n -> convert(array.get(n), name, origin(array.inputPositionOf(n))))
          .toList();
    }
    return value;
  }

  private String origin(@Nullable TomlPosition position) {
    return lineNumbers.length == 0 || position == null
        ? source
        : source + ":" + lineInFile(position.line());
  }
}
