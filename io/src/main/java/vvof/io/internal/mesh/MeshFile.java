package vvof.io.internal.mesh;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.text.TextInput;

/** Reads STL, OBJ and OFF, told apart by their content. Stored normals are ignored. */
public final class MeshFile {
  static final int MAX_TRIANGLES = 20_000_000;
  static final int STL_HEADER_BYTES = 84;
  static final int STL_TRIANGLE_BYTES = 50;
  private static final int MAX_TEXT_BYTES = 1 << 30;
  private static final int SNIFFED_BYTES = 1024;

  /** None of the three has a signature that every program writes. */
  public static final class Format implements MeshFormat {
    @Override
    public List<String> types() {
      return List.of("stl", "obj", "off");
    }

    @Override
    public String title() {
      return "STL, OBJ, OFF";
    }

    @Override
    public List<String> endings() {
      return List.of(".stl", ".obj", ".off");
    }

    @Override
    public Supplier<Mesh> open(Path file, Keys keys) {
      return () -> read(file);
    }
  }

  private MeshFile() {}

  /** The file's triangles as they stand. Larger faces are split. */
  public static Mesh read(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      in.mark(SNIFFED_BYTES);
      byte[] start = in.readNBytes(SNIFFED_BYTES);
      in.reset();
      long size = Files.size(file);
      if (start.length >= STL_HEADER_BYTES) {
        long claimed = Integer.toUnsignedLong(littleEndian(start).getInt(STL_HEADER_BYTES - 4));
        if (size == STL_HEADER_BYTES + claimed * STL_TRIANGLE_BYTES || !looksLikeText(start)) {
          return binaryStl(file, in, claimed, size);
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    }
    return MeshText.parse(TextInput.read(file, MAX_TEXT_BYTES), file.toString());
  }

  /** Any count below 2²⁴, and nearly every coordinate, has a zero byte; only wide text does. */
  private static boolean looksLikeText(byte[] start) {
    return TextInput.wideCharset(start).isPresent()
        || IntStream.range(0, start.length).allMatch(n -> start[n] != 0);
  }

  private static Mesh binaryStl(Path file, InputStream in, long claimed, long size)
      throws IOException {
    long held = (size - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
    // Some programs write before they know the count, and leave it 0.
    long count = claimed == 0 ? held : claimed;
    if (count > held) {
      throw new InputException(
          "%s: cut short, or not a mesh: as binary STL it claims %s triangles, but has room for %s"
              .formatted(file, count, held));
    }
    checkCount(count, file.toString());
    in.skipNBytes(STL_HEADER_BYTES);
    double[] coordinates = new double[9 * (int) count];
    byte[] bytes = new byte[STL_TRIANGLE_BYTES];
    ByteBuffer record = littleEndian(bytes);
    for (int triangle = 0; triangle < count; triangle++) {
      if (in.readNBytes(bytes, 0, STL_TRIANGLE_BYTES) < STL_TRIANGLE_BYTES) {
        throw new IOException("it shrank while being read");
      }
      for (int n = 0; n < 9; n++) {
        coordinates[9 * triangle + n] = record.getFloat(Float.BYTES * (3 + n));
        if (!Double.isFinite(coordinates[9 * triangle + n])) {
          throw new InputException(
              file + ": triangle " + (triangle + 1) + " has a coordinate that is not a number");
        }
      }
    }
    if (held > count && !isPadding(in.readNBytes(STL_TRIANGLE_BYTES))) {
      throw new InputException(
          "%s: as binary STL it claims %s triangles, but holds %s".formatted(file, count, held));
    }
    return new Mesh(coordinates, IntStream.range(0, 3 * (int) count).toArray());
  }

  private static boolean isPadding(byte[] bytes) {
    return Arrays.equals(bytes, new byte[bytes.length]);
  }

  static void checkCount(long triangles, String source) {
    if (triangles > MAX_TRIANGLES) {
      throw new InputException(
          source + ": too large; the limit is " + MAX_TRIANGLES + " triangles");
    }
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
