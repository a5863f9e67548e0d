package vvof.cases.internal.output;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.run.RunState;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.Snapshot;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.io.internal.vtk.Xdmf;
import vvof.solver.Moment;
import vvof.solver.Simulation;
import vvof.solver.Stop;

/**
 * What one run among many writes: a checkpoint now and then, and at its end the last field and the
 * summary. It writes on the run's own thread, since the other cores have runs of their own.
 */
public final class BriefOutput implements RunObserver {
  private static final SnapshotFormat FIELD = new Xdmf();

  private final CaseRun run;
  private final StoredCase stored;
  private final RunFolder folder;
  private final long intervalNanos;
  private final boolean keepsState;
  private long checkpointNanos = System.nanoTime();
  private boolean brokenOff;

  /**
   * @param interval the longest time between checkpoints
   * @param keepsState whether a checkpoint of the end stays, from which the result can be had again
   */
  public BriefOutput(
      CaseRun run, StoredCase stored, RunFolder folder, Duration interval, boolean keepsState) {
    this.run = run;
    this.stored = stored.running(run.source());
    this.folder = folder;
    this.keepsState = keepsState;
    intervalNanos = interval.toNanos();
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    if (!brokenOff && System.nanoTime() - checkpointNanos >= intervalNanos) {
      checkpoint();
    }
  }

  @Override
  public void breakOff(Simulation simulation) {
    checkpoint();
    brokenOff = true;
  }

  private void checkpoint() {
    Simulation simulation = run.simulation();
    run.source().writeInputFiles(folder);
    RunState.of(run, stored).write(folder.checkpoint(simulation.steps()), simulation.field());
    folder.removeOldCheckpoints();
    checkpointNanos = System.nanoTime();
  }

  @Override
  public void finish(RunResult result) {
    if (result.stop().equals(Optional.of(Stop.INTERRUPTED))) {
      return;
    }
    if (keepsState && !brokenOff) {
      checkpoint();
    }
    Case source = run.source();
    Snapshot last =
        new Snapshot(0, run.simulation(), result.finalField(), source.output().vertical());
    FIELD.capture(last, folder).run();
    FIELD.writeIndex(folder, source.grid(), source.contents(), List.of(result.time()));
    WholeFile.writeText(folder.summary(), Summary.toJson(result));
    if (!keepsState) {
      folder.removeCheckpointsAfter(-1);
    }
  }
}
