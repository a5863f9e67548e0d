package vvof.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import vvof.io.internal.files.ReadProgress;

/** Shows each pass over a large scan as a task of its own. */
final class ScanProgress implements ReadProgress {
  private final PrintWriter err;
  private @Nullable TaskBar bar;

  ScanProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void report(String task, double done) {
    bar = bar != null ? bar : new TaskBar(err, task);
    bar.accept(done);
    if (done >= 1) {
      bar.close();
      bar = null;
    }
  }
}
