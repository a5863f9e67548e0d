package vvof.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.Stop;

/** What {@code run} and {@code resume} share: their options, and a run into a folder. */
final class RunSession {
  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "The most work that a crash can lose. Default: 120.")
  double checkpointSeconds = 120;

  @Option(names = "--json", description = "Print summary.json on standard output.")
  boolean json;

  /** Call it before anything is written, since it checks the option. */
  Duration interval() {
    if (!(checkpointSeconds >= 0)) {
      throw new InputException("--checkpoint-every must be zero or more seconds");
    }
    return Duration.ofNanos((long) (1e9 * checkpointSeconds));
  }

  /** Prepares the folder, and runs until the end or a signal. Returns the exit code. */
  int execute(
      Subcommand command,
      CaseRun run,
      StoredCase stored,
      RunFolder folder,
      Consumer<FolderOutput> preparation) {
    PrintWriter err = command.err();
    return StopOnSignal.during(
        run::requestStop,
        () -> {
          RunResult result;
          try (FolderOutput output = new FolderOutput(run, stored, folder, interval());
              Progress progress = Progress.to(err, run)) {
            preparation.accept(output);
            result = run.run(List.of(output, progress));
          } catch (UncheckedIOException | OutOfMemoryError e) {
            int exitCode = Main.report(e, err);
            if (!folder.checkpoints().isEmpty()) {
              err.println("The results so far are safe. " + RunMessages.howToResume(folder));
            }
            return exitCode;
          }
          return close(command, result, folder);
        });
  }

  private int close(Subcommand command, RunResult result, RunFolder folder) {
    PrintWriter err = command.err();
    if (result.source().output().report()) {
      ReportCommand.afterRun(folder, err);
    }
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
