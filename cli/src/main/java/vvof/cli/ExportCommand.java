package vvof.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.shape.InputFormats;
import vvof.cases.internal.source.CaseSource;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.field.Hdf5File;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.mesh.Contour;
import vvof.io.internal.mesh.MeshOutput;
import vvof.io.internal.text.Numbers;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Survey;

@Command(
    name = "export",
    description = "Write a body, or each of its pieces or labels, as a watertight STL or OBJ mesh.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  vvof export results/dumbbell -o drops.stl",
      "  vvof export results/dumbbell/fields/0002.h5 -o neck.obj",
      "  vvof export labels.tif --by label -o grain.stl"
    })
final class ExportCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A snapshot, a run folder for its last one, or a scan.")
  Path source = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A name that ends in .stl or .obj. Default: the source's name, as STL.")
  @Nullable Path output;

  @Option(names = "--overwrite", description = "Replace that file if it exists.")
  boolean overwrite;

  @Option(
      names = "--by",
      paramLabel = "piece|label",
      description =
          "Write a mesh for each, with its number added to the name. Piece 1 is the largest.")
  @Nullable String by;

  @Mixin ShapeOptions shape = new ShapeOptions();

  @Mixin ThreadsOption threads = new ThreadsOption();

  /** The files that the body has been read from. */
  private List<Path> inputs = List.of();

  @Override
  public Integer call() {
    String stem = String.valueOf(source.toAbsolutePath().normalize().getFileName());
    Path target =
        output != null
            ? output
            : Path.of(
                (Files.isDirectory(source) ? stem : stem.replaceFirst("\\.\\w+(\\.gz)?$", ""))
                    + ".stl");
    MeshOutput.checkName(target);
    if (by == null) {
      FractionField field = field();
      checkFree(target);
      writeWhole(target, field);
    } else {
      Map<Path, Supplier<FractionField>> parts = parts(target);
      parts.keySet().forEach(this::checkFree);
      writeEach(parts);
    }
    return Main.DONE;
  }

  private void checkFree(Path target) {
    inputs.forEach(input -> WholeFile.checkSpares(target, input));
    if (Files.exists(target) && !overwrite) {
      throw new InputException(target + " exists; choose another name with -o, or add --overwrite");
    }
  }

  private FractionField field() {
    Path file = file();
    if (shape.isEmpty() && file.toString().endsWith(".h5")) {
      FractionField field = Hdf5File.read(file);
      checkHasDepth(field.grid());
      return field;
    }
    Case body = load();
    FractionField field = body.stillField(threads.count());
    warn(body.shapeWarnings());
    return field;
  }

  private Case load() {
    Case body = shape.applyTo(CaseSource.find(file().toString())).load();
    checkHasDepth(body.grid());
    inputs = body.shapeFiles();
    return body;
  }

  /** A folder is a run's, unless it holds slices. */
  private Path file() {
    boolean run =
        Files.isDirectory(source)
            && (Files.exists(source.resolve("case.toml")) || InputFormats.typeOf(source).isEmpty());
    return run ? lastSnapshot() : source;
  }

  private void checkHasDepth(Grid grid) {
    if (grid.isPlanar()) {
      throw new InputException(file() + " is 2D; only a 3D or axisymmetric body has a mesh");
    }
  }

  private Map<Path, Supplier<FractionField>> parts(Path target) {
    Map<Path, Supplier<FractionField>> parts = new LinkedHashMap<>();
    if ("piece".equals(by)) {
      Survey survey = Survey.of(field(), threads.count(), done -> {});
      IntStream.range(0, survey.pieces().size())
          .forEach(n -> parts.put(numbered(target, n + 1), () -> survey.fieldOf(n)));
    } else if ("label".equals(by)) {
      Case body = load();
      body.stillField(threads.count());
      warn(body.shapeWarnings());
      body.labelFields(threads.count())
          .forEach((label, field) -> parts.put(numbered(target, label), field));
      if (parts.isEmpty()) {
        throw new InputException(
            source + " does not hold several labels; name them with --labels, or use --by piece");
      }
    } else {
      throw new InputException("--by must be piece or label, not " + by);
    }
    return parts;
  }

  private static Path numbered(Path target, double number) {
    String name = String.valueOf(target.getFileName());
    int dot = name.lastIndexOf('.');
    return target.resolveSibling(
        name.substring(0, dot) + "-" + Numbers.exact(number) + name.substring(dot));
  }

  private void writeWhole(Path target, FractionField field) {
    Mesh mesh = Contour.mesh(field);
    if (mesh.triangleCount() == 0) {
      throw nothing();
    }
    MeshOutput.write(target, mesh, field.grid().spacing());
    report(target.toString(), mesh.triangleCount(), mesh.volume(), field.volume());
  }

  private void writeEach(Map<Path, Supplier<FractionField>> parts) {
    List<Path> written = new ArrayList<>();
    long triangles = 0;
    double meshVolume = 0;
    double fieldVolume = 0;
    for (Map.Entry<Path, Supplier<FractionField>> part : parts.entrySet()) {
      FractionField field = part.getValue().get();
      Mesh mesh = Contour.mesh(field);
      fieldVolume += field.volume();
      if (mesh.triangleCount() == 0) {
        warn(part.getKey() + " is not written, since no cell of it is half full");
        continue;
      }
      MeshOutput.write(part.getKey(), mesh, field.grid().spacing());
      written.add(part.getKey());
      triangles += mesh.triangleCount();
      meshVolume += mesh.volume();
    }
    if (written.isEmpty()) {
      throw nothing();
    }
    report(
        written.get(0) + (written.size() > 1 ? " and " + (written.size() - 1) + " more" : ""),
        triangles,
        meshVolume,
        fieldVolume);
  }

  private InputException nothing() {
    return new InputException(file() + ": no cell is half full, so there is nothing to export");
  }

  private void report(String files, long triangles, double meshVolume, double fieldVolume) {
    err()
        .println(
            "Wrote %s: %s triangles with the volume %s; the field's is %s."
                .formatted(
                    files,
                    triangles,
                    Numbers.rounded(meshVolume, 6),
                    Numbers.rounded(fieldVolume, 6)));
  }

  private Path lastSnapshot() {
    List<Path> snapshots = RunFolder.open(source).snapshots();
    if (snapshots.isEmpty()) {
      throw new InputException(source + " holds no snapshot");
    }
    return snapshots.get(snapshots.size() - 1);
  }
}
