package vvof.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.report.RunReport;
import vvof.io.internal.report.StudyReport;
import vvof.io.internal.report.SweepReport;
import vvof.io.internal.vtk.SurfaceSeries;

@Command(
    name = "report",
    description = "Write the report.html of a run or a study again, from its folder alone.",
    footer = {"%nExample:", "  vvof report results/star"})
final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      description = "The folder of a run, a sweep or a convergence study.")
  Path path = Path.of("");

  @Override
  public Integer call() {
    RunFolder found = RunFolder.open(path);
    Optional<StudyFolder> sweep = StudyFolder.find(path).filter(StudyFolder::isSweep);
    if (sweep.isPresent()) {
      SweepReport.write(sweep.get());
      err().println("Wrote " + sweep.get().report() + ".");
      return Main.DONE;
    }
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
