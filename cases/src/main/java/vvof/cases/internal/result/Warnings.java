package vvof.cases.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import vvof.cases.internal.model.Case;
import vvof.solver.Survey;
import vvof.solver.Warning;

/** The doubts about a start, and how every doubt is written. */
public final class Warnings {
  private static final Warning STAIRCASE =
      new Warning(
          "staircase",
          "the body is a staircase of whole pixels, so its area and curvature are too high until it is smoothed; 'vvof measure --smooth' takes the steps off");

  private Warnings() {}

  /** The doubts about a case's files and about the body that they gave, before it has moved. */
  public static List<Warning> ofStart(Case source, Survey start) {
    List<Warning> warnings = ofSmoothed(source, start);
    if (source.stairStep().isPresent() || start.isStaircase()) {
      warnings.add(STAIRCASE);
    }
    return warnings;
  }

  /** The same once a staircase has been taken off. */
  public static List<Warning> ofSmoothed(Case source, Survey smoothed) {
    List<Warning> warnings = new ArrayList<>(source.shapeWarnings());
    warnings.addAll(smoothed.warnings());
    return warnings;
  }

  /** The value of the key {@code warnings} in JSON. */
  public static List<Map<String, String>> entries(List<Warning> warnings) {
    return warnings.stream()
        .<Map<String, String>>map(
            warning -> new TreeMap<>(Map.of("kind", warning.kind(), "message", warning.message())))
        .toList();
  }
}
