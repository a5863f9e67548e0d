package vvof.io.internal.folder;

import java.nio.file.Path;
import vvof.io.internal.files.InputException;

/** A folder that was to take a new run already holds files. */
public final class OccupiedFolderException extends InputException {
  private static final long serialVersionUID = 1L;

  private final boolean resumable;

  OccupiedFolderException(Path folder, boolean resumable) {
    this(folder, "already holds files", resumable);
  }

  OccupiedFolderException(Path folder, String problem, boolean resumable) {
    super(folder + " " + problem + "; choose another folder");
    this.resumable = resumable;
  }

  /** Whether they include a checkpoint. */
  public boolean isResumable() {
    return resumable;
  }
}
