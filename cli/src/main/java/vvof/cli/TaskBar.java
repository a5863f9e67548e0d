package vvof.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;

/**
 * Shows the part of a task that is done, once it has taken long enough to be worth showing: as a
 * bar on a terminal, and otherwise as a line at each fifth.
 */
final class TaskBar implements DoubleConsumer, AutoCloseable {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int PARTS = 5;

  private final PrintWriter err;
  private final String task;
  private final long startNanos = System.nanoTime();
  private final boolean terminal = Progress.errorIsTerminal();
  private @Nullable ProgressBar bar;
  private int partsReported;

  TaskBar(PrintWriter err, String task) {
    this.err = err;
    this.task = task;
  }

  @Override
  public void accept(double done) {
    if (System.nanoTime() - startNanos < QUIET_NANOS || done >= 1) {
      return;
    }
    if (terminal) {
      bar = bar != null ? bar : BarProgress.start(done).setExtraMessage(task);
      bar.stepTo((long) (BarProgress.TICKS * done));
    } else if ((int) (PARTS * done) > partsReported) {
      partsReported = (int) (PARTS * done);
      err.println("  " + (int) (100 * done) + "%  " + task);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
