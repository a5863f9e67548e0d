package vvof.cases.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.model.Reference.Answer;
import vvof.cases.internal.model.Reference.Kind;
import vvof.cases.internal.result.Quantities;
import vvof.cases.internal.toml.Table;

/** Reads one {@code [[answer]]} of a reference file. A table of values gives several answers. */
final class AnswerTable {
  private AnswerTable() {}

  static List<Answer> read(Table table, List<String> columns) {
    boolean tabulated = table.has("times") || table.has("values");
    List<String> keys = new ArrayList<>(List.of("quantity", "formula", "tolerance", "absolute"));
    keys.addAll(tabulated ? List.of("times", "values") : List.of("value", "when", "from", "until"));
    table.allowOnly(keys);
    Optional<String> formula = formula(table, columns);
    String quantity =
        formula.isPresent()
            ? table.text("quantity")
            : table.choice("quantity", Quantities.names(columns));
    double tolerance = table.nonNegative("tolerance");
    boolean absolute = table.flag("absolute", false);
    if (!tabulated) {
      boolean event = formula.isEmpty() && Quantities.isEvent(quantity);
      return List.of(
          new Answer(
              quantity,
              formula,
              event ? Kind.EVENT : kind(table),
              table.number("from", 0),
              table.number("until", Double.POSITIVE_INFINITY),
              table.formula("value", event ? "" : "t"),
              tolerance,
              absolute));
    }
    List<Double> times = table.numbers("times");
    List<Double> values = table.numbers("values");
    if (values.size() != times.size()) {
      throw table.error("values", "must have one value for each of the " + times.size() + " times");
    }
    List<Answer> answers = new ArrayList<>();
    for (int n = 0; n < times.size(); n++) {
      double time = times.get(n);
      Formula value = Formula.constant(values.get(n));
      answers.add(
          new Answer(quantity, formula, Kind.AT_TIME, time, time, value, tolerance, absolute));
    }
    return answers;
  }

  private static Kind kind(Table table) {
    return switch (table.choice("when", List.of("end", "rest", "always"), "end")) {
      case "rest" -> Kind.AT_REST;
      case "always" -> Kind.THROUGHOUT;
      default -> Kind.AT_END;
    };
  }

  private static Optional<String> formula(Table table, List<String> columns) {
    if (!table.has("formula")) {
      return Optional.empty();
    }
    String text = table.text("formula");
    try {
      // Any unrelated values will do, to check the names and the syntax.
      Formula.evaluate(text, columns, column -> Math.sqrt(2 + columns.indexOf(column)));
    } catch (IllegalArgumentException e) {
      throw table.error("formula", "is bad: " + e.getMessage());
    }
    return Optional.of(text);
  }
}
