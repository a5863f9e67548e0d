package vvof.io.internal.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.awt.AWTError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.io.internal.files.WriteQueue;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.StoredTable;

/** Writes a run's {@code report.html} and {@code picture.png} from what its folder holds. */
public final class RunReport {
  private static final int MOST_FRAMES = 40;

  /** The most bytes that the frames may take in the page. */
  private static final int FRAME_BYTES = 6 << 20;

  private static final int MAX_SUMMARY_BYTES = 1 << 26;
  private static final int DIGITS = 6;

  private final RunFolder folder;
  private final StoredTable history;
  private final List<Frame> frames;
  private final Optional<Frame> solids;

  RunReport(RunFolder folder) {
    this.folder = folder;
    List<Path> stored = folder.frames();
    long largest = stored.stream().mapToLong(file -> file.toFile().length()).max().orElse(0);
    int count = (int) Math.max(2, Math.min(MOST_FRAMES, FRAME_BYTES / (largest + 1)));
    frames =
        stored.isEmpty()
            ? spread(folder.snapshots(), 12).stream().map(Frame::ofSnapshot).toList()
            : spread(stored, count).stream().map(Frame::read).toList();
    history = new StoredTable(folder.history());
    // Only a run with solids has this column, and opening a snapshot is slow.
    boolean bare = history.has("time") && !history.has("wetted_area");
    solids =
        folder.snapshots().stream().findFirst().filter(first -> !bare).flatMap(Frame::ofSolids);
  }

  /**
   * Writes both files, for a run that has ended or not.
   *
   * @throws InputException if a file of the folder is damaged
   */
  public static void write(RunFolder folder) {
    RunReport report = new RunReport(folder);
    try (WriteQueue beside = new WriteQueue()) {
      beside.execute(report::writePicture);
      Page page =
          Files.exists(folder.summary())
              ? StoredJson.read(folder.summary(), MAX_SUMMARY_BYTES, report::page)
              : report.page(new JsonObject());
      page.write(folder.report());
      beside.drain();
    }
  }

  private void writePicture() {
    try {
      if (!frames.isEmpty()) {
        Picture.write(folder.picture(), frames, solids);
      }
    } catch (LinkageError | AWTError e) {
      throw new UncheckedIOException(
          "cannot draw " + folder.picture() + ": this Java has no working graphics library",
          new IOException(e));
    }
  }

  /** At most {@code count} items, evenly chosen, with the first and the last. */
  static <T> List<T> spread(List<T> all, int count) {
    return all.size() <= count
        ? all
        : IntStream.range(0, count)
            .mapToObj(n -> all.get((int) Math.round(n * (all.size() - 1.0) / (count - 1))))
            .toList();
  }

  private Page page(JsonObject summary) {
    boolean finished = summary.has("case");
    Page page = new Page(finished ? summary.get("case").getAsString() : "Unfinished run");
    if (finished) {
      outcome(page, summary);
      addWarnings(page, summary);
    } else {
      page.paragraph("warning", "This run has no summary: it is still going, or was killed.");
    }
    new DrainageSection(folder, summary).addTo(page);
    addViewer(page);
    addFlow(page);
    addLoads(page, StoredJson.objects(summary, "solids"));
    List<JsonObject> answers = StoredJson.objects(summary, "reference");
    plots(page, answers);
    if (!answers.isEmpty()) {
      page.heading("Against the reference");
      page.table(
          List.of("quantity", "time", "measured", "reference", "error"),
          answers.stream().map(RunReport::errorRow).toList());
    }
    List<JsonObject> events = StoredJson.objects(summary, "events");
    if (!events.isEmpty()) {
      page.heading("Merges and splits");
      page.table(
          List.of("time", "pieces"),
          events.stream()
              .map(event -> List.of(number(event, "time"), number(event, "components")))
              .toList());
    }
    page.caseAsRun(folder);
    return page;
  }

  /** Adds the interface over time, if the folder has it. */
  void addViewer(Page page) {
    if (!frames.isEmpty()) {
      page.markup(Page.resource("viewer.html"));
      page.script(
          "const FRAMES = ",
          Frame.toJson(frames),
          ";\nconst SOLIDS = ",
          Frame.toJson(solids.stream().toList()),
          "[0];\nconst STOPS = " + Colours.STOPS + ";\n",
          Page.resource("viewer.js"));
    }
  }

  private static void addLoads(Page page, List<JsonObject> loads) {
    List<List<String>> rows =
        loads.stream()
            .filter(load -> StoredJson.number(load, "wetted_area") > 0)
            .map(RunReport::loadRow)
            .toList();
    if (!rows.isEmpty()) {
      page.heading("Wetted solids");
      page.table(List.of("name", "wetted area", "force"), rows);
    }
  }

