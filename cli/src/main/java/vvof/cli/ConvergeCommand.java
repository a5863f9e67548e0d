package vvof.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.Convergence;
import vvof.cases.internal.study.ConvergenceOutput;
import vvof.cases.internal.study.ConvergenceStudy;
import vvof.cases.internal.study.PointRunner;
import vvof.cases.internal.study.PointRunner.Keep;
import vvof.cases.internal.study.Pool;
import vvof.cases.internal.study.Richardson;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.folder.StudyPlan;
import vvof.io.internal.text.Numbers;
import vvof.solver.Simulation;

@Command(
    name = "converge",
    description = "Run a case on several grids, and find the order of its error.",
    sortOptions = false,
    footer = {
      "%nThe error is against the case's known answer, or else against the next finer grid.",
      "The default folder is results/CASE-convergence.",
      "The same command again does only what is missing.",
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
  @Mixin CheckpointOption checkpoints = new CheckpointOption();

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
    Duration interval = checkpoints.interval();
    Case coarsest = study.cases().get(0);
    // Setting up a run is the last check of the input, and comes before the folder is made.
    new CaseRun(coarsest, threads).close();
    StudyPlan plan = study.plan();
    try (RunFolder folder = openFolder(plan, coarsest)) {
      Pool pool = new Pool(threads);
      PointRunner runner =
          new PointRunner(
              StudyFolder.open(folder.path(), plan), pool, Keep.STATE, interval, this::warn);
      return StopOnSignal.during(pool::requestStop, () -> runLevels(study, runner, folder));
    }
  }

  private RunFolder openFolder(StudyPlan plan, Case coarsest) {
    Path path = folderOptions.studyPath(coarsest.name() + "-convergence", plan);
    // A run that has overwritten the study has checkpoints at the top of the folder.
    if (!folderOptions.overwrite
        && StudyFolder.isBegun(path, plan)
        && RunFolder.open(path).checkpoints().isEmpty()) {
      return RunFolder.openForWriting(path);
    }
    if (folderOptions.overwrite) {
      StudyFolder.clear(path, FolderOutput.files(), coarsest.shapeFiles());
    }
    return folderOptions.createAt(path, coarsest);
  }

  /** The finest grid costs more than all the others, so each in turn gets the whole machine. */
  private int runLevels(ConvergenceStudy study, PointRunner runner, RunFolder folder) {
    List<RunResult> runs = new ArrayList<>();
    for (Case level : study.cases()) {
      boolean finest = runs.size() == study.cases().size() - 1;
      Optional<RunResult> run =
          run(
              study,
              runs.size(),
              runner,
              finest ? ConvergenceOutput.startFinest(level, folder) : List.of());
      if (run.filter(RunResult::succeeded).isEmpty()) {
        err()
            .printf(
                "vvof: the study ends at -n %s: %s%n",
                level.grid().cells(0),
                run.map(failed -> failed.failure().orElse(failed.stopName()))
                    .orElse("interrupted. " + SweepSession.HOW_TO_GO_ON));
        break;
      }
      runs.add(run.get());
      ConvergenceOutput.write(study.of(runs), folder);
    }
    if (!runs.isEmpty()) {
      report(study.of(runs), folder);
    }
    return runs.size() == study.cases().size() ? Main.DONE : Main.FAILED;
  }

  private Optional<RunResult> run(
      ConvergenceStudy study, int level, PointRunner runner, List<RunObserver> writers) {
    List<Progress> shown = new ArrayList<>();
    Function<CaseRun, List<RunObserver>> observers =
        run -> {
          err().println(opening(run));
          Progress progress = Progress.to(err(), run);
          shown.add(progress);
          // In a log, the opening line of each grid is progress enough.
          return progress instanceof LineProgress
              ? writers
              : Stream.concat(writers.stream(), Stream.of(progress)).toList();
        };
    try {
      return runner
          .pool()
          .alone(seat -> runner.result(level, study.point(level).watchedBy(observers), seat));
    } finally {
      shown.forEach(Progress::close);
    }
  }

  private String opening(CaseRun run) {
    Simulation simulation = run.simulation();
    return simulation.steps() == 0
        ? RunMessages.opening(run.source(), caseOptions.threads())
        : "Taking up -n %s at its step %s."
            .formatted(run.source().grid().cells(0), simulation.steps());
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
