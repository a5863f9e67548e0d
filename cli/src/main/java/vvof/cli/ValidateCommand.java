package vvof.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.source.NamedCases;
import vvof.cases.internal.study.PointRunner;
import vvof.cases.internal.study.PointRunner.Keep;
import vvof.cases.internal.study.Pool;
import vvof.cases.internal.study.Validation;
import vvof.cases.internal.study.Validation.Outcome;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.folder.StudyPlan;
import vvof.io.internal.text.Numbers;

@Command(
    name = "validate",
    description = "Run cases against their known answers. Exits 1 if one misses.",
    sortOptions = false,
    footer = {
      "%nAn error is relative to the reference, unless it is marked 'abs'.",
      "The runs share the cores. Nothing is written without -o.",
      "%nExamples:",
      "  vvof validate",
      "  vvof validate --full ellipsoid dumbbell",
      "  vvof validate mine.toml      (against mine.reference.toml)"
    })
final class ValidateCommand extends Subcommand {
  @Parameters(paramLabel = "CASE", description = "Names or case files. Default: every named case.")
  List<String> names = new ArrayList<>();

  @Option(names = "--full", description = "Add the slow runs, such as the paper's finest grids.")
  boolean full;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Keep the runs here, so that the same command again does only what is missing.")
  @Nullable Path folder;

  @Option(names = "--overwrite", description = "Replace an earlier study in that folder.")
  boolean overwrite;

  @Mixin CheckpointOption checkpoints = new CheckpointOption();

  @Option(names = "--json", description = "Print the results as JSON on standard output.")
  boolean json;

  @Override
  public Integer call() {
    Pool pool = new Pool(threads.count());
    Duration interval = checkpoints.interval();
    List<Validation> runs =
        (names.isEmpty() ? NamedCases.names() : names)
            .stream().flatMap(name -> Validation.of(CaseSource.find(name), full).stream()).toList();
    Optional<PointRunner> runner =
        Optional.ofNullable(folder)
            .map(path -> new PointRunner(open(path, runs), pool, Keep.STATE, interval, this::warn));
    return runner.isPresent()
        ? StopOnSignal.during(pool::requestStop, () -> validate(runs, pool, runner))
        : validate(runs, pool, runner);
  }

  private StudyFolder open(Path path, List<Validation> runs) {
    StudyPlan plan = Validation.plan(runs);
    if (overwrite) {
      List<Path> inputs = runs.stream().flatMap(run -> run.source().shapeFiles().stream()).toList();
      StudyFolder.makeRoom(path, FolderOutput.files(), inputs);
    } else {
      StudyFolder.checkUsable(path, plan);
    }
    return StudyFolder.open(path, plan);
  }

  private int validate(List<Validation> runs, Pool pool, Optional<PointRunner> runner) {
    long startNanos = System.nanoTime();
    int width = runs.stream().mapToInt(run -> run.label().length()).max().orElseThrow();
    String layout = "%-" + width + "s  %-26s %12s %12s %12s %9s  %s%n";
    PrintWriter table = json ? err() : out();
    table.printf(
        layout, "case", "quantity", "measured", "reference", "error", "tolerance", "result");
    List<Outcome> outcomes = new ArrayList<>();
    Validation.runAll(
        runs,
        pool,
        runner,
        outcome -> {
          outcomes.add(outcome);
          String label = outcome.label();
          outcome.comparisons().forEach(check -> table.printf(layout, row(label, check)));
          outcome
              .problem()
              .ifPresent(why -> table.printf(layout, label, "run", "", "", "", "", "FAIL: " + why));
          table.flush();
        });
    if (outcomes.size() < runs.size()) {
      err().println("Interrupted. " + SweepSession.HOW_TO_GO_ON);
      return Main.FAILED;
    }
    err().println(verdict(outcomes, 1e-9 * (System.nanoTime() - startNanos)));
    if (json) {
      print(Validation.toJson(outcomes));
    }
    return outcomes.stream().allMatch(Outcome::passes) ? Main.DONE : Main.FAILED;
  }

  private static Object[] row(String label, Comparison check) {
    Reference.Answer answer = check.answer();
    boolean reached = !Double.isNaN(check.measured());
    boolean timed =
        answer.kind() != Reference.Kind.EVENT && answer.kind() != Reference.Kind.AT_REST;
    return new Object[] {
      label,
      answer.quantity() + (timed ? ", t=" + Numbers.rounded(check.time(), 4) : ""),
      reached ? Numbers.rounded(check.measured(), 7) : "not reached",
      Numbers.rounded(check.expected(), 7),
      reached ? Numbers.rounded(check.error(), 2) + (check.isRelative() ? "" : " abs") : "-",
      Numbers.rounded(answer.tolerance(), 4),
      check.passes() ? "pass" : "FAIL"
    };
  }

  private static String verdict(List<Outcome> outcomes, double seconds) {
    String time = RunMessages.duration(seconds);
    List<Outcome> failed = outcomes.stream().filter(outcome -> !outcome.passes()).toList();
    return "Passed %s of %s runs, in %s."
            .formatted(outcomes.size() - failed.size(), outcomes.size(), time)
        + (failed.isEmpty()
            ? ""
            : failed.stream()
                .map(Outcome::label)
                .collect(Collectors.joining("; ", " Failed: ", ".")));
  }
}
