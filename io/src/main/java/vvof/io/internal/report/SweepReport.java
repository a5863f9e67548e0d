package vvof.io.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.table.TextTable;

/** Writes a sweep's {@code report.html} from its table: each result against each varied key. */
public final class SweepReport {
  public static final String POINT = "point";
  public static final String STOP = "stop";
  public static final String FAILURE = "failure";
  public static final String WARNINGS = "warnings";

  /** The {@link #STOP} of a point that has not ended yet. */
  public static final String PENDING = "pending";

  /** The option under which the order of the points is a path. */
  public static final String CONTINUE = "--continue";

  private static final int MOST_DRAWN = 1000;
  private static final int MOST_PLOTS = 48;
  private static final int MOST_LISTED = 100;

  /** Results that vary by less than this part of themselves are constants. */
  private static final double ROUNDING = 1e-10;

  /** Results that tell of the work, and so come after those that tell of the shape. */
  private static final Pattern LESSER =
      Pattern.compile("(steps|time|spacing|started_from|cells|statistics|reference|pieces)\\b.*");

  private final StudyFolder folder;
  private final List<String> keys;
  private final TextTable known;
  private final List<String> names = new ArrayList<>();
  private final List<List<String>> drawn = new ArrayList<>();
  private final List<List<String>> doubtful = new ArrayList<>();
  private final Map<String, Integer> stops = new TreeMap<>();
  private final SplittableRandom lottery = new SplittableRandom(1);

  private SweepReport(StudyFolder folder) {
    this.folder = folder;
    keys = folder.plan().keys();
    known =
        Files.exists(folder.known())
            ? TextTable.read(folder.known())
            : new TextTable(List.of(), List.of());
    TextTable.forEachLine(folder.table(), this::take);
  }

  public static void write(StudyFolder folder) {
    Page page = new SweepReport(folder).page();
    folder.publish(folder.report(), page::write);
  }

  private void take(List<String> line) {
    if (names.isEmpty()) {
      names.addAll(line);
      if (!names.containsAll(keys) || !names.containsAll(List.of(POINT, STOP, FAILURE, WARNINGS))) {
        throw new InputException(folder.table() + ": damaged, or not written by vvof");
      }
      return;
    }
    String stop = cell(line, STOP);
    stops.merge(stop, 1, Integer::sum);
    String failure = cell(line, FAILURE);
    String doubts = (failure + " " + cell(line, WARNINGS)).strip();
    if (!doubts.isEmpty() && doubtful.size() < MOST_LISTED) {
      doubtful.add(List.of(cell(line, POINT), values(line, keys), stop, doubts));
    }
    // By lot, since every n-th row of a lattice of values might show only one value of a key.
    if (failure.isEmpty()
        && !stop.equals(PENDING)
        && lottery.nextInt(folder.plan().points()) < MOST_DRAWN) {
      drawn.add(line);
    }
  }

  private Page page() {
    int points = folder.plan().points();
    Page page = new Page("Sweep of " + folder.plan().name());
    Path table = folder.table().getFileName();
    page.paragraph(
        "lead",
        "%s points, by how they ended: %s. %s has every number."
            .formatted(
                points,
                stops.entrySet().stream()
                    .map(stop -> stop.getValue() + " " + stop.getKey())
                    .collect(Collectors.joining(", ")),
                table));
    if (!doubtful.isEmpty()) {
      page.paragraph(
          "warning", "Some points failed or warned, and are listed below. Failures are not drawn.");
    }
    if (points > MOST_DRAWN) {
      page.paragraph("note", "The plots show a sample of about " + MOST_DRAWN + " points.");
    }
    List<String> results = varyingResults();
    if (results.size() > MOST_PLOTS) {
      page.paragraph("note", (results.size() - MOST_PLOTS) + " more results are not drawn.");
    }
    keys.stream()
        .filter(key -> !results.isEmpty())
        .sorted(Comparator.comparingInt(key -> -distinct(key).size()))
        .forEach(key -> addPlots(page, key, results.stream().limit(MOST_PLOTS).toList()));
    if (!doubtful.isEmpty()) {
      page.heading("Failures and warnings");
      page.table(List.of(POINT, String.join(", ", keys), STOP, "cause"), doubtful);
      if (doubtful.size() == MOST_LISTED) {
        page.paragraph("note", "Any more are in " + table + ".");
      }
    }
    page.listing("The first point as run", folder.plan().firstCase());
    return page;
  }

