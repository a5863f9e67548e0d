package vvof.io;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import vvof.io.internal.RunFolder;
import vvof.io.internal.WholeFile;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** HDF5 snapshots of a fraction field. */
public final class Snapshots {
  private Snapshots() {}

  /**
   * Writes the dataset {@code /fraction}, indexed {@code [z][y][x]} (in 2D {@code [y][x]}), and the
   * root attributes {@code format_version}, {@code time}, {@code step}, {@code origin} and {@code
   * spacing}. It needs little memory on any grid, and the file is either whole or left as it was.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(Path file, FractionField field, double time, long step) {
    Grid grid = field.grid();
    double[] origin = IntStream.range(0, grid.dimensions()).mapToDouble(grid::origin).toArray();
    WholeFile.write(
        file,
        temporary -> {
          try (WritableHdfFile hdf = HdfFile.write(temporary)) {
            hdf.putAttribute("format_version", RunFolder.FORMAT_VERSION);
            hdf.putAttribute("time", time);
            hdf.putAttribute("step", step);
            hdf.putAttribute("origin", origin);
            hdf.putAttribute("spacing", grid.spacing());
            hdf.putDataset(
                "fraction", new StreamedDataset(new FieldChunks(field), "fraction", hdf));
          } catch (HdfException e) {
            throw new IOException(e);
          }
        });
  }
}
