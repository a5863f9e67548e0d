package vvof.io;

import java.nio.file.Path;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.InputException;
import vvof.solver.FractionField;

/** HDF5 snapshots of a fraction field. */
public final class Snapshots {
  private Snapshots() {}

  /**
   * The field of a snapshot, on its grid with its boundaries, and with the same bits.
   *
   * @throws SnapshotException with a message for the user, if the file is no snapshot
   */
  public static FractionField read(Path file) {
    try {
      return SnapshotFile.read(file);
    } catch (InputException e) {
      throw new SnapshotException(e);
    }
  }

  /**
   * The time at which a snapshot was taken.
   *
   * @throws SnapshotException with a message for the user, if the file is no snapshot
   */
  public static double time(Path file) {
    try {
      return SnapshotFile.time(file);
    } catch (InputException e) {
      throw new SnapshotException(e);
    }
  }

  /**
   * Writes the dataset {@code /fraction}, indexed {@code [z][y][x]} (in 2D {@code [y][x]}), and the
   * root attributes {@code format_version}, {@code time}, {@code step}, {@code origin} and {@code
   * spacing}. It needs little memory on any grid, and the file is either whole or left as it was.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void write(Path file, FractionField field, double time, long step) {
    SnapshotFile.write(file, field, time, step);
  }
}
