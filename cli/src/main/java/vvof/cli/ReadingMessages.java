package vvof.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import vvof.cases.internal.model.Probe;
import vvof.cases.internal.result.Entries;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.io.internal.text.Numbers;
import vvof.solver.Boundary;
import vvof.solver.Contact;
import vvof.solver.Grid;

/** The closing lines on pressure, contact lines and probes. */
final class ReadingMessages {
  private static final int DIGITS = 6;
  static final int MOST_LISTED = 8;

  private ReadingMessages() {}

  static List<String> of(RunResult run) {
    List<String> lines = new ArrayList<>();
    if (!run.succeeded()) {
      return lines;
    }
    if (run.history().columns().contains("saturation")) {
      lines.addAll(drainage(run.history()));
    } else if (run.history().columns().contains("pressure")) {
      lines.add(pressures(run));
    }
    run.readings().contacts().stream()
        .filter(contact -> !run.source().grid().boundary(contact.side()).equals(Boundary.wall()))
        .limit(MOST_LISTED)
        .forEach(contact -> lines.add(describe(run.source().grid(), contact)));
    for (Probe probe : run.source().probes()) {
      double distance = run.history().last(probe.column());
      String reading = Double.isNaN(distance) ? "no crossing" : number(distance);
      lines.add("  probe " + probe.name() + ": " + reading);
    }
    return lines;
  }

  private static List<String> drainage(History history) {
    double breakthrough = history.last("breakthrough_pressure");
    return List.of(
        "  saturation at the last pressure, %s: %s, with %s trapped; the curve is in drainage.csv"
            .formatted(
                number(history.last("capillary_pressure")),
                Numbers.rounded(history.last("saturation"), 4),
                Numbers.rounded(history.last("trapped"), 4)),
        "  breakthrough pressure: "
            + (Double.isNaN(breakthrough) ? "none in this run" : Numbers.rounded(breakthrough, 4)));
  }

  private static String pressures(RunResult run) {
    List<String> own =
        run.readings().pieces().stream()
            .flatMapToDouble(piece -> piece.pressure().stream())
            .mapToObj(ReadingMessages::number)
            .toList();
    if (own.size() < 2) {
      return "  pressure at the coordinates' zero: " + number(run.history().last("pressure"));
    }
    return "  pressures at the coordinates' zero, from the largest piece down: "
        + String.join(", ", own.subList(0, Math.min(own.size(), MOST_LISTED)))
        + (own.size() > MOST_LISTED ? ", ..." : "");
  }

  static String describe(Grid grid, Contact contact) {
    String position =
        Entries.coordinates(grid, contact.position()).stream()
            .map(ReadingMessages::number)
            .collect(Collectors.joining(", ", "(", ")"));
    String place =
        grid.dimensions() == 2
            ? " at " + position
            : ", radius " + number(contact.radius()) + " about " + position;
    return "  contact with %s: %s degrees%s"
        .formatted(contact.side().label(), Numbers.rounded(contact.angle(), 4), place);
  }

  private static String number(double value) {
    return Numbers.rounded(value, DIGITS);
  }
}
