package vvof.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.geometry.Cell;
import vvof.geometry.CellWorkspace;
import vvof.geometry.Cut;
import vvof.geometry.Plane;
import vvof.geometry.StandardCell;
import vvof.geometry.Vector3;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.mesh.CellFiles;
import vvof.io.internal.table.Csv;
import vvof.io.internal.table.CutsFile;
import vvof.io.internal.text.Json;
import vvof.io.internal.text.Numbers;

@Command(
    name = "cell",
    description = "Measure and cut one polygon or polyhedron.",
    sortOptions = false,
    footer = {
      "%nThe material is where normal.x + c >= 0. For example:",
      "  vvof cell stellated-cube --normal 0,-1,0 --fraction 0.3 -o cut.vtk"
    })
final class CellCommand extends Subcommand {
  private static final int DIGITS = 12;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "An OFF file, a VOFTools vofvardef file, or a built-in cell's name or index.")
  @Nullable Path file;

  @Mixin CellQuery query = new CellQuery();

  @Option(
      names = "--cuts",
      paramLabel = "FILE.csv",
      description = "Make a cut for each row of nx,ny,nz with fraction or c, and print CSV.")
  @Nullable Path cuts;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the cell, cut if there is a plane: .vtk for ParaView, .off, or .dat for gnuplot.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print the results as JSON.")
  boolean json;

  @Option(names = "--list", description = "List the built-in cells.")
  boolean list;

  @Override
  public Integer call() {
    if (list) {
      printList();
      return Main.DONE;
    }
    if (file == null) {
      throw new InputException("name a file or a built-in cell; see 'vvof cell --help'");
    }
    if (cuts != null && (json || output != null || !query.isEmpty())) {
      throw new InputException("--cuts prints CSV, and takes no other option");
    }
    CellSource source = CellSource.of(file);
    if (output != null) {
      WholeFile.checkSpares(output, file);
    }
    if (cuts != null) {
      print(cutAll(source.cell(), CutsFile.read(cuts)));
      StandardCell standard = source.standard();
      if (standard != null) {
        err().println(CellSource.name(standard) + ": " + CellSource.likeness(standard));
      }
      return Main.DONE;
    }
    try {
      Map<String, Object> results = examine(source);
      print(json ? Json.format(results) : table(results));
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    return Main.DONE;
  }

  private void printList() {
    for (StandardCell cell : StandardCell.values()) {
      String likeness = cell.isFixedByManual() ? "the same cell" : "a cell of the same kind";
      print(
          String.format(
              Locale.ROOT,
              "%-22s %3d  %dD  %s as in the VOFTools manual%n",
              CellSource.name(cell),
              cell.index(),
              cell.cell().dimension(),
              likeness));
    }
  }

  private Map<String, Object> examine(CellSource source) {
    Map<String, Object> results = new LinkedHashMap<>();
    StandardCell standard = source.standard();
    if (standard != null) {
      results.put("cell", CellSource.name(standard));
      results.put(
          json ? "same_as_manual" : "which is",
          json ? standard.isFixedByManual() : CellSource.likeness(standard));
    }
    Cell cell = source.cell();
    results.put("dimension", cell.dimension());
    results.put("volume", cell.volume());
    results.put("centroid", centroid(cell));
    Plane plane = query.plane(source).orElse(null);
    if (plane != null) {
      Cut cut = cell.cut(plane);
      results.put("c", plane.constant());
      results.put("fraction", Math.min(1, cut.cell().volume() / cell.volume()));
      results.put("cut_volume", cut.cell().volume());
      if (!cut.cell().isEmpty()) {
        results.put("cut_centroid", centroid(cut.cell()));
      }
      results.put("interface_area", cut.section().area());
      query.point(source).ifPresent(p -> results.put("distance", cut.section().distanceTo(p)));
      cell = cut.cell();
    }
    query.initialFraction(source).ifPresent(value -> results.put("initial_fraction", value));
    if (output != null) {
      CellFiles.write(output, cell, plane);
    }
    return results;
  }

  private static List<Double> centroid(Cell cell) {
    Vector3 centroid = cell.centroid();
    return List.of(centroid.x(), centroid.y(), centroid.z()).subList(0, cell.dimension());
  }

  private static String table(Map<String, Object> results) {
    StringBuilder text = new StringBuilder();
    results.forEach(
        (key, value) ->
            text.append(String.format("%-17s %s%n", key.replace('_', ' '), text(value))));
    return text.toString();
  }

  private static String text(Object value) {
    if (value instanceof List<?> parts) {
      return parts.stream().map(CellCommand::text).collect(Collectors.joining(", "));
    }
    if (value instanceof Double number) {
      return number.isInfinite()
          ? "none: the plane misses the cell"
          : Numbers.rounded(number, DIGITS);
    }
    return value.toString();
  }

  private static String cutAll(Cell cell, CutsFile cuts) {
    CellWorkspace workspace = new CellWorkspace();
    List<double[]> rows = new ArrayList<>();
    for (CutsFile.Row row : cuts.rows()) {
      Vector3 n = row.normal();
      try {
        workspace.load(cell);
        double c =
            cuts.byFraction()
                ? workspace.placePlane(n.x(), n.y(), n.z(), row.value())
                : row.value();
        double volume = Math.min(cell.volume(), workspace.cut(n.x(), n.y(), n.z(), c).volume());
        rows.add(new double[] {n.x(), n.y(), n.z(), c, volume, volume / cell.volume()});
      } catch (IllegalArgumentException e) {
        throw new InputException(row.where() + ": " + e.getMessage(), e);
      }
    }
    return Csv.format(List.of("nx", "ny", "nz", "c", "volume", "fraction"), rows);
  }
}
