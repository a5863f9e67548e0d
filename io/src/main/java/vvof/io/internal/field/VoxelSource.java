package vvof.io.internal.field;

import vvof.solver.FractionField;

/** The voxels of one file, not yet read. */
public interface VoxelSource {
  /**
   * Streams the values into a field with a cell for each voxel, as {@link VoxelSink} does. Its grid
   * has the file's own voxel size, origin and walls, where the format gives them.
   *
   * @throws InputException if the file is damaged, or a value is no fraction
   */
  FractionField read(Levels levels);
}
