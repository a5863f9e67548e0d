package vvof.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import vvof.cases.internal.study.Pool;
import vvof.cases.internal.study.Sweep;
import vvof.cases.internal.study.SweepRun;
import vvof.cases.internal.study.SweepTable;
import vvof.cases.internal.study.SweepTable.Tally;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.report.SweepReport;
import vvof.io.internal.text.Spelling;

/** A sweep in this process: its signals, progress, table and messages. */
final class SweepSession {
  static final String HOW_TO_GO_ON = "The same command again does what is missing.";

  private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** The table of a running sweep is written so seldom that it takes one part in this of a core. */
  private static final int REFRESH_PART = 100;

  private final Subcommand command;
  private final PrintWriter err;
  private final Sweep sweep;
  private final StudyFolder folder;
  private final Shard shard;
  private final long startNanos = System.nanoTime();
  private long nextRefreshNanos = startNanos + REFRESH_NANOS;
  private List<String> results = List.of();

  SweepSession(Subcommand command, Sweep sweep, StudyFolder folder, Shard shard) {
    this.command = command;
    this.sweep = sweep;
    this.folder = folder;
    this.shard = shard;
    err = command.err();
  }

  /** Runs until the end or a signal. Returns the exit code. */
  int execute(SweepRun run, Pool pool, int threads, boolean strict) {
    err.printf(
        "Sweeping %s%s: %s of %s to run, with %s.%n",
        folder.plan().name(),
        shard.count() > 1 ? ", shard " + shard.index() + "/" + shard.count() : "",
        run.missingPoints(),
        RunMessages.count(sweep.size(), "point"),
        RunMessages.count(threads, "thread"));
    return StopOnSignal.during(
        pool::requestStop,
        () -> {
          try {
            try (TaskBar bar =
                new TaskBar(err, "of " + RunMessages.count(run.missingPoints(), "point"))) {
              run.run(
                  done -> {
                    bar.accept(done);
                    refreshIfDue();
                  });
            }
            return close(writeResults(), strict);
          } catch (UncheckedIOException e) {
            int exitCode = Main.report(e, err);
            err.println("The points that ended are safe. " + HOW_TO_GO_ON);
            return exitCode;
          }
        });
  }

  private void refreshIfDue() {
    long before = System.nanoTime();
    if (before - nextRefreshNanos > 0) {
      SweepTable.write(sweep, folder);
      SweepReport.write(folder);
      long after = System.nanoTime();
      nextRefreshNanos = after + Math.max(REFRESH_NANOS, REFRESH_PART * (after - before));
    }
  }

  private SweepTable writeResults() {
    SweepTable table;
    do {
      table = SweepTable.write(sweep, folder);
      SweepReport.write(folder);
    } while (!table.isCurrent());
    return table;
  }

  private int close(SweepTable table, boolean strict) {
    results = table.results();
    Tally own = table.tally(shard::has);
    own.notes().forEach(note -> err.println("vvof: " + note));
    err.printf(
        "%s succeeded%s%s%s, after %s.%n",
        RunMessages.count(own.succeeded(), "point"),
        clause(own.failed(), "failed"),
        clause(own.warned(), "warned"),
        clause(own.pending(), "did not end"),
        RunMessages.duration(1e-9 * (System.nanoTime() - startNanos)));
    int others = table.tally(chain -> !shard.has(chain)).pending();
    if (others > 0) {
      err.println("The other shards have " + RunMessages.count(others, "point") + " to go.");
    }
    if (own.pending() > 0) {
      err.println(HOW_TO_GO_ON);
    }
    err.println("Results are in " + folder.table() + "; open report.html beside it in a browser.");
    boolean good = own.failed() + own.pending() == 0 && !(strict && own.warned() > 0);
    return good ? Main.DONE : Main.FAILED;
  }

  /** After {@link #execute}, names the known values that the report has no plot for. */
  void warnOfUnmatched(List<String> known) {
    for (String name : known) {
      if (!results.isEmpty() && !results.contains(name) && !sweep.keys().contains(name)) {
        command.warn("--known: no result is named '" + name + "'" + Spelling.hint(name, results));
      }
    }
  }

  private static String clause(int count, String verb) {
    return count == 0 ? "" : ", " + count + " " + verb;
  }
}
