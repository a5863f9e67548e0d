package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.io.internal.field.Hdf5File;
import vvof.io.internal.field.ImageFile;
import vvof.io.internal.field.VoxelFormat;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.mesh.MeshFile;
import vvof.io.internal.mesh.MeshFormat;

/** The formats of the files that can be shapes. A new one is a line in one of the two lists. */
public final class InputFormats {
  static final List<MeshFormat> MESHES = List.of(new MeshFile.Format());
  static final List<VoxelFormat> VOXELS = List.of(new ImageFile.Format(), new Hdf5File.Format());

  private InputFormats() {}

  /** The {@code type} of the shape that a file holds: by its signature, or else by its name. */
  public static Optional<String> typeOf(Path file) {
    FileHead head = FileHead.of(file);
    return all()
        .filter(format -> format.hasSignature(head))
        .findFirst()
        .or(() -> all().filter(format -> head.isNamed(format.endings())).findFirst())
        .map(format -> format.types().get(0));
  }

  /** The format that a shape's {@code type} names, which must be that of a file. */
  public static InputFormat of(Table shape) {
    String type = shape.choice("type", all().flatMap(format -> format.types().stream()).toList());
    return all().filter(format -> format.types().contains(type)).findFirst().orElseThrow();
  }

  private static Stream<InputFormat> all() {
    return Stream.concat(MESHES.stream(), VOXELS.stream());
  }
}
