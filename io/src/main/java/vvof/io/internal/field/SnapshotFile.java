package vvof.io.internal.field;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.Levels;
import vvof.io.internal.voxel.Scan;
import vvof.solver.FluidState;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** A field with its grid and its time, as HDF5. */
public final class SnapshotFile {
  private static final int FORMAT_VERSION = 1;
  static final String DATASET = "fraction";
  private static final String SOLID = "solid";

  private SnapshotFile() {}

  /**
   * The field, on its grid with its boundaries.
   *
   * @throws InputException if the file is no snapshot
   */
  public static FractionField read(Path file) {
    return read(file, DATASET);
  }

  /** The solids' part of each cell, if the snapshot has any. */
  public static Optional<FractionField> readSolid(Path file) {
    boolean has = Hdf5File.with(file, hdf -> hdf.getChildren().containsKey(SOLID));
    return has ? Optional.of(read(file, SOLID)) : Optional.empty();
  }

  private static FractionField read(Path file, String dataset) {
    Scan scan = Scan.read(Hdf5File.open(file, dataset, AxisKeys.NONE), Levels.PLAIN);
    return scan.toField(scan.grid());
  }

  public static double time(Path file) {
    return Hdf5File.with(file, hdf -> Attributes.numbers(hdf, "time")[0]);
  }

  /** Writes chunk by chunk, so it needs little memory on any grid. */
  public static void write(Path file, FractionField field, double time, long step) {
    write(file, field, Optional.empty(), time, step);
  }

  /** The same with a fluid's velocity and pressure, if there is one. */
  public static void write(
      Path file, FractionField field, Optional<FluidState> fluid, double time, long step) {
    Grid grid = field.grid();

    WholeFile.write(
        file,
        temporary -> {
          try (WritableHdfFile hdf = HdfFile.write(temporary)) {
            hdf.putAttribute("format_version", FORMAT_VERSION);
            hdf.putAttribute("time", time);
            hdf.putAttribute("step", step);
            GridAttributes.write(hdf, grid);
            hdf.putDataset(DATASET, new StreamedDataset(new FieldChunks(field), DATASET, hdf));
            if (field.solids().isPresent()) {
              FieldChunks solid = new FieldChunks(field.solids().get().fraction());
              hdf.putDataset(SOLID, new StreamedDataset(solid, SOLID, hdf));
            }
            if (fluid.isPresent()) {
              FluidState state = fluid.get();
              Chunks velocity = new CellChunks(grid, grid.dimensions(), state::velocity);
              Chunks pressure = new CellChunks(grid, 1, (i, j, k, only) -> state.pressure(i, j, k));
              hdf.putDataset("velocity", new StreamedDataset(velocity, "velocity", hdf));
              hdf.putDataset("pressure", new StreamedDataset(pressure, "pressure", hdf));
            }
          } catch (HdfException e) {
            throw new IOException(e);
          }
        });
  }
}
