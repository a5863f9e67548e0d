package vvof.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.Warnings;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Json;
import vvof.io.internal.text.Numbers;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Measurements;
import vvof.solver.Piece;
import vvof.solver.Simulation;
import vvof.solver.Warning;

@Command(
    name = "measure",
    description = "Print the volume, area, curvature and pieces of a shape, without moving it.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  vvof measure part.stl -n 200",
      "  vvof measure scan.tif --set shape.threshold=0.4 --set shape.scale=2.5e-6",
      "  vvof measure results/scan/fields/0001.h5 --json"
    })
final class MeasureCommand extends Subcommand {
  private static final int DIGITS = 7;
  private static final int MOST_ROWS = 20;
  private static final String ROW = "%-8s%16s%16s%16s%16s%n";

  @Parameters(
      paramLabel = "FILE",
      description = "A mesh, an image, an HDF5 array or snapshot, or a case.")
  String file = "";

  @Option(
      names = {"-n", "--cells"},
      paramLabel = "N",
      description = "N cells along x; the other axes follow.")
  @Nullable Integer cells;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set a key, such as shape.threshold, shape.invert or shape.scale; repeatable.")
  List<String> settings = new ArrayList<>();

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(names = "--json", description = "Print JSON, with every piece.")
  boolean json;

  @Override
  public Integer call() {
    CaseOptions options = new CaseOptions();
    options.settings = settings;
    options.threads = threads;
    CaseSource named = options.applyTo(CaseSource.find(file));
    Case body = (cells == null ? named : named.withCells(cells)).load();
    FractionField field = body.initialField(options.threads());
    try (Simulation still = Simulation.builder(field).threads(options.threads()).build()) {
      List<Warning> warnings = Warnings.ofStart(body, still);
      warn(warnings);
      print(json ? json(still, warnings) : table(still));
    }
    return Main.DONE;
  }

  private static String json(Simulation still, List<Warning> warnings) {
    Measurements all = still.measure();
    Grid grid = still.field().grid();
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("format_version", RunFolder.FORMAT_VERSION);
    result.put("cells", IntStream.range(0, grid.dimensions()).mapToObj(grid::cells).toList());
    result.put("spacing", grid.spacing());
    result.put("warnings", Warnings.entries(warnings));
    result.put("components", all.components());
    result.putAll(values(all));
    result.put("pieces", still.pieces().stream().map(MeasureCommand::values).toList());
    return Json.format(result);
  }

  private static String table(Simulation still) {
    Grid grid = still.field().grid();
    boolean planar = grid.isPlanar();
    List<Piece> pieces = still.pieces();
    StringBuilder text = new StringBuilder();
    text.append(
        "%s %s on %s cells of size %s%n"
            .formatted(
                pieces.size(),
                pieces.size() == 1 ? "piece" : "pieces",
                IntStream.range(0, grid.dimensions())
                    .mapToObj(axis -> Integer.toString(grid.cells(axis)))
                    .collect(Collectors.joining(" x ")),
                Numbers.rounded(grid.spacing(), DIGITS)));
    text.append(
        ROW.formatted(
            "",
            planar ? "area" : "volume",
            planar ? "perimeter" : "area",
            "mean curvature",
            "spread"));
    text.append(row("total", values(still.measure())));
    for (int n = 0; pieces.size() > 1 && n < Math.min(MOST_ROWS, pieces.size()); n++) {
      text.append(row(Integer.toString(n + 1), values(pieces.get(n))));
    }
    if (pieces.size() > MOST_ROWS) {
      text.append("and %s smaller; --json lists all%n".formatted(pieces.size() - MOST_ROWS));
    }
    return text.toString();
  }

  private static String row(String label, Map<String, Double> values) {
    Stream<String> numbers = values.values().stream().map(value -> Numbers.rounded(value, DIGITS));
    return ROW.formatted(Stream.concat(Stream.of(label), numbers).toArray());
  }

  private static Map<String, Double> values(Measurements all) {
    return values(all.volume(), all.area(), all.meanCurvature(), all.curvatureSpread());
  }

  private static Map<String, Double> values(Piece piece) {
    return values(piece.volume(), piece.area(), piece.meanCurvature(), piece.curvatureSpread());
  }

  private static Map<String, Double> values(
      double volume, double area, double curvature, double spread) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("volume", volume);
    values.put("area", area);
    values.put("mean_curvature", curvature);
    values.put("curvature_spread", spread);
    return values;
  }
}
