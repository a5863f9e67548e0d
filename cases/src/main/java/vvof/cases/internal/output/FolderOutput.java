package vvof.cases.internal.output;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.OutputTable;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.run.RunState;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.files.WriteQueue;
import vvof.io.internal.folder.Checkpoint;
import vvof.io.internal.folder.OwnFiles;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.solver.FractionField;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/**
 * Everything that a run writes to its folder. Files are written in order on another thread, and a
 * checkpoint comes after the results of its moment, so those are there whenever it is.
 */
public final class FolderOutput implements RunObserver, AutoCloseable {

  /** What a run can write at its end, beside its summary. A new file is a line here. */
  private static final List<ResultFile> RESULTS =
      List.of(new ProfileWriter(), new ReferenceCurves(), new DrainageWriter());

  private final WriteQueue queue = new WriteQueue();
  private final CaseRun run;
  private final StoredCase stored;
  private final RunFolder folder;
  private final long intervalNanos;
  private final SnapshotWriter snapshots;
  private final HistoryWriter historyFile;
  private final FrameWriter frames;
  private long checkpointStep;
  private long checkpointNanos = System.nanoTime();

  /**
   * @param interval the longest time between checkpoints
   */
  public FolderOutput(CaseRun run, StoredCase stored, RunFolder folder, Duration interval) {
    Case source = run.source();
    this.run = run;
    this.stored = stored.running(source);
    this.folder = folder;
    intervalNanos = interval.toNanos();
    double[] times = run.earlier().array(RunState.SNAPSHOT_TIMES);
    snapshots = new SnapshotWriter(folder, queue, source, times);
    historyFile = new HistoryWriter(folder, queue);
    frames = new FrameWriter(folder, queue, run.earlier());
    checkpointStep = run.simulation().steps();
  }

  /** The files of every format and result, which {@link RunFolder#create} may overwrite. */
  public static OwnFiles files() {
    return OwnFiles.union(
        Stream.concat(
                OutputTable.FORMATS.stream().map(SnapshotFormat::files),
                RESULTS.stream().map(file -> OwnFiles.named(file.name())))
            .toList());
  }

  /** Begins a new folder. A checkpoint comes first, so that whatever follows can be resumed. */
  public void begin() {
    FractionField field = run.simulation().field().copy();
    Checkpoint start = new Checkpoint(RunState.texts(run, stored), Map.of());
    queue.execute(() -> run.source().writeInputFiles(folder));
    queue.execute(() -> start.write(folder.checkpoint(0), field));
    queue.execute(() -> folder.writeCase(run.source().toToml()));
  }

  /** Takes the folder back to the checkpoint that the run was resumed from. */
  public void rewind() {
    int kept = snapshots.times().length;
    // On a full disk this write fails before anything is removed.
    folder.writeCase(run.source().toToml());
    folder.removeEnding();
    RESULTS.forEach(file -> WholeFile.remove(folder.file(file.name())));
    if (kept > 0) {
      snapshots.writeIndexes();
      historyFile.write(run.history());
      queue.drain();
    }
    folder.removeCheckpointsAfter(checkpointStep);
    if (kept == 0) {
      WholeFile.remove(folder.history());
    }
    snapshots.rewind();
    folder.removeFramesAfter(frames.lastStep());
    folder.removeUnfinished(files());
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    queue.check();
    boolean output = moment == Moment.OUTPUT;
    if (run.source().output().report()) {
      frames.observe(simulation, moment, history);
    }
    historyFile.observe(simulation, moment, history);
    if (output || System.nanoTime() - checkpointNanos >= intervalNanos) {
      FractionField field = copyField(simulation);
      if (output) {
        snapshots.write(simulation, field);
        for (ResultFile file : RESULTS) {
          file.soFar(simulation)
              .ifPresent(
                  text -> queue.execute(() -> WholeFile.writeText(folder.file(file.name()), text)));
        }
      }
      checkpoint(simulation, field);
    }
  }

  @Override
  public void breakOff(Simulation simulation) {
    checkpoint(simulation, copyField(simulation));
  }

  /** Waits for the last copy to be written, so that memory holds one at most. */
  private FractionField copyField(Simulation simulation) {
    queue.awaitMark();
    return simulation.field().copy();
  }

  private void checkpoint(Simulation simulation, FractionField field) {
    long step = simulation.steps();
    if (step > checkpointStep) {
      Checkpoint now = RunState.of(run, stored);
      now.arrays().put(RunState.SNAPSHOT_TIMES, snapshots.times());
      now.arrays().put(RunState.LAST_FRAME, frames.state());
      queue.execute(() -> now.write(folder.checkpoint(step), field));
      queue.execute(folder::removeOldCheckpoints);
      checkpointStep = step;
      if (run.source().hasFluid()) {
        queue.drain();
      }
    }
    queue.mark();
    checkpointNanos = System.nanoTime();
  }

  @Override
  public void finish(RunResult result) {
    historyFile.write(result.history());
    queue.drain();
    for (ResultFile file : RESULTS) {
      file.text(result, run.simulation())
          .ifPresent(text -> WholeFile.writeText(folder.file(file.name()), text));
    }
    // Last, so that a folder with a summary is complete.
    WholeFile.writeText(folder.summary(), Summary.toJson(result));
  }

  @Override
  public void close() {
    queue.close();
  }
}
