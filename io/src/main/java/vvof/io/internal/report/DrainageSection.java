package vvof.io.internal.report;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.StoredTable;
import vvof.solver.FractionField;

/**
 * The part of a report that shows a drainage: its curve, and the phases in a slice at its points.
 */
final class DrainageSection {
  private static final int MOST_SLICES = 6;
  private static final List<String> COLUMNS =
      List.of("pressure", "saturation", "trapped", "trapped_surroundings", "area", "wetted_area");

  private final RunFolder folder;
  private final JsonObject summary;
  private final StoredTable curve;
  private final double[] pressures;
  private final double[] saturations;

  DrainageSection(RunFolder folder, JsonObject summary) {
    this.folder = folder;
    this.summary = summary;
    curve = new StoredTable(folder.file(RunFolder.DRAINAGE));
    pressures = curve.column("pressure");
    saturations = curve.column("saturation");
  }

  /** Adds nothing for a run that has no curve. */
  void addTo(Page page) {
    if (pressures.length == 0) {
      return;
    }
    double breakthrough = StoredJson.number(summary, "breakthrough_pressure");
    page.heading("Capillary pressure and saturation");
    page.markup("<div class=\"plots\">\n" + plot(breakthrough).toSvg() + "</div>\n");
    if (summary.has("case")) {
      page.paragraph(
          "lead",
          Double.isNaN(breakthrough)
              ? "There was no breakthrough in this run."
              : "The surroundings first reach the outlet at the pressure "
                  + Page.number(breakthrough, 4)
                  + ", the dashed line.");
    }
    addSlices(page);
    List<double[]> columns = COLUMNS.stream().map(curve::column).toList();
    page.table(
        COLUMNS.stream().map(name -> name.replace('_', ' ')).toList(),
        IntStream.range(0, pressures.length)
            .mapToObj(row -> columns.stream().map(column -> Page.number(column[row], 4)).toList())
            .toList());
  }

  /** Each stretch of rising or of falling pressure is a line in its own colour. */
  private Plot plot(double breakthrough) {
    Plot plot = new Plot("saturation", "pressure", false);
    boolean[] named = new boolean[2];
    for (int from = 0, to = 1; to <= pressures.length; to++) {
      if (to == pressures.length || (to > from + 1 && falls(to) != falls(to - 1))) {
        int colour = to > 1 && falls(to - 1) ? 1 : 0;
        double[] x = Arrays.copyOfRange(saturations, from, to);
        double[] y = Arrays.copyOfRange(pressures, from, to);
        plot.add(
            named[colour] ? "" : colour == 0 ? "drainage" : "imbibition",
            Plot.Style.LINE,
            colour,
            x,
            y);
        plot.add("", Plot.Style.DOTS, colour, x, y);
        named[colour] = true;
        from = to - 1;
      }
    }
    return plot.add(
        "", Plot.Style.DASHES, new double[] {0, 1}, new double[] {breakthrough, breakthrough});
  }

  private boolean falls(int row) {
    return pressures[row] < pressures[row - 1];
  }

  private void addSlices(Page page) {
    Map<Double, Path> byTime = new HashMap<>();
    folder.snapshots().forEach(file -> byTime.put(SnapshotFile.time(file), file));
    double[] times = curve.column("time");
    List<Integer> rows =
        IntStream.range(0, times.length)
            .filter(row -> byTime.containsKey(times[row]))
            .boxed()
            .toList();
    Optional<FractionField> solid =
        byTime.values().stream().findAny().flatMap(SnapshotFile::readSolid);
    if (rows.isEmpty() || solid.isEmpty()) {
      return;
    }
    boolean alongZ = summary.has("inlet") && summary.get("inlet").getAsString().startsWith("z");
    PhaseSlice slice = new PhaseSlice(solid.get(), alongZ);
    page.markup("<div class=\"slices\">\n");
    for (int row : RunReport.spread(rows, MOST_SLICES)) {
      page.markup(
          "<figure>%s<figcaption>pressure %s, saturation %s</figcaption></figure>\n"
              .formatted(
                  slice.toSvg(SnapshotFile.read(Objects.requireNonNull(byTime.get(times[row])))),
                  Page.number(pressures[row], 4),
                  Page.number(saturations[row], 3)));
    }
    page.markup("</div>\n");
    page.paragraph(
        "note",
        slice.describe() + " The body is blue, the surroundings are white and the solids grey.");
  }
}
