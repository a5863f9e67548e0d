package vvof.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import vvof.cases.internal.model.Probe;
import vvof.cases.internal.result.Entries;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.geometry.Vector3;
import vvof.io.internal.text.Numbers;
import vvof.solver.Contact;
import vvof.solver.Grid;
import vvof.solver.SolidLoad;

/** The closing lines on pressure, contact lines, solids and probes. */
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
        .filter(contact -> run.source().grid().boundary(contact.side()).isSolid())
        .limit(MOST_LISTED)
        .forEach(contact -> lines.add(describe(run.source().grid(), contact)));
    List<SolidLoad> wetted =
        run.readings().solids().stream().filter(load -> load.wettedArea() > 0).toList();
    wetted.stream()
        .limit(MOST_LISTED)
        .forEach(load -> lines.add(describe(run.source().grid(), load)));
    if (wetted.size() > MOST_LISTED) {
      lines.add("  and " + (wetted.size() - MOST_LISTED) + " more wetted solids, in summary.json");
    }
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

  private static String describe(Grid grid, SolidLoad load) {
    return "  on %s: wetted area %s, force %s"
        .formatted(load.name(), number(load.wettedArea()), vector(grid, load.force()));
  }

  private static String vector(Grid grid, Vector3 vector) {
    return Entries.coordinates(grid, vector).stream()
        .map(ReadingMessages::number)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  static String describe(Grid grid, Contact contact) {
    String position = vector(grid, contact.position());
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
