package vvof.cli;

import java.time.Duration;
import picocli.CommandLine.Option;
import vvof.cases.internal.output.FolderRun;
import vvof.io.internal.files.InputException;

/** The {@code --checkpoint-every} option. */
final class CheckpointOption {
  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "The most work that a crash can lose. Default: 120.")
  double seconds = (double) FolderRun.DEFAULT_INTERVAL.toSeconds();

  /** Call it before anything is written, since it checks the option. */
  Duration interval() {
    if (!(seconds >= 0)) {
      throw new InputException("--checkpoint-every must be zero or more seconds");
    }
    return Duration.ofNanos((long) (1e9 * seconds));
  }
}
