package vvof.io.internal.mesh;

import java.nio.file.Path;
import java.util.function.Supplier;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.files.Keys;

/** A format of triangles. */
public interface MeshFormat extends InputFormat {
  /** Checks the format's own keys at once. The file is read when the mesh is asked for. */
  Supplier<Mesh> open(Path file, Keys keys);
}
