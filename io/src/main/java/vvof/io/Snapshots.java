package vvof.io;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import vvof.io.internal.field.FieldChunks;
import vvof.io.internal.field.GridAttributes;
import vvof.io.internal.field.Hdf5File;
import vvof.io.internal.field.Levels;
import vvof.io.internal.field.StreamedDataset;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** HDF5 snapshots of a fraction field. */
public final class Snapshots {
  private Snapshots() {}

  /**
   * The field of a snapshot, on its grid with its boundaries, and with the same bits.
   *
   * @throws RuntimeException with a message for the user, if the file is no snapshot
   */
  public static FractionField read(Path file) {
    return Hdf5File.read(file, "fraction", Levels.PLAIN);
  }

  /** The time at which a snapshot was taken. */
  public static double time(Path file) {
    return Hdf5File.with(file, hdf -> GridAttributes.numbers(hdf, "time")[0]);
  }

  /**
   * Writes the dataset {@code /fraction}, indexed {@code [z][y][x]} (in 2D {@code [y][x]}), and the
   * root attributes {@code format_version}, {@code time}, {@code step}, {@code origin} and {@code
   * spacing}. It needs little memory on any grid, and the file is either whole or left as it was.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(Path file, FractionField field, double time, long step) {
    Grid grid = field.grid();

    WholeFile.write(
        file,
        temporary -> {
          try (WritableHdfFile hdf = HdfFile.write(temporary)) {
            hdf.putAttribute("format_version", RunFolder.FORMAT_VERSION);
            hdf.putAttribute("time", time);
            hdf.putAttribute("step", step);
            GridAttributes.write(hdf, grid);
            hdf.putDataset(
                "fraction", new StreamedDataset(new FieldChunks(field), "fraction", hdf));
          } catch (HdfException e) {
            throw new IOException(e);
          }
        });
  }
}
