package vvof.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import vvof.cases.internal.result.History;
import vvof.io.internal.text.Numbers;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Progress of a run with no end time: a line now and then, ever less often. */
final class OpenEndedProgress implements Progress {
  private final PrintWriter err;
  private final long startNanos = System.nanoTime();
  private long nextLineNanos = TimeUnit.SECONDS.toNanos(3);

  OpenEndedProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    long elapsed = System.nanoTime() - startNanos;
    if (elapsed > nextLineNanos) {
      nextLineNanos = elapsed + elapsed / 2;
      err.println(
          "  still moving at t = %s, step %s"
              .formatted(Numbers.rounded(simulation.time(), 4), simulation.steps()));
    }
  }
}