  private static List<String> loadRow(JsonObject load) {
    return List.of(
        load.get("name").getAsString(),
        number(load, "wetted_area"),
        load.getAsJsonArray("force").asList().stream()
            .map(part -> Page.number(part.isJsonNull() ? Double.NaN : part.getAsDouble(), DIGITS))
            .collect(Collectors.joining(", ", "(", ")")));
  }

  static void addWarnings(Page page, JsonObject results) {
    for (JsonObject warning : StoredJson.objects(results, "warnings")) {
      page.paragraph("warning", "Warning: " + warning.get("message").getAsString() + ".");
    }
  }

  /** The viewer has the arrows of a 2D run; a 3D one gets those of its last frame. */
  private void addFlow(Page page) {
    Frame last = frames.isEmpty() ? null : frames.get(frames.size() - 1);
    if (last == null || last.arrows() == null) {
      return;
    }
    if (!last.isTwoD()) {
      page.heading("Flow in the middle plane across z");
      page.markup(last.arrows().toSvg());
    }
    page.paragraph(
        "note",
        "Arrows show the velocity. At the end, the longest stands for "
            + Page.number(last.arrows().longest(), 3)
            + ".");
  }

  private static void outcome(Page page, JsonObject summary) {
    String stop = summary.get("stop").getAsString();
    String cells =
        summary.getAsJsonArray("cells").asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining(" × "));
    String ending =
        switch (stop) {
          case "end" -> "Finished";
          case "vanished" -> "The body vanished";
          case "filled" -> "The body filled the box";
          case "equilibrium" -> "Came to rest";
          case "no-equilibrium" ->
              "This is not a shape at rest: the run found no equilibrium, and stopped";
          case "interrupted" -> "Interrupted";
          default -> "Failed";
        };
    page.paragraph(
        List.of("end", "vanished", "filled", "equilibrium").contains(stop) ? "lead" : "warning",
        "%s%s after %s steps on %s cells.%s"
            .formatted(
                ending,
                // A capillary run's time is an area, and says nothing of how long the liquid takes.
                summary.has("pressure") ? "" : " at t = " + number(summary, "time") + ",",
                summary.get("steps").getAsString(),
                cells,
                summary.has("failure") ? " " + summary.get("failure").getAsString() : ""));
    List<String> keys =
        Stream.of("initial_volume", "volume", "area", "mean_curvature", "components", "pressure")
            .filter(key -> !Double.isNaN(StoredJson.number(summary, key)))
            .toList();
    page.table(
        keys.stream().map(key -> key.replace('_', ' ').replace("components", "pieces")).toList(),
        List.of(keys.stream().map(key -> number(summary, key)).toList()));
  }

  private void plots(Page page, List<JsonObject> answers) {

    StoredTable known = new StoredTable(folder.file(RunFolder.REFERENCE));
    double[] times = history.column("time");
    page.heading("History");
    page.markup("<div class=\"plots\">\n");
    for (String name :
        List.of(
            "volume",
            "area",
            "mean_curvature",
            "radius",
            "energy",
            "pressure",
            "wetted_area",
            "kinetic_energy",
            "max_speed")) {
      double[] values = history.column(name);
      if (Arrays.stream(values).noneMatch(Double::isFinite)) {
        continue;
      }
      List<JsonObject> points =
          answers.stream().filter(row -> row.get("quantity").getAsString().equals(name)).toList();
      boolean hasCurve = Arrays.stream(known.column(name)).anyMatch(Double::isFinite);
      page.markup(
          new Plot("time", name.replace('_', ' '), false)
              .add("computed", Plot.Style.LINE, times, values)
              .add("reference", Plot.Style.DASHES, known.column("time"), known.column(name))
              .add(
                  hasCurve ? "" : "reference",
                  Plot.Style.RINGS,
                  values(points, "time"),
                  values(points, "expected"))
              .toSvg());
    }
    page.markup("</div>\n");
    if (!frames.isEmpty() && frames.get(0).isTwoD()) {
      page.paragraph(
          "note",
          "On a 2D grid that is not axisymmetric, volume is the area and area is the perimeter.");
    }
  }

  static double[] values(List<JsonObject> rows, String key) {
    return rows.stream().mapToDouble(row -> StoredJson.number(row, key)).toArray();
  }

  private static List<String> errorRow(JsonObject row) {
    double error = StoredJson.number(row, "error");
    return List.of(
        row.get("quantity").getAsString().replace('_', ' '),
        number(row, "time"),
        number(row, "measured"),
        number(row, "expected"),
        Double.isNaN(error)
            ? "not reached"
            : Page.number(error, 2)
                + (row.get("relative").getAsBoolean() ? " relative" : " absolute"));
  }

  private static String number(JsonObject json, String key) {
    return Page.number(StoredJson.number(json, key), DIGITS);
  }
}
