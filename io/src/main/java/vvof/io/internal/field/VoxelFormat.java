package vvof.io.internal.field;

import java.nio.file.Path;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.files.Keys;

/** A format of values on a lattice: an image, a scan or an array. */
public interface VoxelFormat extends InputFormat {
  /** Checks the format's own keys at once, and leaves the file to the source. */
  VoxelSource open(Path file, Keys keys);
}
