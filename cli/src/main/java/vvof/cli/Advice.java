package vvof.cli;

import vvof.cases.CaseException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.folder.OccupiedFolderException;

/** The options that would settle a refusal. Messages from below know only the case's keys. */
final class Advice {
  private Advice() {}

  /** What goes on from the error's message; often nothing. */
  static String on(Throwable error) {
    if (error instanceof KeyNeededException needed) {
      return " (--set " + needed.setting() + ")";
    }
    if (error instanceof OccupiedFolderException occupied) {
      return ", or add --overwrite"
          + (occupied.isResumable() ? ". 'vvof resume' goes on with the run there" : "");
    }
    return error instanceof CaseException && error.getCause() != null ? on(error.getCause()) : "";
  }
}
