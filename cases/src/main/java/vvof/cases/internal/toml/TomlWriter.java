package vvof.cases.internal.toml;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import vvof.io.internal.text.Numbers;

/** Writes nested maps as TOML that reads back to the same values. */
public final class TomlWriter {
  private TomlWriter() {}

  /** Plain values come first, then each top-level map as a table. Deeper maps are inline. */
  public static String format(Map<String, Object> document) {
    StringBuilder values = new StringBuilder();
    StringBuilder tables = new StringBuilder();
    document.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> table) {
            tables.append(section("[" + key + "]", table));
          } else if (value instanceof List<?> list
              && !list.isEmpty()
              && list.get(0) instanceof Map) {
            list.forEach(table -> tables.append(section("[[" + key + "]]", (Map<?, ?>) table)));
          } else {
            values.append(key).append(" = ").append(value(value)).append('\n');
          }
        });
    return values.append(tables).toString();
  }

  public static String value(Object value) {
    if (value instanceof Double number) {
      return Numbers.exact(number);
    }
    if (value instanceof String text) {
      return "\"" + Toml.tomlEscape(text) + "\"";
    }
    if (value instanceof List<?> list) {
      return list.stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> table) {
      return pairs(table).collect(Collectors.joining(", ", "{ ", " }"));
    }
    return value.toString();
  }

  private static String section(String header, Map<?, ?> table) {
    return table.isEmpty()
        ? ""
        : pairs(table).collect(Collectors.joining("\n", "\n" + header + "\n", "\n"));
  }

  private static Stream<String> pairs(Map<?, ?> table) {
    return table.entrySet().stream().map(entry -> entry.getKey() + " = " + value(entry.getValue()));
  }
}
