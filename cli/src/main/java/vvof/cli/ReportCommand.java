package vvof.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.report.RunReport;
import vvof.io.internal.report.StudyReport;
import vvof.io.internal.vtk.SurfaceSeries;

@Command(
    name = "report",
    description = "Write the report.html of a run or a study again, from its folder alone.",
    footer = {"%nExample:", "  vvof report results/star"})
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a run, or of a convergence study.")
  Path path = Path.of("");

  @Override
  public Integer call() {
    RunFolder found = RunFolder.open(path);
    boolean study = StudyReport.isStudy(found);
    if (!study && found.snapshots().isEmpty() && !Files.exists(found.history())) {
      throw new InputException(path + " holds no results of vvof");
    }
    try (RunFolder folder = RunFolder.openForWriting(path)) {
      if (study) {
        StudyReport.write(folder);
      } else {
        RunReport.write(folder);
        SurfaceSeries.rebuildIndex(folder);
      }
    }
    err().println("Wrote " + found.report() + ".");
    return Main.DONE;
  }
}
