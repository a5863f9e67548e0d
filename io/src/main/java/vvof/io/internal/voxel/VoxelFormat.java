package vvof.io.internal.voxel;

import java.nio.file.Path;
import java.util.function.Supplier;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.files.Keys;

/** A format of values on a lattice: an image, a scan or an array. */
public interface VoxelFormat extends InputFormat {
  /** Checks the format's own keys at once. The file's header is read when it is asked for. */
  Supplier<Voxels> open(Path file, Keys keys);
}