  /** Leaves out constants, and results that only repeat an earlier one. */
  private List<String> varyingResults() {
    Set<String> seen = new HashSet<>();
    return names.subList(names.indexOf(STOP) + 1, names.size()).stream()
        .sorted(
            Comparator.comparing((String name) -> !known.names().contains(name))
                .thenComparing(name -> LESSER.matcher(name).matches()))
        .filter(
            name -> {
              double[] values = column(drawn, name);
              double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
              double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
              boolean isNew = seen.add(Arrays.toString(values));
              return known.names().contains(name)
                  || (isNew && high - low > ROUNDING * Math.abs(high));
            })
        .toList();
  }

  private List<String> distinct(String key) {
    return drawn.stream().map(row -> cell(row, key)).distinct().toList();
  }

  private void addPlots(Page page, String key, List<String> results) {
    List<String> values = distinct(key);
    if (values.size() < 2) {
      return;
    }
    page.heading("Against " + key);
    boolean numeric = values.stream().mapToDouble(TextTable::number).allMatch(Double::isFinite);
    if (!numeric) {
      page.paragraph(
          "note",
          IntStream.range(0, Math.min(values.size(), MOST_LISTED))
              .mapToObj(n -> (n + 1) + " is " + values.get(n))
              .collect(Collectors.joining("; ", "On the axis, ", ".")));
    }
    List<String> others = keys.stream().filter(other -> !other.equals(key)).toList();
    Map<String, List<List<String>>> curves =
        drawn.stream()
            .collect(
                Collectors.groupingBy(
                    row -> values(row, others), LinkedHashMap::new, Collectors.toList()));
    // Keys that change together give no curves, only points.
    boolean apart = curves.size() <= Plot.COLOURS.size() && curves.size() < drawn.size();
    if (apart && curves.size() > 1) {
      addLegend(page, others, List.copyOf(curves.keySet()));
    }
    Plot.Style knownStyle =
        known.rows().size() > values.size() ? Plot.Style.DASHES : Plot.Style.RINGS;
    page.markup("<div class=\"plots\">\n");
    for (String result : results) {
      Plot plot = new Plot(key, result, false);
      int colour = 0;
      for (List<List<String>> curve : apart ? curves.values() : List.of(drawn)) {
        List<List<String>> rows = numeric ? inOrder(curve, key) : curve;
        double[] x =
            numeric
                ? column(rows, key)
                : rows.stream().mapToDouble(row -> 1 + values.indexOf(cell(row, key))).toArray();
        if (apart && numeric) {
          plot.add("", Plot.Style.LINE, colour, x, column(rows, result));
        }
        plot.add("", Plot.Style.DOTS, colour++, x, column(rows, result));
      }
      knownColumn(key)
          .ifPresent(x -> knownColumn(result).ifPresent(y -> plot.add("known", knownStyle, x, y)));
      page.markup(plot.toSvg());
    }
    page.markup("</div>\n");
  }

  private List<List<String>> inOrder(List<List<String>> rows, String key) {
    return folder.plan().options().contains(CONTINUE)
        ? rows
        : rows.stream()
            .sorted(Comparator.comparingDouble(row -> TextTable.number(cell(row, key))))
            .toList();
  }

  private static void addLegend(Page page, List<String> keys, List<String> values) {
    page.markup(
        IntStream.range(0, values.size())
            .mapToObj(
                n ->
                    "<span style=\"color:%s\">●</span> %s"
                        .formatted(Plot.COLOURS.get(n), Page.escape(values.get(n))))
            .collect(
                Collectors.joining(
                    " &emsp;",
                    "<p>" + Page.escape(String.join(", ", keys)) + ": &ensp;",
                    "</p>\n")));
  }

  private Optional<double[]> knownColumn(String name) {
    return Optional.of(known.names().indexOf(name))
        .filter(index -> index >= 0)
        .map(n -> known.rows().stream().mapToDouble(row -> TextTable.number(row.get(n))).toArray());
  }

  private double[] column(List<List<String>> rows, String name) {
    int index = names.indexOf(name);
    return rows.stream().mapToDouble(row -> TextTable.number(row.get(index))).toArray();
  }

  private String values(List<String> row, List<String> columns) {
    return columns.stream().map(name -> cell(row, name)).collect(Collectors.joining(", "));
  }

  private String cell(List<String> row, String name) {
    return row.get(names.indexOf(name));
  }
}
