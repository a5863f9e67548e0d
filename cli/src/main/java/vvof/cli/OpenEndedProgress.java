package vvof.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import vvof.cases.internal.result.History;
import vvof.io.internal.text.Numbers;
import vvof.solver.DrainageCurve;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Progress of a run with no end time: a line now and then, ever less often. */
final class OpenEndedProgress implements Progress {
  private final PrintWriter err;
  private final long startNanos = System.nanoTime();
  private long nextLineNanos = TimeUnit.SECONDS.toNanos(3);

  /** The points of a drainage curve that have been seen; -1 before the first state. */
  private int points = -1;

  OpenEndedProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    long elapsed = System.nanoTime() - startNanos;
    Optional<DrainageCurve> curve = simulation.drainage();
    if (curve.isPresent()) {
      showDrainage(curve.get(), elapsed);
    } else if (elapsed > nextLineNanos) {
      nextLineNanos = elapsed + elapsed / 2;
      err.println(
          "  still moving at t = %s, step %s"
              .formatted(Numbers.rounded(simulation.time(), 4), simulation.steps()));
    }
  }

  /** A line for each point of the curve, and now and then on the way to one. */
  private void showDrainage(DrainageCurve curve, long elapsed) {
    boolean isPoint = points >= 0 && curve.points().size() > points;
    points = curve.points().size();
    if (isPoint || elapsed > nextLineNanos) {
      nextLineNanos = elapsed + TimeUnit.SECONDS.toNanos(10);
      err.println(
          "  pressure %s: saturation %s, %s"
              .formatted(
                  Numbers.rounded(curve.pressure(), 4),
                  Numbers.rounded(curve.saturation(), 4),
                  isPoint ? "at rest" : "still moving"));
    }
  }
}
