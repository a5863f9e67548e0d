package vvof.cases.internal.run;

import java.util.concurrent.TimeUnit;
import vvof.io.internal.RunFolder;
import vvof.io.internal.WholeFile;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Writes {@code history.csv} at each snapshot, every few seconds between them, and at the end. */
final class HistoryWriter implements RunObserver {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final RunFolder folder;
  private long lastWriteNanos = System.nanoTime();
  private int rowsWritten;

  HistoryWriter(RunFolder folder) {
    this.folder = folder;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    if (moment == Moment.OUTPUT
        || (moment == Moment.SAMPLE && System.nanoTime() - lastWriteNanos > INTERVAL_NANOS)) {
      write(history);
    }
  }

  @Override
  public void finish(RunResult result) {
    write(result.history());
  }

  private void write(History history) {
    if (history.size() > rowsWritten) {
      WholeFile.writeText(folder.history(), history.toCsv());
      rowsWritten = history.size();
      lastWriteNanos = System.nanoTime();
    }
  }
}
