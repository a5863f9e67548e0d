package vvof.cases.internal.toml;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vvof.cases.internal.formula.Formula;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.text.Spelling;
import vvof.solver.Warning;

/**
 * One table of a case file. Its getters check a value, blame its line when it is wrong, and note
 * what they return, defaults included. Those notes are the case as run: see {@link #asRun}.
 */
public final class Table implements Keys {
  /** A text that stands for a number. */
  public static final String NUMERAL = "[+-]?\\d++(\\.\\d++)?([eE][+-]?\\d++)?";

  private final String name;
  private final String origin;
  private final Map<String, Setting> settings = new LinkedHashMap<>();
  private final Map<String, Object> used = new LinkedHashMap<>();

  private final Set<Warning> warnings = new LinkedHashSet<>();

  private Path folder = Path.of("");

  private Optional<Object> kept = Optional.empty();

  public Table(String name, String origin) {
    this.name = name;
    this.origin = origin;
  }

  /** The same settings in tables of their own, none of which has been read yet. */
  public Table unreadCopy() {
    Table copy = new Table(name, origin);
    settings.forEach(
        (key, each) ->
            copy.put(key, new Setting(copyOf(each.value()), each.origin(), each.overridden())));
    return copy;
  }

  private static Object copyOf(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Table::copyOf).toList();
    }
    return value instanceof Table table ? table.unreadCopy() : value;
  }

  public void put(String key, Setting setting) {
    settings.put(key, setting);
  }

  public @Nullable Setting setting(String key) {
    return settings.get(key);
  }

  @Override
  public boolean has(String key) {
    return settings.containsKey(key);
  }

  /** Notes a doubt about what the table gives, for the summary, standard error and the report. */
  public synchronized void warn(String kind, String message) {
    warnings.add(new Warning(kind, message));
  }

  /** What {@link #warn} has noted so far. */
  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** The key's full dotted name. */
  public String path(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  /** The values that were read, in that order. */
  public Map<String, Object> asRun() {
    return used;
  }

  /** Notes the value that the run uses for a key, in place of what was read. */
  public <T> T use(String key, T value) {
    used.put(key, value);
    return value;
  }

  /** Refuses every other key. Call it first, so that a typo is not reported as a missing key. */
  public void allowOnly(String... keys) {
    allowOnly(List.of(keys));
  }

  public void allowOnly(List<String> keys) {
    settings.forEach(
        (key, setting) -> {
          if (!keys.contains(key)) {
            throw new InputException(
                setting.origin() + ": unknown key '" + path(key) + "'" + Spelling.hint(key, keys));
          }
        });
  }

  /** An error about one key. The problem continues a sentence that starts with its name. */
  @Override
  public InputException error(String key, String problem) {
    Setting setting = settings.get(key);
    return new InputException(
        (setting == null ? origin : setting.origin()) + ": " + path(key) + " " + problem);
  }

  /** An error about the table as a whole. */
  public InputException error(String problem) {
    return new InputException(origin + ": " + name + ": " + problem);
  }

  /** Builds something from this table, and blames the table if the library refuses the values. */
  public <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** A table within this one; empty if it is absent. */
  public Table table(String key) {
    Object value = has(key) ? required(key) : new Table(path(key), origin);
    if (!(value instanceof Table table)) {
      throw mismatch(key, "a table, written [" + path(key) + "]", value);
    }
    use(key, table.used);
    return table;
  }

  /** An array of tables. A single table counts as an array of one. */
  public List<Table> tables(String key) {
    Object value = required(key);
    List<Table> tables = new ArrayList<>();
    for (Object item : value instanceof List<?> list ? list : List.of(value)) {
      if (!(item instanceof Table table)) {
        throw mismatch(key, "tables, each written [[" + path(key) + "]]", value);
      }
      tables.add(table);
    }
    use(key, tables.stream().map(Table::asRun).toList());
    return tables;
  }

  @Override
  public double number(String key) {
    return use(key, toNumber(key, required(key)));
  }

  public double number(String key, double fallback) {
    return has(key) ? number(key) : use(key, fallback);
  }

  public double positive(String key) {
    double value = number(key);
    if (value <= 0) {
      throw mismatch(key, "positive", value);
    }
    return value;
  }

  public double nonNegative(String key) {
    double value = number(key);
    if (value < 0) {
      throw mismatch(key, "zero or more", value);
    }
    return value;
  }

  public double nonNegative(String key, double fallback) {
    return has(key) ? nonNegative(key) : use(key, fallback);
  }

  /** A whole number, 1 or more. */
  public int count(String key) {
    return toCount(key, number(key));
  }

  public int[] counts(String key, int length) {
    return Arrays.stream(vector(key, length)).mapToInt(value -> toCount(key, value)).toArray();
  }

  @Override
  public boolean flag(String key, boolean fallback) {
    Object value = has(key) ? required(key) : fallback;
    if (!(value instanceof Boolean flag)) {
      throw mismatch(key, "true or false", value);
    }
    return use(key, flag);
  }

  @Override
  public String text(String key) {
    return use(key, toText(key, required(key)));
  }

  /** Sets the folder that the paths in this table and those within it start from. */
  public void locate(Path caseFolder) {
    folder = caseFolder;
    for (Setting setting : settings.values()) {
      for (Object item :
          setting.value() instanceof List<?> list ? list : List.of(setting.value())) {
        if (item instanceof Table inner) {
          inner.locate(caseFolder);
        }
      }
    }
  }

  /**
   * A path from the case file's folder, or from the working folder if an override gave it. The case
   * as run has it in full.
   */
  public Path file(String key) {
    try {
      Path start = Objects.requireNonNull(setting(key)).overridden() ? Path.of("") : folder;
      Path file = TypedPath.resolve(start, toText(key, required(key)));
      use(key, file.toAbsolutePath().toString());
      return file;
    } catch (InvalidPathException e) {
      throw error(key, "is not a path: " + TypedPath.reason(e));
    }
  }

  /** Holds what has been read from the table's file, so that it need not be read again. */
  public <T> T keep(T content) {
    kept = Optional.of(content);
    return content;
  }

  /** Hands over what {@link #keep} holds, and so frees its memory here. */
  public <T> Optional<T> takeKept(Class<T> type) {
    Optional<T> content = kept.map(type::cast);
    kept = Optional.empty();
    return content;
  }

  public List<String> texts(String key) {
    return use(key, list(key).stream().map(item -> toText(key, item)).toList());
  }

  public String choice(String key, Collection<String> choices) {
    String text = use(key, text(key).toLowerCase(Locale.ROOT));
    if (!choices.contains(text)) {
      throw error(key, "cannot be '" + text + "'" + Spelling.hint(text, choices));
    }
    return text;
  }

  @Override
  public String choice(String key, Collection<String> choices, String fallback) {
    return has(key) ? choice(key, choices) : use(key, fallback);
  }

  /** A list of numbers, of any length. */
  @Override
  public List<Double> numbers(String key) {
    return use(key, list(key).stream().map(item -> toNumber(key, item)).toList());
  }

  /** One number for each axis. */
  public double[] vector(String key, int length) {
    requireLength(key, length);
    return numbers(key).stream().mapToDouble(Double::doubleValue).toArray();
  }

  public double[] positiveVector(String key, int length) {
    double[] vector = vector(key, length);
    if (Arrays.stream(vector).anyMatch(value -> value <= 0)) {
      throw mismatch(key, "positive", required(key));
    }
    return vector;
  }

  /** A number, or a formula in some of the variables {@code "xyzt"}. */
  public Formula formula(String key, String variables) {
    return formula(key, variables, Map.of());
  }

  public Formula formula(String key, String variables, Map<String, Double> constants) {
    return toFormula(key, use(key, required(key)), variables, constants);
  }

  /** One number or formula for each axis. */
  public List<Formula> formulas(String key, String variables, int length) {
    requireLength(key, length);
    return use(key, list(key)).stream()
        .map(item -> toFormula(key, item, variables, Map.of()))
        .toList();
  }

  /** Whether a key has this text, in any capitals. */
  public boolean is(String key, String word) {
    return has(key) && required(key) instanceof String text && text.equalsIgnoreCase(word);
  }

  /** The value as parsed, for keys that take more than one type. */
  public Object required(String key) {
    Setting setting = settings.get(key);
    if (setting == null) {
      throw error(key, "is missing");
    }
    return setting.value();
  }

  private List<?> list(String key) {
    if (!(required(key) instanceof List<?> list)) {
      throw mismatch(key, "a list in square brackets", required(key));
    }
    return list;
  }

  private void requireLength(String key, int length) {
    int found = list(key).size();
    if (found != length) {
      throw error(key, "must have " + length + " values on a " + length + "D grid, not " + found);
    }
  }

  private double toNumber(String key, Object value) {
    if (value instanceof String text && text.matches(NUMERAL)) {
      return toNumber(key, Double.valueOf(text));
    }
    if (!(value instanceof Number number)) {
      throw mismatch(key, "a number", value);
    }
    if (!Double.isFinite(number.doubleValue())) {
      throw mismatch(key, "a finite number", value);
    }
    // Adding zero turns -0.0, which would not survive being written back, into 0.
    return number.doubleValue() + 0.0;
  }

  private int toCount(String key, double value) {
    if (value > Integer.MAX_VALUE) {
      throw error(key, "is too large: " + Numbers.exact(value));
    }
    if (value < 1 || value != Math.rint(value)) {
      throw mismatch(key, "a whole number, 1 or more", value);
    }
    return (int) value;
  }

  private String toText(String key, Object value) {
    if (!(value instanceof String text)) {
      throw mismatch(key, "text in quotes", value);
    }
    return text;
  }

  private Formula toFormula(
      String key, Object value, String variables, Map<String, Double> constants) {
    if (value instanceof Number) {
      return Formula.constant(toNumber(key, value));
    }
    if (!(value instanceof String text)) {
      throw mismatch(key, "a number or a formula in quotes", value);
    }
    try {
      return Formula.parse(text, variables, constants);
    } catch (IllegalArgumentException e) {
      throw error(key, "has a bad formula: " + e.getMessage());
    }
  }

  private InputException mismatch(String key, String expected, Object found) {
    return error(key, "must be " + expected + ", not " + TomlWriter.value(found));
  }

  @Override
  public String toString() {
    return "a table";
  }
}
