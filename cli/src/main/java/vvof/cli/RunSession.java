package vvof.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vvof.cases.internal.output.FolderRun;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.Stop;
import vvof.solver.Warning;

/** What {@code run} and {@code resume} share: their options, signals, progress and messages. */
final class RunSession {
  @Mixin CheckpointOption checkpoints = new CheckpointOption();

  @Option(names = "--json", description = "Print summary.json on standard output.")
  boolean json;

  /** Call it before anything is written, since it checks the option. */
  Duration interval() {
    return checkpoints.interval();
  }

  /** Runs until the end or a signal. Returns the exit code. */
  int execute(Subcommand command, FolderRun run) {
    PrintWriter err = command.err();
    RunFolder folder = run.folder();
    List<Warning> early = run.caseRun().startWarnings();
    command.warn(early);
    return StopOnSignal.during(
        run.caseRun()::requestStop,
        () -> {
          RunResult result;
          // Held back until the progress bar has left its line.
          List<String> reportProblems = new ArrayList<>();
          try (Progress progress = Progress.to(err, run.caseRun())) {
            result = run.run(interval(), List.of(progress), reportProblems::add);
          } catch (UncheckedIOException | OutOfMemoryError e) {
            int exitCode = Main.report(e, err);
            if (!folder.checkpoints().isEmpty()) {
              err.println("The results so far are safe. " + RunMessages.howToResume(folder));
            }
            return exitCode;
          }
          reportProblems.forEach(command::warnOfReport);
          command.warn(result.warnings().subList(early.size(), result.warnings().size()));
          return close(command, result, folder);
        });
  }

  private int close(Subcommand command, RunResult result, RunFolder folder) {
    PrintWriter err = command.err();
    RunMessages.closing(result, folder).forEach(err::println);
    if (result.stop().filter(Stop.INTERRUPTED::equals).isPresent()) {
      err.println(RunMessages.howToResume(folder));
    }
    if (json) {
      command.print(Summary.toJson(result));
    }
    return result.succeeded() ? Main.DONE : Main.FAILED;
  }
}
