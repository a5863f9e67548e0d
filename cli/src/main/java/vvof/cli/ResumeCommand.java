package vvof.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderRun;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.StoredRun;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;

@Command(
    name = "resume",
    description = "Go on with a run that was stopped, or extend one that has finished.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  vvof resume results/dumbbell",
      "  vvof resume results/dumbbell --end-time 20 --snapshots 18"
    })
final class ResumeCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a run.")
  Path path = Path.of("");

  @Option(names = "--end-time", paramLabel = "T", description = "A new end for the run.")
  @Nullable Double endTime;

  @Option(
      names = "--snapshots",
      paramLabel = "T",
      split = ",",
      description = "Further output times.")
  List<Double> snapshots = new ArrayList<>();

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin RunSession session = new RunSession();

  @Override
  public Integer call() {
    session.interval();
    Optional<StudyFolder> study = StudyFolder.find(path);
    if (study.isPresent() && RunFolder.open(path).checkpoints().isEmpty()) {
      throw new InputException(
          "%s holds a study; to go on with it, give its 'vvof %s' command again"
              .formatted(path, study.get().plan().command()));
    }
    // Before the lock, whose file does not belong in a folder that holds no run.
    if (RunFolder.open(path).checkpoints().isEmpty()) {
      throw StoredRun.cannotResume(RunFolder.open(path));
    }
    try (RunFolder folder = RunFolder.openForWriting(path)) {
      StoredRun stored = StoredRun.open(folder, this::warn);
      Case wanted =
          stored.rescheduled(
              endTime == null ? OptionalDouble.empty() : OptionalDouble.of(endTime), snapshots);
      if (stored.isComplete(wanted)) {
        return nothingLeft(wanted, folder);
      }
      try (CaseRun run = stored.resume(wanted, threads.count())) {
        err().println(RunMessages.resuming(run, threads.count()));
        return session.execute(this, FolderRun.resumed(run, stored.storedCase(), folder));
      }
    }
  }

  private int nothingLeft(Case finished, RunFolder folder) {
    if (finished.output().report()
        && !(Files.exists(folder.report()) && Files.exists(folder.picture()))) {
      FolderRun.writeReport(folder, this::warnOfReport);
    }
    boolean canGoOn = folder.stop().filter("end"::equals).isPresent();
    err()
        .println(
            "The run in " + path + " has finished" + (canGoOn ? "; --end-time extends it." : "."));
    if (session.json) {
      print(folder.summaryText());
    }
    return Main.DONE;
  }
}
