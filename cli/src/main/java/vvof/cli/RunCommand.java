package vvof.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderRun;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.folder.RunFolder;

@Command(
    name = "run",
    description = "Run a named case or a case file, and write a folder of results.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  vvof run star",
      "  vvof run part.stl -n 128 --end-time 0.5",
      "  vvof run dumbbell -n 100 --snapshots 4,8,12",
      "  vvof run circle --set shape.radius=0.3 --set motion.speed=2",
      "  vvof run mine.toml -o out --json"
    })
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "CASE",
      description =
          "A name from 'vvof list', a TOML case file, or a mesh, image or array to smooth.")
  String nameOrFile = "";

  @Mixin CellsOption cells = new CellsOption();

  @Mixin CaseOptions caseOptions = new CaseOptions();

  @Mixin FolderOptions folderOptions = new FolderOptions();

  @Mixin RunSession session = new RunSession();

  @Override
  public Integer call() {
    CaseSource source = cells.applyTo(caseOptions.applyTo(CaseSource.find(nameOrFile)));
    Case loaded = source.load();
    int threads = caseOptions.threads();
    session.interval();
    // The folder is made only once nothing can be wrong with the input.
    try (CaseRun run = new CaseRun(loaded, threads);
        RunFolder folder = folderOptions.create(loaded.name(), loaded)) {
      err().println(RunMessages.opening(loaded, threads));

      return session.execute(this, FolderRun.begun(run, source.stored(), folder));
    }
  }
}
