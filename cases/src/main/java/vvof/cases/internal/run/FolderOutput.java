package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import vvof.cases.internal.Case;
import vvof.io.internal.RunFolder;

/** Everything that a run writes to its folder. */
public final class FolderOutput {
  private FolderOutput() {}

  /** Writes {@code case.toml}, and returns the observers that write the other files. */
  public static List<RunObserver> start(Case source, RunFolder folder) {
    folder.writeCase(source.toToml());
    List<RunObserver> observers =
        new ArrayList<>(
            List.of(
                new SnapshotWriter(folder), new HistoryWriter(folder), new ProfileWriter(folder)));
    if (source.output().surfaces()) {
      observers.add(new SurfaceWriter(folder, source.output().vertical()));
    }
    if (source.output().report()) {
      observers.add(new FrameWriter(folder));
    }
    observers.add(new ReferenceCurves(folder));

    // Last, so that a folder with a summary is complete.
    observers.add(new SummaryWriter(folder));
    return observers;
  }
}
