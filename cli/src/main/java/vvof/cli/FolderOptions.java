package vvof.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderOutput;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.folder.StudyPlan;

/** The options that choose where results go. */
final class FolderOptions {
  private static final Path RESULTS = Path.of("results");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "The folder for the results. Default: results/CASE, then results/CASE-2 and so on.")
  @Nullable Path folder;

  @Option(
      names = "--overwrite",
      description =
          "Replace an earlier run in that folder. Only files that vvof wrote are removed.")
  boolean overwrite;

  /** By default the folder that already holds this study, so that the same command goes on. */
  Path studyPath(String name, StudyPlan plan) {
    if (folder != null) {
      return folder;
    }
    return overwrite ? RESULTS.resolve(name) : StudyFolder.numbered(RESULTS, name, plan);
  }

  RunFolder create(String name, Case running) {
    return folder != null || overwrite
        ? createAt(folder != null ? folder : RESULTS.resolve(name), running)
        : RunFolder.createNumbered(RESULTS, name);
  }

  RunFolder createAt(Path path, Case running) {
    if (overwrite) {
      running
          .shapeFiles()
          .forEach(input -> RunFolder.checkSpared(path, FolderOutput.files(), input));
    }
    return RunFolder.create(path, overwrite, FolderOutput.files());
  }
}
