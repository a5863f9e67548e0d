package vvof.cases.internal.result;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Json;
import vvof.solver.Grid;

/** The contents of {@code summary.json}. */
public final class Summary {
  private Summary() {}

  public static String toJson(RunResult run) {
    Grid grid = run.source().grid();
    History history = run.history();
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format_version", RunFolder.FORMAT_VERSION);
    summary.put("case", run.source().name());
    summary.put("cells", IntStream.range(0, grid.dimensions()).mapToObj(grid::cells).toList());
    summary.put("spacing", grid.spacing());
    summary.put("threads", run.threads());
    summary.put("steps", run.steps());
    summary.put("time", run.time());
    summary.put("stop", run.stopName());
    run.failure().ifPresent(message -> summary.put("failure", message));
    summary.put("warnings", Warnings.entries(run.warnings()));
    summary.put("initial_volume", history.value(0, "volume"));
    summary.put("volume", history.last("volume"));
    summary.put("area", history.last("area"));
    summary.put("components", run.components());
    summary.put("mean_curvature", history.last("mean_curvature"));
    summary.putAll(Readings.summarize(run));
    summary.put(
        "events",
        run.events().stream()
            .map(event -> pair("time", event.time(), "components", event.components()))
            .toList());
    summary.put("reference", Comparison.of(run).stream().map(Summary::comparison).toList());
    summary.put("statistics", run.statistics());
    summary.put("seconds", pair("total", run.totalSeconds(), "stepping", run.steppingSeconds()));
    return Json.format(summary);
  }

  public static Map<String, Object> comparison(Comparison comparison) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("quantity", comparison.answer().quantity());
    entry.put("time", comparison.time());
    entry.put("measured", comparison.measured());
    entry.put("expected", comparison.expected());
    entry.put("error", comparison.error());
    entry.put("relative", comparison.isRelative());
    return entry;
  }

  private static Map<String, Object> pair(
      String firstKey, Object first, String secondKey, Object second) {
    Map<String, Object> pair = new LinkedHashMap<>();
    pair.put(firstKey, first);
    pair.put(secondKey, second);
    return pair;
  }
}
