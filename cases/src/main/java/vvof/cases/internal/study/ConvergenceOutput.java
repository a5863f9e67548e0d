package vvof.cases.internal.study;

import java.util.List;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FrameWriter;
import vvof.cases.internal.run.RunObserver;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.report.StudyReport;

/** Everything that a convergence study writes to its folder. */
public final class ConvergenceOutput {
  private ConvergenceOutput() {}

  /** Writes the finest level's case, and returns what keeps that level's frames for the report. */
  public static List<RunObserver> startFinest(Case level, RunFolder folder) {
    level.writeInputFiles(folder);
    folder.writeCase(level.toToml());
    return level.output().report() ? List.of(new FrameWriter(folder)) : List.of();
  }

  /** Called after each level, so that a study that is stopped keeps those it has finished. */
  public static void write(Convergence study, RunFolder folder) {
    WholeFile.writeText(folder.study("csv"), study.toCsv());
    WholeFile.writeText(folder.study("json"), study.toJson());
    StudyReport.write(folder);
  }
}
