package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.io.internal.array.NiftiFile;
import vvof.io.internal.array.NpyFile;
import vvof.io.internal.array.NrrdFile;
import vvof.io.internal.array.RawFile;
import vvof.io.internal.field.Hdf5File;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.InputFormat;
import vvof.io.internal.image.ImageFile;
import vvof.io.internal.image.SliceFolder;
import vvof.io.internal.mesh.MeshFile;
import vvof.io.internal.mesh.MeshFormat;
import vvof.io.internal.mesh.PlyFile;
import vvof.io.internal.text.TextInput;
import vvof.io.internal.voxel.VoxelFormat;

/** The formats of the files that can be shapes. A new one is a line in one of the two lists. */
public final class InputFormats {
  static final List<MeshFormat> MESHES = List.of(new MeshFile.Format(), new PlyFile());
  static final List<VoxelFormat> VOXELS =
      List.of(
          new ImageFile(),
          new SliceFolder(),
          new Hdf5File.Format(),
          new NpyFile(),
          new NiftiFile(),
          new NrrdFile(),
          new RawFile());

  /** Formats that users have and vvof does not read, by signature. */
  private static final Map<String, String> OTHERS =
      Map.ofEntries(
          Map.entry("\\xFF\\xD8\\xFF", "a JPEG image"),
          Map.entry("GIF8[79]a", "a GIF image"),
          Map.entry("BM.{4}\\x00{4}", "a BMP image"),
          Map.entry(".{128}DICM", "a DICOM file"),
          Map.entry(".{208}MAP ", "an MRC file"),
          Map.entry(".{344}ni1\\x00", "the header of a NIfTI pair; save it as one .nii file"),
          Map.entry("MATLAB 5\\.0", "a MATLAB file older than 7.3; save it with -v7.3"),
          Map.entry("CDF[\\x01\\x02\\x05]", "a classic netCDF file; save it as netCDF-4"),
          Map.entry("# vtk DataFile|(<\\?xml[^>]*>\\s*)?<VTKFile", "a VTK file"),
          Map.entry("ObjectType *=|NDims *=", "a MetaImage header; give its .raw file"),
          Map.entry("# (AmiraMesh|Avizo)", "an Amira file"),
          Map.entry("ISO-10303", "a STEP file; export it as a mesh"),
          Map.entry("glTF", "a glTF file"),
          Map.entry("PK\\x03\\x04", "a zip archive, as .npz is; unpack it"),
          Map.entry("\\x1F\\x8B", "compressed with gzip; unpack it"));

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

  /** Refuses a file that has no {@link #typeOf}, if nothing shows it to be a case either. */
  public static void checkMayBeCase(Path file) {
    FileHead head = FileHead.of(file);
    Optional<String> other =
        OTHERS.entrySet().stream()
            .filter(entry -> head.startsWith(entry.getKey()))
            .map(Map.Entry::getValue)
            .sorted()
            .findFirst();
    boolean mayBeCase =
        head.bytes().length == 0
            || TextInput.wideCharset(head.bytes()).isPresent()
            || head.startsWith("(?![^\\x00]*\\x00)(\\xEF\\xBB\\xBF)?(\\s*+#|.*(grid|shape))");
    if (!head.isNamed(List.of(".toml")) && (other.isPresent() || !mayBeCase)) {
      throw new InputException(
          "%s is %s. vvof reads a case in TOML, %s"
              .formatted(
                  file,
                  other.orElse("of an unknown format"),
                  all().map(InputFormat::title).collect(Collectors.joining(", "))));
    }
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
