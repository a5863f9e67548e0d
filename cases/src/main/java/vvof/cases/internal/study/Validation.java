package vvof.cases.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.source.StoredCase;
import vvof.cases.internal.source.Variant;
import vvof.cases.internal.study.PointRunner.Point;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyPlan;
import vvof.io.internal.text.Json;

/** One run of a validation: a case, or a variant that its reference file lists. */
public record Validation(String label, Case source, StoredCase stored) {

  /**
   * What came of it.
   *
   * @param problem why it fails whatever its comparisons say
   */
  public record Outcome(
      String label, List<Comparison> comparisons, Optional<String> problem, double seconds) {
    public boolean passes() {
      return problem.isEmpty() && comparisons.stream().allMatch(Comparison::passes);
    }
  }

  /**
   * The case and its variants; the slow ones only if {@code full}.
   *
   * @throws InputException if one of them is faulty or has no answers
   */
  public static List<Validation> of(CaseSource source, boolean full) {
    Case base = source.load();
    List<Validation> runs =
        new ArrayList<>(List.of(new Validation(base.name(), base, source.stored())));
    for (Variant variant : source.variants()) {
      if (full || !variant.slow()) {
        runs.add(
            new Validation(
                base.name() + ", " + variant.name(),
                variant.source().load(),
                variant.source().stored()));
      }
    }
    runs.removeIf(run -> run.source.reference().answers().isEmpty());
    if (runs.isEmpty()) {
      throw new InputException(
          "%s has no known answers; put them in %s.reference.toml beside it"
              .formatted(base.name(), base.name()));
    }
    return runs;
  }

  public static StudyPlan plan(List<Validation> runs) {
    return Fingerprints.plan("validate", runs.stream().map(Validation::source).toList());
  }

  /**
   * Spreads the runs over the pool.
   *
   * @param runner what keeps them in a folder, if anything does
   * @param listener hears each outcome on this thread, in the order of the runs, until they stop
   */
  public static void runAll(
      List<Validation> runs, Pool pool, Optional<PointRunner> runner, Consumer<Outcome> listener) {
    Map<Integer, Outcome> unheard = new ConcurrentHashMap<>();
    AtomicInteger heard = new AtomicInteger();
    pool.forEach(
        runs.size(),
        (seat, n) -> {
          Validation run = runs.get(n);
          Point point = new Point(run.source, run.stored);
          Optional<RunResult> result =
              runner.isPresent()
                  ? runner.get().result(n, point, seat)
                  : Optional.of(point.inMemory(seat))
                      .filter(ran -> PointRunner.isFinal(ran.stopName()));
          result.ifPresent(ended -> unheard.put(n, run.judge(ended)));
        },
        () -> {
          while (unheard.containsKey(heard.get())) {
            listener.accept(unheard.remove(heard.getAndIncrement()));
          }
        });
  }

  private Outcome judge(RunResult result) {
    List<Comparison> comparisons = Comparison.allDue(result);
    Optional<String> problem = Optional.empty();
    if (!result.succeeded()) {
      problem = Optional.of(result.failure().orElse(result.stopName()));
    } else if (comparisons.isEmpty()) {
      problem = Optional.of("the run ends before the first of its answers");
    }
    return new Outcome(label, comparisons, problem, result.totalSeconds());
  }

  public static String toJson(List<Outcome> outcomes) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format_version", RunFolder.FORMAT_VERSION);
    json.put("pass", outcomes.stream().allMatch(Outcome::passes));
    json.put("runs", outcomes.stream().map(Validation::entry).toList());
    return Json.format(json);
  }

  private static Map<String, Object> entry(Outcome outcome) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("case", outcome.label);
    entry.put("pass", outcome.passes());
    outcome.problem.ifPresent(problem -> entry.put("failure", problem));
    entry.put("seconds", outcome.seconds);
    entry.put("checks", outcome.comparisons.stream().map(Validation::check).toList());
    return entry;
  }

  private static Map<String, Object> check(Comparison comparison) {
    Map<String, Object> check = Summary.comparison(comparison);
    check.put("tolerance", comparison.answer().tolerance());
    check.put("pass", comparison.passes());
    return check;
  }
}
