package vvof.cases.internal.output;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.report.RunReport;

/** A run into a folder, from its first checkpoint to its report. */
public final class FolderRun {
  /** The longest time between checkpoints, unless the user chooses another. */
  public static final Duration DEFAULT_INTERVAL = Duration.ofMinutes(2);

  private final CaseRun run;
  private final StoredCase stored;
  private final RunFolder folder;
  private final Consumer<FolderOutput> preparation;

  private FolderRun(
      CaseRun run, StoredCase stored, RunFolder folder, Consumer<FolderOutput> preparation) {
    this.run = run;
    this.stored = stored;
    this.folder = folder;
    this.preparation = preparation;
  }

  /** A run from its start, into an empty folder. */
  public static FolderRun begun(CaseRun run, StoredCase stored, RunFolder folder) {
    return new FolderRun(run, stored, folder, FolderOutput::begin);
  }

  /** A run from one of the folder's checkpoints. Whatever was written after that is replaced. */
  public static FolderRun resumed(CaseRun run, StoredCase stored, RunFolder folder) {
    return new FolderRun(run, stored, folder, FolderOutput::rewind);
  }

  public CaseRun caseRun() {
    return run;
  }

  public RunFolder folder() {
    return folder;
  }

  /**
   * Runs to the end. The observers see each state after the folder has.
   *
   * @param interval the longest time between checkpoints
   */
  public RunResult run(Duration interval, List<RunObserver> observers, Consumer<String> warnings) {
    RunResult result;
    try (FolderOutput output = new FolderOutput(run, stored, folder, interval)) {
      preparation.accept(output);
      result = run.run(Stream.concat(Stream.of(output), observers.stream()).toList());
    }
    if (run.source().output().report()) {
      writeReport(folder, warnings);
    }
    return result;
  }

  /** The results are safe before their report is drawn, so a failure is only a warning. */
  public static void writeReport(RunFolder folder, Consumer<String> warnings) {
    try {
      RunReport.write(folder);
    } catch (UncheckedIOException | InputException e) {
      warnings.accept(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      warnings.accept("too little memory for the report's pictures");
    }
  }
}
