package vvof.cli;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Numbers;
import vvof.solver.Grid;
import vvof.solver.TopologyEvent;

/** What the user reads before and after a run. */
final class RunMessages {
  private static final int DIGITS = 6;

  private static final int MOST_EVENTS = 5;

  private RunMessages() {}

  static String opening(Case running, int threads) {
    Grid grid = running.grid();
    String cells =
        IntStream.range(0, grid.dimensions())
            .mapToObj(axis -> Integer.toString(grid.cells(axis)))
            .collect(Collectors.joining(" x "));
    return "Running %s on %s cells %s, with %s."
        .formatted(running.name(), cells, goal(running), count(threads, "thread"));
  }

  static String resuming(CaseRun run, int threads) {
    Case running = run.source();
    return "Resuming %s from t = %s %s, with %s."
        .formatted(
            running.name(),
            number(run.simulation().time()),
            goal(running),
            count(threads, "thread"));
  }

  static String howToResume(RunFolder folder) {
    String path = folder.path().toString();
    boolean plain = path.matches("[\\p{L}\\d_./:\\\\-]+");
    return "To go on: vvof resume " + (plain ? path : '"' + path + '"');
  }

  private static String goal(Case running) {
    String end = "t = " + number(running.endTime());
    if (!running.schedule().stopsAtRest()) {
      return "to " + end;
    }
    return "until it is at rest" + (Double.isFinite(running.endTime()) ? " or " + end : "");
  }

  /** What happened, how far that is from the reference, and where the files are. */
  static List<String> closing(RunResult run, RunFolder folder) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s%s after %s and %s."
            .formatted(
                outcome(run),
                // A capillary run's time is an area, and says nothing of how long the liquid takes.
                run.source().hasPseudoTime() ? "" : " at t = " + number(run.time()) + ",",
                count(run.steps(), "step"),
                duration(run.totalSeconds())));
    run.failure().ifPresent(cause -> lines.add("  " + cause));
    boolean planar = run.source().grid().isPlanar();
    lines.add(change(run, "volume", planar ? "volume (area in 2D)" : "volume"));
    lines.add(change(run, "area", planar ? "area (perimeter in 2D)" : "area"));
    lines.add("  pieces: " + pieces(run));
    lines.addAll(ReadingMessages.of(run));
    List<Comparison> comparisons = Comparison.of(run);
    if (!comparisons.isEmpty()) {
      lines.add("Against the reference:");
      comparisons.forEach(comparison -> lines.add("  " + describe(comparison)));
    }
    String viewers =
        Files.exists(folder.report()) ? "report.html in a browser, or fields.xdmf" : "fields.xdmf";
    lines.add("Results are in " + folder.path() + "; open " + viewers + " in ParaView.");
    return lines;
  }

  static String duration(double seconds) {
    if (seconds < 100) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    return seconds < 6000
        ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }

  private static String outcome(RunResult run) {
    if (run.stop().isEmpty()) {
      return "Failed";
    }
    return switch (run.stop().get()) {
      case END -> "Finished";
      case VANISHED ->
          run.history().last("volume") > 0 ? "The body filled the box" : "The body vanished";
      case EQUILIBRIUM -> "Came to rest";
      case INTERRUPTED -> "Interrupted";
      case NO_EQUILIBRIUM -> "Found no equilibrium; stopped";
    };
  }

  private static String change(RunResult run, String column, String label) {
    History history = run.history();
    return "  "
        + label
        + ": "
        + number(history.value(0, column))
        + " -> "
        + number(history.last(column));
  }

  private static String pieces(RunResult run) {
    StringBuilder text = new StringBuilder(number(run.history().value(0, "components")));
    if (run.events().size() > MOST_EVENTS) {
      return text + " -> " + run.components() + ", in " + run.events().size() + " changes";
    }
    for (TopologyEvent event : run.events()) {
      text.append(" -> ")
          .append(event.components())
          .append(" at t = ")
          .append(number(event.time()));
    }
    return text.toString();
  }

  private static String describe(Comparison comparison) {
    String quantity = comparison.answer().quantity().replace('_', ' ');
    String expected = " (reference " + number(comparison.expected());
    if (Double.isNaN(comparison.measured())) {
      return quantity + ": not reached" + expected + ")";
    }
    boolean event = comparison.answer().kind() == Reference.Kind.EVENT;
    String error = comparison.isRelative() ? ", relative error " : ", error ";
    return quantity
        + (event ? "" : " at t = " + number(comparison.time()))
        + ": "
        + number(comparison.measured())
        + expected
        + error
        + Numbers.rounded(comparison.error(), 2)
        + ")";
  }

  private static String number(double value) {
    return Numbers.rounded(value, DIGITS);
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
