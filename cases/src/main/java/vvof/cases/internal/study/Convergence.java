package vvof.cases.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vvof.cases.internal.result.Warnings;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.Csv;
import vvof.io.internal.text.Json;
import vvof.solver.Warning;

/**
 * The result of a convergence study. A number that cannot be known is NaN.
 *
 * @param quantity what each level's value is
 * @param errorMeaning what each level's error is, in words
 * @param exact whether the errors are against a known answer, and not the next finer grid
 * @param levels from coarse to fine
 * @param order the slope of the least-squares line through log error and log spacing
 */
public record Convergence(
    String caseName,
    String quantity,
    String errorMeaning,
    boolean exact,
    List<Level> levels,
    double order,
    Richardson richardson,
    List<Warning> warnings) {
  private static final List<String> COLUMNS =
      List.of("n", "spacing", "value", "error", "order", "seconds");

  /**
   * One grid.
   *
   * @param n its cells along x
   * @param order the observed order between the level before and this one
   */
  public record Level(
      int n, double spacing, double value, double error, double order, double seconds) {
    Level withoutOrder() {
      return new Level(n, spacing, value, error, Double.NaN, seconds);
    }

    private List<Number> row() {
      return List.of(n, spacing, value, error, order, seconds);
    }
  }

  String toCsv() {
    return Csv.format(
        COLUMNS,
        levels.stream()
            .map(level -> level.row().stream().mapToDouble(Number::doubleValue).toArray())
            .toList());
  }

  public String toJson() {
    Map<String, Object> limit = new LinkedHashMap<>();
    limit.put("value", richardson.value());
    limit.put("order", richardson.order());
    limit.put("order_observed", richardson.observed());
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format_version", RunFolder.FORMAT_VERSION);
    json.put("case", caseName);
    json.put("quantity", quantity);
    json.put("error", errorMeaning);
    json.put("exact", exact);
    json.put("levels", levels.stream().map(Convergence::entry).toList());
    json.put("order", order);
    json.put("richardson", limit);
    json.put("warnings", Warnings.entries(warnings));
    return Json.format(json);
  }

  private static Map<String, Object> entry(Level level) {
    Map<String, Object> entry = new LinkedHashMap<>();
    for (int n = 0; n < COLUMNS.size(); n++) {
      entry.put(COLUMNS.get(n), level.row().get(n));
    }
    return entry;
  }
}
