package vvof.io.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.VoxelSize;
import vvof.io.internal.voxel.Voxels;

/**
 * NIfTI-1 and NIfTI-2 in one file, indexed {@code [x][y][z][t]}. The affine's turn is not applied.
 */
public final class NiftiFile implements VoxelFormat {
  private static final String FIRST = ".{344}n\\+1\\x00";
  private static final String SECOND = ".{4}n\\+2\\x00.{532}";
  private static final String AXES = "xyztc??";

  private static final Map<Integer, String> TYPES =
      Map.of(
          2, "u1", 4, "i2", 8, "i4", 16, "f4", 64, "f8", 256, "i1", 512, "u2", 768, "u4", 1024,
          "i8", 1280, "u8");

  /** Where a version's header has its fields, and the size of its floats. */
  private record Header(
      int length,
      int type,
      int shape,
      int sides,
      int start,
      int slope,
      int units,
      int affineCode,
      int affine,
      int floatBytes) {}

  private static final Header FIRST_HEADER =
      new Header(348, 70, 40, 76, 108, 112, 123, 254, 280, 4);
  private static final Header SECOND_HEADER =
      new Header(540, 12, 16, 104, 168, 176, 500, 348, 400, 8);

  @Override
  public List<String> types() {
    return List.of("nifti");
  }

  @Override
  public String title() {
    return "NIfTI";
  }

  @Override
  public boolean hasSignature(FileHead file) {
    return file.unpacked().startsWith(FIRST + "|" + SECOND);
  }

  @Override
  public List<String> endings() {
    return List.of(".nii", ".nii.gz");
  }

  @Override
  public Supplier<Voxels> open(Path file, Keys keys) {
    AxisKeys axes = AxisKeys.of(keys);
    return () -> FileErrors.decoded(file, () -> open(FileHead.of(file), axes));
  }

  private static Voxels open(FileHead stored, AxisKeys keys) throws IOException {
    Path file = stored.path();
    FileHead head = stored.unpacked();
    boolean first = head.startsWith(FIRST);
    if (!first && !head.startsWith(SECOND)) {
      throw new InputException(
          file + ": cut short, or not a NIfTI file with its header and values in one");
    }
    Header at = first ? FIRST_HEADER : SECOND_HEADER;
    ByteBuffer bytes = ByteBuffer.wrap(head.bytes());
    bytes.order(bytes.getInt(0) == at.length ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    String code = TYPES.get((int) bytes.getShort(at.type));
    if (code == null) {
      throw new InputException(
          file + " must hold plain integers or floats, not colours or complex numbers");
    }
    long[] counts =
        IntStream.rangeClosed(0, AXES.length())
            .mapToLong(
                n -> first ? bytes.getShort(at.shape + 2 * n) : bytes.getLong(at.shape + 8 * n))
            .toArray();
    if (counts[0] < 1 || counts[0] > AXES.length()) {
      throw new IOException("it claims " + counts[0] + " axes");
    }
    long[] shape = Arrays.copyOfRange(counts, 1, 1 + (int) counts[0]);
    // A single slice is a 2D image.
    String names =
        (shape.length > 2 && shape[2] == 1 ? AXES.replace('z', '?') : AXES)
            .substring(0, shape.length);
    Axes axes = new Axes(file.toString(), shape, names, Axes.Order.FIRST_FASTEST, "", keys);
    double slope = real(bytes, at, at.slope);
    boolean scaled = slope != 0 && Double.isFinite(slope);
    long start = first ? (long) bytes.getFloat(at.start) : bytes.getLong(at.start);
    double[] sides =
        IntStream.rangeClosed(1, shape.length)
            .mapToDouble(n -> Math.abs(real(bytes, at, at.sides + n * at.floatBytes)))
            .map(side -> first ? VoxelSize.decimal((float) side) : side)
            .toArray();
    int unit = (first ? bytes.get(at.units) : bytes.getInt(at.units)) & 7;
    return new StoredArray(
            file,
            0,
            stored.isGzip(),
            Math.max(start, at.length + 4),
            SampleType.of(code, bytes.order()))
        .voxels(
            file.toString(),
            axes,
            scaled ? slope : 1,
            scaled ? real(bytes, at, at.slope + at.floatBytes) : 0)
        .sized(
            VoxelSize.of(
                axes.inSpace(sides), Map.of(1, "m", 2, "mm", 3, "um").getOrDefault(unit, ""), true))
        .doubted(VoxelSize.askew(file, steps(bytes, at)));
  }

  /** The columns of the affine, if the header has one. */
  private static List<double[]> steps(ByteBuffer bytes, Header at) {
    int code =
        at.floatBytes == Float.BYTES ? bytes.getShort(at.affineCode) : bytes.getInt(at.affineCode);
    return IntStream.range(0, code > 0 ? 3 : 0)
        .mapToObj(
            column ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        row -> real(bytes, at, at.affine + (4 * row + column) * at.floatBytes))
                    .toArray())
        .toList();
  }

  private static double real(ByteBuffer bytes, Header header, int at) {
    return header.floatBytes == Float.BYTES ? bytes.getFloat(at) : bytes.getDouble(at);
  }
}
