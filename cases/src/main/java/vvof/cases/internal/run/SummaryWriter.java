package vvof.cases.internal.run;

import vvof.io.internal.RunFolder;
import vvof.io.internal.WholeFile;

/** Writes {@code summary.json} at the end. */
record SummaryWriter(RunFolder folder) implements RunObserver {
  @Override
  public void finish(RunResult result) {
    WholeFile.writeText(folder.summary(), Summary.toJson(result));
  }
}
