package vvof.io.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.AxisNames;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.Voxels;

/** NumPy's {@code .npy}, indexed {@code [z][y][x]} in either order of storage. */
public final class NpyFile implements VoxelFormat {
  private static final String SIGNATURE = "\\x93NUMPY";
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]: *['\"]([<>|=])(\\w)(\\d)['\"]");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *\\(([\\dL, ]*)\\)");
  private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");

  @Override
  public List<String> types() {
    return List.of("npy");
  }

  @Override
  public String title() {
    return "NumPy (.npy)";
  }

  @Override
  public boolean hasSignature(FileHead file) {
    return file.unpacked().startsWith(SIGNATURE);
  }

  @Override
  public List<String> endings() {
    return List.of(".npy");
  }

  @Override
  public Supplier<Voxels> open(Path file, Keys keys) {
    AxisKeys axes = AxisKeys.of(keys);
    return () -> FileErrors.decoded(file, () -> open(FileHead.of(file), axes));
  }

  private static Voxels open(FileHead stored, AxisKeys keys) throws IOException {
    Path file = stored.path();
    FileHead head = stored.unpacked();
    if (!head.startsWith(SIGNATURE + ".{6}")) {
      throw new InputException(file + ": not a NumPy array");
    }
    ByteBuffer bytes = ByteBuffer.wrap(head.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    long end =
        bytes.get(6) == 1
            ? 10L + Short.toUnsignedInt(bytes.getShort(8))
            : 12 + Integer.toUnsignedLong(bytes.getInt(8));
    String header =
        new String(
            bytes.array(), 0, (int) Math.min(end, bytes.limit()), StandardCharsets.ISO_8859_1);
    Matcher lengths = SHAPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    if (!lengths.find() || !order.find()) {
      throw new IOException("its first 4 kB give no shape or order");
    }
    SampleType type =
        TYPE.matcher(header)
            .results()
            .findFirst()
            .flatMap(
                code ->
                    SampleType.of(
                        code.group(2).charAt(0),
                        Integer.parseInt(code.group(3)),
                        code.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN))
            .orElseThrow(
                () -> new InputException(file + " must hold plain integers, floats or booleans"));
    long[] shape =
        Pattern.compile("\\d+")
            .matcher(lengths.group(1))
            .results()
            .mapToLong(length -> Long.parseLong(length.group()))
            .toArray();
    Axes axes =
        new Axes(
            file.toString(),
            shape,
            AxisNames.ofArray(shape),
            order.group(1).equals("True") ? Axes.Order.FIRST_FASTEST : Axes.Order.LAST_FASTEST,
            "",
            keys);
    return new StoredArray(file, 0, stored.isGzip(), end, type).voxels(file.toString(), axes, 1, 0);
  }
}
