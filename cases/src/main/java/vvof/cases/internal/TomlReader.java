package vvof.cases.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import vvof.io.internal.InputException;

/** Parses TOML text into tables that know the line of each key. */
final class TomlReader {
  private final String source;
  private final boolean override;
  private final boolean numbered;

  private TomlReader(String source, boolean override, boolean numbered) {
    this.numbered = numbered;
    this.source = source;
    this.override = override;
  }

  static Table read(String text, String source) {
    TomlParseResult toml = parse(text, source);
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      int number = error.position().line();
      String line = text.lines().skip(number - 1).findFirst().orElse("");
      throw new InputException(source + ":" + number + ": " + error.getMessage() + hint(line));
    }
    return new TomlReader(source, false, true).table(toml, "", source);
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
    return line.matches("\\h*+[^=\\[\\]\\h][^=\\[\\]]*+")
        ? "; a title or a remark needs # before it"
        : "";
  }

  /** Reads text that the program wrote itself, so that messages name no line. */
  static Table readGenerated(String text, String source) {
    return new TomlReader(source, false, false).table(parse(text, source), "", source);
  }

  /** A value typed on the command line. Whatever is not TOML is a string without its quotes. */
  static Setting readOverride(String text, String key, String option) {
    TomlParseResult toml = parse("value = " + text, option);
    Object value = toml.hasErrors() || toml.size() != 1 ? null : toml.get("value");
    Object converted =
        value == null ? text : new TomlReader(option, true, false).convert(value, key, option);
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
    return !numbered || position == null ? source : source + ":" + position.line();
  }
}
