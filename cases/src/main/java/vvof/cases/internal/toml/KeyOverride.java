package vvof.cases.internal.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import vvof.io.internal.files.InputException;

/**
 * A change to one key of a case file.
 *
 * @param key a dotted path; {@code shape[1].radius} or {@code shape.1.radius} is the second
 *     shape's, and {@code shape.center[1]} is the y of a centre
 * @param value TOML, or a string without quotes
 * @param option what the user typed, for messages
 */
public record KeyOverride(String key, String value, String option) {
  private static final Pattern INDEX = Pattern.compile("\\d{1,6}");

  /** The key's parts, without positions in arrays. */
  public String plainKey() {
    return parts().stream()
        .filter(part -> !INDEX.matcher(part).matches())
        .collect(Collectors.joining("."));
  }

  /** One spelling for all that name a key, but for a position that is left out. */
  public static String canonical(String key) {
    return key.toLowerCase(Locale.ROOT).replace("]", "").replace('[', '.');
  }

  public void applyTo(Table document) {
    if (parts().size() > TomlReader.MAX_NESTING) {
      throw new InputException(option + ": the key has too many parts");
    }
    apply(document, parts());
  }

  private List<String> parts() {
    return List.of(canonical(key).split("\\.", -1));
  }

  private void apply(Table table, List<String> parts) {
    String part = parts.get(0);
    List<String> rest = parts.subList(1, parts.size());
    if (rest.isEmpty()) {
      table.put(part, TomlReader.readOverride(value, table.path(part), option));
      return;
    }
    Setting current = table.setting(part);
    Object child = current == null ? null : current.value();
    boolean position = rest.size() == 1 && INDEX.matcher(rest.get(0)).matches();
    if (position
        && child instanceof List<?> list
        && list.stream().noneMatch(Table.class::isInstance)) {
      List<Object> changed = withItem(list, table.path(part), Integer.parseInt(rest.get(0)));
      table.put(part, new Setting(changed, option, true));
    } else if (position && child == null) {
      String name = table.path(part);
      throw new InputException(
          option + ": the case has no " + name + "; set it as a whole, as in " + name + "=[...]");
    } else if (child instanceof List<?> list) {
      applyInList(list, table.path(part), rest);
    } else if (child instanceof Table inner) {
      apply(inner, rest);
    } else {
      Table inner = new Table(table.path(part), option);
      table.put(part, new Setting(inner, option, true));
      apply(inner, rest);
    }
  }

  private List<Object> withItem(List<?> list, String name, int index) {
    if (index >= list.size()) {
      throw new InputException(
          option + ": " + name + " has " + list.size() + " values, which count from 0");
    }
    List<Object> changed = new ArrayList<>(list);
    changed.set(index, TomlReader.readOverride(value, name, option).value());
    return changed;
  }

  private void applyInList(List<?> list, String name, List<String> parts) {
    boolean indexed = INDEX.matcher(parts.get(0)).matches();
    int index = indexed ? Integer.parseInt(parts.get(0)) : 0;
    List<String> rest = parts.subList(indexed ? 1 : 0, parts.size());
    if (rest.isEmpty() || list.isEmpty() || !list.stream().allMatch(Table.class::isInstance)) {
      throw new InputException(option + ": set " + name + " as a whole, as in " + name + "=[...]");
    }
    if (index >= list.size() || (!indexed && list.size() > 1)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: choose one of %s[0] to %s[%d]",
              option,
              name,
              name,
              list.size() - 1));
    }
    apply((Table) list.get(index), rest);
  }
}
