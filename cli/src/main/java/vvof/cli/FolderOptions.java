package vvof.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderOutput;
import vvof.io.internal.folder.RunFolder;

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

  RunFolder create(String name, Case running) {
    if (overwrite) {
      Path target = folder != null ? folder : RESULTS.resolve(name);
      running
          .shapeFiles()
          .forEach(input -> RunFolder.checkSpared(target, FolderOutput.files(), input));
    }
    if (folder != null) {
      return RunFolder.create(folder, overwrite, FolderOutput.files());
    }
    return overwrite
        ? RunFolder.create(RESULTS.resolve(name), true, FolderOutput.files())
        : RunFolder.createNumbered(RESULTS, name);
  }
}
