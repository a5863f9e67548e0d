package vvof.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.cases.internal.result.Entries;
import vvof.cases.internal.result.LabelMeasures;
import vvof.cases.internal.result.Warnings;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Json;
import vvof.io.internal.text.Numbers;
import vvof.solver.Contact;
import vvof.solver.Grid;
import vvof.solver.Piece;
import vvof.solver.PieceMeasures;
import vvof.solver.Warning;

/** What {@code measure} prints. */
record MeasureText(
    Grid grid,
    Piece whole,
    List<PieceMeasures> pieces,
    List<Contact> contacts,
    List<LabelMeasures> labels,
    List<Warning> warnings) {
  private static final int DIGITS = 7;
  private static final int MOST_ROWS = 20;
  private static final String ROW = "%-10s%14s%16s%16s%16s%n";

  MeasureText with(List<LabelMeasures> measured) {
    return new MeasureText(
        grid,
        whole,
        pieces,
        contacts,
        measured,
        Stream.concat(warnings.stream(), LabelMeasures.doubt(measured).stream()).toList());
  }

  String json() {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("format_version", RunFolder.FORMAT_VERSION);
    result.put("cells", cells().toList());
    result.put("spacing", grid.spacing());
    result.put("warnings", Warnings.entries(warnings));
    result.put("components", pieces.size());
    result.putAll(Entries.size(whole));
    result.put("pieces", pieces.stream().map(piece -> Entries.piece(grid, piece, true)).toList());
    result.put(
        "contacts", contacts.stream().map(contact -> Entries.contact(grid, contact)).toList());
    if (!labels.isEmpty()) {
      result.put("labels", labels.stream().map(label -> label.entry(grid)).toList());
    }
    return Json.format(result);
  }

  String table() {
    boolean planar = grid.isPlanar();

    StringBuilder text = new StringBuilder();
    text.append(
        "%s %s on %s cells of size %s%n"
            .formatted(
                pieces.size(),
                pieces.size() == 1 ? "piece" : "pieces",
                cells().map(String::valueOf).collect(Collectors.joining(" x ")),
                Numbers.rounded(grid.spacing(), DIGITS)));
    text.append(
        ROW.formatted(
            "",
            planar ? "area" : "volume",
            planar ? "perimeter" : "area",
            "mean curvature",
            "spread"));
    text.append(row("total", whole));
    for (int n = 0; pieces.size() > 1 && n < Math.min(MOST_ROWS, pieces.size()); n++) {
      text.append(row(Integer.toString(n + 1), pieces.get(n).size()));
    }
    text.append(rest(pieces.size() - MOST_ROWS, "smaller"));
    for (LabelMeasures label : labels.subList(0, Math.min(MOST_ROWS, labels.size()))) {
      text.append(row("label " + Numbers.exact(label.label()), label.size()));
    }
    text.append(rest(labels.size() - MOST_ROWS, "more labels"));
    contacts.stream()
        .limit(ReadingMessages.MOST_LISTED)
        .forEach(
            contact ->
                text.append("%s%n".formatted(ReadingMessages.describe(grid, contact).strip())));
    return text + rest(contacts.size() - ReadingMessages.MOST_LISTED, "more");
  }

  private Stream<Integer> cells() {
    return IntStream.range(0, grid.dimensions()).mapToObj(grid::cells);
  }

  private static String rest(int count, String word) {
    return count > 0 ? "and %s %s; --json lists all%n".formatted(count, word) : "";
  }

  private static String row(String name, Piece size) {
    Stream<String> numbers =
        DoubleStream.of(size.volume(), size.area(), size.meanCurvature(), size.curvatureSpread())
            .mapToObj(value -> Numbers.rounded(value, DIGITS));
    return ROW.formatted(Stream.concat(Stream.of(name), numbers).toArray());
  }
}
