package vvof.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.Convergence;
import vvof.cases.internal.study.ConvergenceOutput;
import vvof.cases.internal.study.ConvergenceStudy;
import vvof.cases.internal.study.Richardson;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Numbers;

@Command(
    name = "converge",
    description = "Run a case on several grids, and find the order of its error.",
    sortOptions = false,
    footer = {
      "%nThe error is against the case's known answer, or else against the next finer grid.",
      "The default folder is results/CASE-convergence.",
      "%nExamples:",
      "  vvof converge circle -n 32,64,128",
      "  vvof converge mine.toml -n 50,100,200 --quantity area"
    })
final class ConvergeCommand extends Subcommand {
  private static final String LAYOUT = "%6s %16s %11s %7s %9s%n";

  @Parameters(paramLabel = "CASE", description = "A name from 'vvof list', or a TOML case file.")
  String nameOrFile = "";

  @Option(
      names = {"-n", "--cells"},
      paramLabel = "N",
      split = ",",
      description = "The cells along x of each grid. Default: the case's own, and two coarser.")
  @Nullable List<Integer> cells;

  @Option(
      names = "--quantity",
      paramLabel = "NAME",
      description = "What to follow: a column of the history, or a quantity such as pinch_time.")
  @Nullable String quantity;

  @Mixin CaseOptions caseOptions = new CaseOptions();

  @Mixin FolderOptions folderOptions = new FolderOptions();

  @Option(names = "--json", description = "Print convergence.json on standard output.")
  boolean json;

  @Override
  public Integer call() {
    CaseSource source = caseOptions.applyTo(CaseSource.find(nameOrFile));
    ConvergenceStudy study =
        new ConvergenceStudy(
            source,
            cells == null ? ConvergenceStudy.defaultCells(source) : cells,
            Optional.ofNullable(quantity));
    int threads = caseOptions.threads();
    Case coarsest = study.cases().get(0);
    // Setting up a run is the last check of the input, and comes before the folder is made.
    new CaseRun(coarsest, threads).close();
    try (RunFolder folder = folderOptions.create(coarsest.name() + "-convergence", coarsest)) {
      return runLevels(study, threads, folder);
    }
  }

  private int runLevels(ConvergenceStudy study, int threads, RunFolder folder) {
    List<RunResult> runs = new ArrayList<>();
    for (Case level : study.cases()) {
      boolean finest = runs.size() == study.cases().size() - 1;
      RunResult run =
          run(level, threads, finest ? ConvergenceOutput.startFinest(level, folder) : List.of());
      if (!run.succeeded()) {
        err()
            .printf(
                "vvof: the study ends at -n %s: %s%n",
                level.grid().cells(0), run.failure().orElse(run.stopName()));
        break;
      }
      runs.add(run);
      ConvergenceOutput.write(study.of(runs), folder);
    }
    if (!runs.isEmpty()) {
      report(study.of(runs), folder);
    }
    return runs.size() == study.cases().size() ? Main.DONE : Main.FAILED;
  }

  private RunResult run(Case level, int threads, List<RunObserver> writers) {
    err().println(RunMessages.opening(level, threads));
    try (CaseRun run = new CaseRun(level, threads);
        Progress progress = Progress.to(err(), run)) {
      List<RunObserver> observers = new ArrayList<>(writers);
      if (!(progress instanceof LineProgress)) {
        observers.add(progress);
      }
      return run.run(observers);
    }
  }

  private void report(Convergence study, RunFolder folder) {
    PrintWriter table = json ? err() : out();
    table.printf("Error: the %s.%n", study.errorMeaning());
    table.printf(LAYOUT, "n", study.quantity(), "error", "order", "seconds");
    for (Convergence.Level level : study.levels()) {
      table.printf(
          LAYOUT,
          level.n(),
          Double.isNaN(level.value()) ? "-" : Numbers.rounded(level.value(), 9),
          format("%.3e", level.error()),
          format("%.2f", level.order()),
          format("%.1f", level.seconds()));
    }
    table.printf("Fitted order: %s%n", format("%.2f", study.order()));
    Richardson limit = study.richardson();
    if (!Double.isNaN(limit.value())) {
      table.printf(
          "Richardson estimate of the %s: %s, with the %s order %s%n",
          study.quantity(),
          Numbers.rounded(limit.value(), 9),
          limit.observed() ? "observed" : "assumed",
          format("%.2f", limit.order()));
    }
    table.flush();
    warn(study.warnings());
    err().println("Results are in " + folder.path() + "; open report.html in a browser.");
    if (json) {
      print(study.toJson());
    }
  }

  private static String format(String pattern, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, value);
  }
}
