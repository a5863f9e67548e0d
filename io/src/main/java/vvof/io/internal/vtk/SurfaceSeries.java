package vvof.io.internal.vtk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.Keys;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.FileSeries;
import vvof.io.internal.folder.OwnFiles;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.Snapshot;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.io.internal.mesh.Contour;
import vvof.io.internal.mesh.MeshOutput;
import vvof.io.internal.text.Numbers;
import vvof.solver.Grid;
import vvof.solver.Solids;
import vvof.solver.Surface;

/** A run's surfaces as {@link Vtp} files, with the index that makes them a time series. */
public final class SurfaceSeries implements SnapshotFormat {
  private static final String KEY = "surfaces";
  private static final String INDEX = "surface.pvd";
  private static final String SOLIDS = "solids.stl";
  private static final FileSeries SURFACES = new FileSeries("surface", 4, ".vtp");
  private static final String SERIES =
      """
      <?xml version="1.0"?>
      <VTKFile type="Collection" version="1.0">
        <Collection>
      %s  </Collection>
      </VTKFile>
      """;

  @Override
  public OwnFiles files() {
    return new OwnFiles(List.of(INDEX, SOLIDS), List.of(SURFACES));
  }

  @Override
  public List<String> keys() {
    return List.of(KEY);
  }

  @Override
  public boolean isWanted(Keys output) {
    return output.flag(KEY, true);
  }

  @Override
  public Runnable capture(Snapshot now, RunFolder folder) {
    Path file = folder.file(SURFACES.name(now.number()));
    Surface surface = now.simulation().surface();
    Grid grid = now.field().grid();
    Vector3 vertical = now.vertical();
    double time = now.simulation().time();
    Optional<Solids> solids =
        now.field().solids().filter(all -> now.number() == 0 && !grid.isPlanar());
    return () -> {
      solids.ifPresent(
          all ->
              MeshOutput.write(folder.file(SOLIDS), Contour.mesh(all.fraction()), grid.spacing()));
      Vtp.write(file, surface, grid, vertical, time);
    };
  }

  @Override
  public void writeIndex(RunFolder folder, Grid grid, Contents contents, List<Double> times) {
    writeIndex(folder, times);
  }

  private static void writeIndex(RunFolder folder, List<Double> times) {
    String entries =
        IntStream.range(0, times.size())
            .mapToObj(
                n ->
                    "    <DataSet timestep=\"%s\" file=\"%s\"/>\n"
                        .formatted(Numbers.exact(times.get(n)), SURFACES.name(n)))
            .collect(Collectors.joining());
    WholeFile.writeText(folder.file(INDEX), SERIES.formatted(entries));
  }

  /** Writes the index again from the folder alone. A surface has its snapshot's number and time. */
  public static void rebuildIndex(RunFolder folder) {
    List<Path> snapshots = folder.snapshots();
    List<Double> times =
        IntStream.range(0, snapshots.size())
            .takeWhile(n -> Files.exists(folder.file(SURFACES.name(n))))
            .mapToObj(n -> SnapshotFile.time(snapshots.get(n)))
            .toList();
    if (!times.isEmpty()) {
      writeIndex(folder, times);
    }
  }
}
