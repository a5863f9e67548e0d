package vvof.cases.internal.output;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import vvof.cases.internal.result.History;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.run.RunState;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.report.Frame;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Keeps a frame for the report at each output time, and some twenty between them. */
public final class FrameWriter implements RunObserver {
  private static final int ROWS_APART = 10;

  /** A 3D frame costs a few steps, so this keeps frames a small part of a run. */
  private static final int STEPS_APART = 20;

  private final RunFolder folder;
  private final Executor queue;
  private final AtomicBoolean waiting = new AtomicBoolean();
  private long lastStep;
  private int lastRows;

  public FrameWriter(RunFolder folder) {
    this(folder, Runnable::run, RunState.START);
  }

  FrameWriter(RunFolder folder, Executor queue, RunState earlier) {
    this.folder = folder;
    this.queue = queue;
    lastStep = (long) earlier.number(RunState.LAST_FRAME, 0);
    lastRows = (int) earlier.number(RunState.LAST_FRAME, 1);
  }

  long lastStep() {
    return lastStep;
  }

  /** The value of {@link RunState#LAST_FRAME}. */
  double[] state() {
    return new double[] {(double) lastStep, lastRows};
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    if (moment == Moment.OUTPUT
        || (moment == Moment.SAMPLE
            && history.size() - lastRows >= ROWS_APART
            && simulation.steps() - lastStep >= STEPS_APART)) {
      write(Frame.capture(simulation));
      lastStep = simulation.steps();
      lastRows = history.size();
    }
  }

  /** Only one captured state waits in the queue, since it is large and a finished frame is not. */
  private void write(Supplier<Frame> captured) {
    if (waiting.compareAndSet(false, true)) {
      queue.execute(
          () -> {
            captured.get().write(folder);
            waiting.set(false);
          });
    } else {
      Frame frame = captured.get();
      queue.execute(() -> frame.write(folder));
    }
  }
}
