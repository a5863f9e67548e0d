package vvof.cases.internal;

import java.util.List;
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
      throw new InputException(source + ":" + error.position().line() + ": " + error.getMessage());
    }
    return new TomlReader(source, false, true).table(toml, "", source);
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
      return Toml.parse(text);
    } catch (StackOverflowError e) {
      throw new InputException(source + ": brackets are nested too deeply", e);
    }
  }

  private Table table(TomlTable toml, String name, String origin) {
    Table table = new Table(name, origin);
    for (Map.Entry<String, Object> entry : toml.entrySet()) {
      String key = entry.getKey();
      String where = origin(toml.inputPositionOf(List.of(key)));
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
