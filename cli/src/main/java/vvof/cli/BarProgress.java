package vvof.cli;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import vvof.cases.internal.result.History;
import vvof.io.internal.text.Numbers;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** A progress bar with the time spent and the time left. */
final class BarProgress implements Progress {
  static final int TICKS = 1000;
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 200;

  private final double endTime;
  private final ProgressBar bar;

  BarProgress(double startTime, double endTime) {
    this.endTime = endTime;
    bar = start(startTime / endTime);
  }

  /** A bar that begins with this part done. */
  static ProgressBar start(double done) {
    return new ProgressBarBuilder()
        .setInitialMax(TICKS)
        .startsFrom((long) (TICKS * done), Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(REDRAW_MILLIS)
        .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
        .clearDisplayOnFinish()
        .build();
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    long ticks = (long) (TICKS * simulation.time() / endTime);
    if (ticks != bar.getCurrent()) {
      bar.stepTo(ticks).setExtraMessage("t = " + Numbers.rounded(simulation.time(), 3));
    }
  }

  @Override
  public void close() {
    bar.close();
  }
}
