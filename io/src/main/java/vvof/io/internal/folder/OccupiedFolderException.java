package vvof.io.internal.folder;

import java.nio.file.Path;
import vvof.io.internal.files.InputException;

/** A folder that was to take a new run already holds files. */
public final class OccupiedFolderException extends InputException {
  private static final long serialVersionUID = 1L;

  private final boolean resumable;

  OccupiedFolderException(Path folder, boolean resumable) {
    super(folder + " already holds files; choose another folder");
    this.resumable = resumable;
  }

  /** Whether they include a checkpoint. */
  public boolean isResumable() {
    return resumable;
  }
}
