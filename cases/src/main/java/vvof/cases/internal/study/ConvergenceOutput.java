package vvof.cases.internal.study;

import vvof.io.internal.RunFolder;
import vvof.io.internal.WholeFile;

/** Everything that a convergence study writes to its folder. */
public final class ConvergenceOutput {
  private ConvergenceOutput() {}

  /** Called after each level, so that a study that is stopped keeps those it has finished. */
  public static void write(Convergence study, RunFolder folder) {
    WholeFile.writeText(folder.path().resolve("convergence.csv"), study.toCsv());
    WholeFile.writeText(folder.path().resolve("convergence.json"), study.toJson());
  }
}
