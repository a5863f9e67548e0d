package vvof.cli;

import java.io.PrintWriter;
import java.util.Locale;
import vvof.cases.internal.result.History;
import vvof.io.internal.text.Numbers;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Progress for a log file: a line at each fifth of the run. */
final class LineProgress implements Progress {
  private static final int PARTS = 5;

  private final PrintWriter err;
  private final double endTime;
  private final long startNanos = System.nanoTime();
  private double doneAtStart = Double.NaN;
  private int partsReported;

  LineProgress(PrintWriter err, double endTime) {
    this.err = err;
    this.endTime = endTime;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    double done = simulation.time() / endTime;
    int parts = (int) (PARTS * done);
    if (Double.isNaN(doneAtStart)) {
      doneAtStart = done;
      partsReported = parts;
    }
    if (parts > partsReported && parts < PARTS) {
      partsReported = parts;
      double secondsLeft =
          (System.nanoTime() - startNanos) * 1e-9 * (1 - done) / (done - doneAtStart);
      err.printf(
          Locale.ROOT,
          "  %2.0f%%  t = %s, step %d, about %s left%n",
          Math.floor(100 * done),
          Numbers.rounded(simulation.time(), 4),
          simulation.steps(),
          RunMessages.duration(secondsLeft));
    }
  }
}
