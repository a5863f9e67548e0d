package vvof.io.internal.report;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;

/** Writes a convergence study's {@code report.html} and {@code convergence.svg} from its folder. */
public final class StudyReport {
  private static final int MAX_BYTES = 1 << 22;

  private StudyReport() {}

  public static boolean isStudy(RunFolder folder) {
    return Files.exists(results(folder));
  }

  public static void write(RunFolder folder) {
    String plot = StoredJson.read(results(folder), MAX_BYTES, StudyReport::errorPlot);
    StoredJson.read(results(folder), MAX_BYTES, study -> page(study, plot, folder))
        .write(folder.report());
    if (!plot.isEmpty()) {
      WholeFile.writeText(folder.study("svg"), plot);
    }
  }

  private static Path results(RunFolder folder) {
    return folder.study("json");
  }

  private static Page page(JsonObject study, String errorPlot, RunFolder folder) {
    List<JsonObject> levels = StoredJson.objects(study, "levels");
    String quantity = study.get("quantity").getAsString().replace('_', ' ');
    Page page = new Page("Convergence of " + study.get("case").getAsString());
    page.paragraph(
        "lead",
        "The error is the %s. %s."
            .formatted(
                study.get("error").getAsString(),
                Double.isNaN(StoredJson.number(study, "order"))
                    ? "It shows no order"
                    : "Its fitted order is " + number(study, "order", 3)));
    RunReport.addWarnings(page, study);
    String cost =
        new Plot("cells along x", "seconds", true)
            .add(
                "",
                Plot.Style.LINE,
                RunReport.values(levels, "n"),
                RunReport.values(levels, "seconds"))
            .add(
                "",
                Plot.Style.DOTS,
                RunReport.values(levels, "n"),
                RunReport.values(levels, "seconds"))
            .toSvg();
    page.markup("<div class=\"plots\">\n" + errorPlot + cost + "</div>\n");
    page.table(
        List.of("cells along x", "cell size", quantity, "error", "order", "seconds"),
        levels.stream()
            .map(
                level ->
                    List.of(
                        number(level, "n", 7),
                        number(level, "spacing", 6),
                        number(level, "value", 9),
                        number(level, "error", 3),
                        number(level, "order", 3),
                        number(level, "seconds", 2)))
            .toList());
    JsonObject limit = study.getAsJsonObject("richardson");
    if (!Double.isNaN(StoredJson.number(limit, "value"))) {
      page.paragraph(
          "note",
          "Richardson's estimate of the %s is %s, with the %s order %s."
              .formatted(
                  quantity,
                  number(limit, "value", 9),
                  limit.get("order_observed").getAsBoolean() ? "observed" : "assumed",
                  number(limit, "order", 3)));
    }
    if (!folder.frames().isEmpty()) {
      page.heading("The finest grid");
    }
    new RunReport(folder).addViewer(page);
    page.caseAsRun(folder);
    return page;
  }

  private static String errorPlot(JsonObject study) {
    List<JsonObject> levels = StoredJson.objects(study, "levels");
    double[] cells = RunReport.values(levels, "n");
    double[] errors = RunReport.values(levels, "error");
    double[] guide = Arrays.stream(cells).map(n -> errors[0] * Math.pow(cells[0] / n, 2)).toArray();
    return new Plot("cells along x", "error", true)
        .add("", Plot.Style.LINE, cells, errors)
        .add("computed", Plot.Style.DOTS, cells, errors)
        .add("second order", Plot.Style.DASHES, cells, guide)
        .toSvg();
  }

  private static String number(JsonObject json, String key, int digits) {
    return Page.number(StoredJson.number(json, key), digits);
  }
}
