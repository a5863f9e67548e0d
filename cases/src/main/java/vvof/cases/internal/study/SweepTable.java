package vvof.cases.internal.study;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.report.SweepReport;
import vvof.io.internal.table.TextTable;
import vvof.io.internal.text.FlatJson;

/**
 * Makes {@code sweep.csv} from the points' summaries. It reads them once for the columns and once
 * for the rows, so its memory does not follow their number.
 */
public final class SweepTable {
  /** What tells of the machine or the file is left out, so that a sweep has one table. */
  private static final Pattern LEFT_OUT = Pattern.compile("format_version|threads|seconds\\..*");

  /** A list's items from the thousandth on, which no spreadsheet would have the columns for. */
  private static final Pattern TOO_FAR = Pattern.compile("\\[\\d{4,}]");

  private static final String STARTED_FROM = "started_from";
  private static final int MOST_NOTES = 5;

  /**
   * How some points stand.
   *
   * @param notes the causes of the first few that failed or warned
   */
  public record Tally(int succeeded, int failed, int warned, int pending, List<String> notes) {}

  private final Sweep sweep;
  private final StudyFolder folder;
  private final List<String> results = new ArrayList<>();
  private final BitSet ended = new BitSet();
  private final BitSet broken = new BitSet();
  private final BitSet failed = new BitSet();
  private final BitSet warned = new BitSet();
  private final BitSet atRest = new BitSet();

  private SweepTable(Sweep sweep, StudyFolder folder) {
    this.sweep = sweep;
    this.folder = folder;
    Set<String> known = new HashSet<>();
    for (int point = 0; point < sweep.size(); point++) {
      FlatJson summary = summary(point);
      String stop = text(summary, SweepReport.STOP);
      ended.set(point, PointRunner.isFinal(stop));
      broken.set(point, stop.equals(PointRunner.ERROR));
      if (isShown(point)) {
        failed.set(point, !text(summary, SweepReport.FAILURE).isEmpty());
        warned.set(point, !warnings(summary).isEmpty());
        atRest.set(point, stop.equals(SweepRun.AT_REST));
        addColumns(summary, known);
      }
    }
  }

  /** Writes the table as the folder now stands. */
  public static SweepTable write(Sweep sweep, StudyFolder folder) {
    SweepTable table = new SweepTable(sweep, folder);
    folder.publish(
        folder.table(),
        draft ->
            TextTable.write(
                draft, table.names(), IntStream.range(0, sweep.size()).mapToObj(table::row)));
    return table;
  }

  /**
   * Whether no point has ended since this table was read. A process that finds otherwise writes
   * again, since it may have replaced a newer table, and so the last table is always whole.
   */
  public boolean isCurrent() {
    return IntStream.range(0, sweep.size())
        .filter(point -> !ended.get(point))
        .noneMatch(point -> folder.point(point).filter(PointRunner::hasEnded).isPresent());
  }

  public Tally tally(IntPredicate ownChain) {
    int[] own =
        IntStream.range(0, sweep.size())
            .filter(point -> ownChain.test(point / sweep.chainLength()))
            .toArray();
    int shown = (int) IntStream.of(own).filter(this::isShown).count();
    int failures = (int) IntStream.of(own).filter(failed::get).count();
    List<String> notes =
        IntStream.concat(
                IntStream.of(own).filter(failed::get), IntStream.of(own).filter(warned::get))
            .distinct()
            .limit(MOST_NOTES)
            .mapToObj(this::note)
            .toList();
    int warnings = (int) IntStream.of(own).filter(warned::get).count();
    return new Tally(shown - failures, failures, warnings, own.length - shown, notes);
  }

  /** The names of the columns that hold results. */
  public List<String> results() {
    return List.copyOf(results);
  }

  private String note(int point) {
    FlatJson summary = summary(point);
    return sweep.describe(point)
        + (failed.get(point)
            ? " failed: " + text(summary, SweepReport.FAILURE)
            : " warns: " + warnings(summary));
  }

  private boolean isShown(int point) {
    return ended.get(point) || broken.get(point);
  }

  /** A new column goes after the one that it follows in its summary. */
  private void addColumns(FlatJson summary, Set<String> known) {
    String before = "";
    for (String name : summary.numbers().keySet()) {
      if (known.contains(name)) {
        before = name;
      } else if (!LEFT_OUT.matcher(name).matches() && !TOO_FAR.matcher(name).find()) {
        known.add(name);
        results.add(results.indexOf(before) + 1, name);
        before = name;
      }
    }
  }

  private List<String> names() {
    List<String> keys = sweep.keys();
    List<String> names = new ArrayList<>(List.of(SweepReport.POINT));
    names.addAll(keys);
    names.add(SweepReport.STOP);
    if (sweep.isContinued()) {
      names.add(STARTED_FROM);
    }
    results.forEach(name -> names.add(keys.contains(name) ? "result." + name : name));
    names.addAll(List.of(SweepReport.FAILURE, SweepReport.WARNINGS));
    return names;
  }

  private List<String> row(int point) {
    FlatJson summary = isShown(point) ? summary(point) : FlatJson.of("{}");
    List<String> row = new ArrayList<>(List.of(Integer.toString(point)));
    row.addAll(sweep.values(point));
    row.add(summary.texts().getOrDefault(SweepReport.STOP, SweepReport.PENDING));
    if (sweep.isContinued()) {
      int from = atRest.previousSetBit(point - 1);
      boolean inChain = isShown(point) && from >= point - point % sweep.chainLength();
      row.add(inChain ? Integer.toString(from) : "");
    }
    results.forEach(name -> row.add(summary.numbers().getOrDefault(name, "")));
    row.add(text(summary, SweepReport.FAILURE));
    row.add(warnings(summary));
    return row;
  }

  private FlatJson summary(int point) {
    return FlatJson.of(
        folder
            .point(point)
            .filter(run -> Files.exists(run.summary()))
            .map(RunFolder::summaryText)
            .orElse("{}"));
  }

  private static String text(FlatJson summary, String key) {
    return summary.texts().getOrDefault(key, "");
  }

  private static String warnings(FlatJson summary) {
    Map<String, String> texts = summary.texts();
    return IntStream.iterate(0, n -> texts.containsKey("warnings[" + n + "].kind"), n -> n + 1)
        .mapToObj(n -> "warnings[" + n + "].")
        .map(each -> texts.get(each + "kind") + ": " + texts.get(each + "message"))
        .collect(Collectors.joining(" | "));
  }
}
