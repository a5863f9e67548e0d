package vvof.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.field.Hdf5File;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.mesh.Contour;
import vvof.io.internal.mesh.MeshOutput;
import vvof.io.internal.text.Numbers;
import vvof.solver.FractionField;

@Command(
    name = "export",
    description = "Write the body of a snapshot as a watertight STL or OBJ mesh.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  vvof export results/dumbbell -o drops.stl",
      "  vvof export results/dumbbell/fields/0002.h5 -o neck.obj"
    })
final class ExportCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "SNAPSHOT",
      description = "A snapshot, or a run folder for its last one.")
  Path source = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A name that ends in .stl or .obj. Default: the source's name, as STL.")
  @Nullable Path output;

  @Option(names = "--overwrite", description = "Replace that file if it exists.")
  boolean overwrite;

  @Override
  public Integer call() {
    String stem = String.valueOf(source.toAbsolutePath().normalize().getFileName());
    Path target = output != null ? output : Path.of(stem.replaceFirst("\\.h5$", "") + ".stl");
    MeshOutput.checkName(target);
    if (Files.exists(target) && !overwrite) {
      throw new InputException(target + " exists; choose another name with -o, or add --overwrite");
    }
    Path snapshot = Files.isDirectory(source) ? lastSnapshot() : source;
    FractionField field = Hdf5File.read(snapshot);
    if (field.grid().isPlanar()) {
      throw new InputException(snapshot + " is 2D; only a 3D or axisymmetric body has a mesh");
    }
    Mesh mesh = Contour.mesh(field);
    if (mesh.triangleCount() == 0) {
      throw new InputException(snapshot + ": no cell is half full, so there is nothing to export");
    }
    MeshOutput.write(target, mesh, field.grid().spacing());
    err()
        .println(
            "Wrote %s: %s triangles with the volume %s; the field's is %s."
                .formatted(
                    target,
                    mesh.triangleCount(),
                    Numbers.rounded(mesh.volume(), 6),
                    Numbers.rounded(field.volume(), 6)));
    return Main.DONE;
  }

  private Path lastSnapshot() {
    List<Path> snapshots = RunFolder.open(source).snapshots();
    if (snapshots.isEmpty()) {
      throw new InputException(source + " holds no snapshot");
    }
    return snapshots.get(snapshots.size() - 1);
  }
}
