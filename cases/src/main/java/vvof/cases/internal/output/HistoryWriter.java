package vvof.cases.internal.output;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import vvof.cases.internal.result.History;
import vvof.cases.internal.run.RunObserver;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Writes {@code history.csv} at each snapshot, and every few seconds between them. */
final class HistoryWriter implements RunObserver {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final RunFolder folder;
  private final Executor queue;
  private long lastWriteNanos = System.nanoTime();
  private int rowsWritten;

  HistoryWriter(RunFolder folder, Executor queue) {
    this.folder = folder;
    this.queue = queue;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    if (moment == Moment.OUTPUT
        || (moment == Moment.SAMPLE && System.nanoTime() - lastWriteNanos > INTERVAL_NANOS)) {
      write(history);
    }
  }

  void write(History history) {
    if (history.size() > rowsWritten) {
      String csv = history.toCsv();
      queue.execute(() -> WholeFile.writeText(folder.history(), csv));
      rowsWritten = history.size();
      lastWriteNanos = System.nanoTime();
    }
  }
}
