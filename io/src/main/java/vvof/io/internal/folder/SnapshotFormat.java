package vvof.io.internal.folder;

import java.util.List;
import vvof.io.internal.files.Keys;
import vvof.io.internal.files.WholeFile;
import vvof.solver.Grid;

/** A kind of file that a run writes at each output time. */
public interface SnapshotFormat {
  /** What a run has beside its body. */
  record Contents(boolean fluid, boolean solids) {}

  /** A series for its snapshots, and the names of the indexes that list them. */
  OwnFiles files();

  /** Its keys in a case's {@code [output]}. */
  default List<String> keys() {
    return List.of();
  }

  /** Reads those keys, and tells whether the case asks for this format. */
  default boolean isWanted(Keys output) {
    return true;
  }

  /** Takes what it needs of the simulation, and returns the write, which another thread does. */
  Runnable capture(Snapshot now, RunFolder folder);

  /** Lists snapshots 0, 1, ..., taken at the given times, if the format has an index. */
  default void writeIndex(RunFolder folder, Grid grid, Contents contents, List<Double> times) {}

  /** Removes all but the first {@code kept} snapshots, whose index has been written already. */
  default void rewind(RunFolder folder, int kept) {
    if (kept == 0) {
      files().names().forEach(name -> WholeFile.remove(folder.file(name)));
    }
    files().series().forEach(series -> folder.removeAfter(series, kept - 1));
  }
}
