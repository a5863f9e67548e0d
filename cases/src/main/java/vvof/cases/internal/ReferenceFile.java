package vvof.cases.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.run.Quantities;

/** Reads {@code NAME.reference.toml}. */
final class ReferenceFile {
  /** Keys, and whole tables, that change how a problem is solved but not its true answer. */
  private static final List<String> NUMERICAL_KEYS =
      List.of("format_version", "grid.cells", "time", "output", "scheme");

  private ReferenceFile() {}

  /** The file's answers, or none if one of the changed keys makes it a different problem. */
  static Reference read(Table document, List<String> changedKeys) {
    Case.checkVersion(document);
    document.allowOnly("format_version", "unaffected_by", "initial_volume", "answer");
    List<String> harmless = new ArrayList<>(NUMERICAL_KEYS);
    if (document.has("unaffected_by")) {
      harmless.addAll(document.texts("unaffected_by"));
    }
    Reference reference =
        new Reference(
            document.tables("answer").stream().flatMap(ReferenceFile::answers).toList(),
            document.has("initial_volume")
                ? OptionalDouble.of(document.positive("initial_volume"))
                : OptionalDouble.empty());
    boolean holds =
        changedKeys.stream()
            .allMatch(
                key -> harmless.stream().anyMatch(prefix -> (key + ".").startsWith(prefix + ".")));
    return holds ? reference : Reference.NONE;
  }

  private static Stream<Reference.Answer> answers(Table table) {
    boolean tabulated = table.has("times") || table.has("values");
    table.allowOnly(
        "quantity",
        "tolerance",
        "absolute",
        tabulated ? "times" : "until",
        tabulated ? "values" : "value");
    String quantity = table.choice("quantity", Quantities.names());
    double tolerance = table.nonNegative("tolerance");
    boolean absolute = table.flag("absolute", false);
    if (!tabulated) {
      boolean event = Quantities.isEvent(quantity);
      Reference.Kind kind = event ? Reference.Kind.EVENT : Reference.Kind.UP_TO_TIME;
      double until = table.number("until", Double.POSITIVE_INFINITY);
      Formula value = table.formula("value", event ? "" : "t");
      return Stream.of(new Reference.Answer(quantity, kind, until, value, tolerance, absolute));
    }
    List<Double> times = table.numbers("times");
    List<Double> values = table.numbers("values");
    if (values.size() != times.size()) {
      throw table.error("values", "must have one value for each of the " + times.size() + " times");
    }
    return IntStream.range(0, times.size())
        .mapToObj(
            n ->
                new Reference.Answer(
                    quantity,
                    Reference.Kind.AT_TIME,
                    times.get(n),
                    Formula.constant(values.get(n)),
                    tolerance,
                    absolute));
  }
}
