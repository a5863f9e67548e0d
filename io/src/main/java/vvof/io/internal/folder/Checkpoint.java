package vvof.io.internal.folder;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * All that a run needs to go on: named texts, named arrays and a field. The file is a gzip stream,
 * whose checksum shows damage, of big-endian values:
 *
 * <pre>
 * "vvof checkpoint", format_version, count, {name, text}, count, {name, length, doubles}, tiles
 * </pre>
 *
 * A name or a text is its length and its UTF-8 bytes. {@link FieldTiles} describes the tiles.
 */
public record Checkpoint(Map<String, String> texts, Map<String, double[]> arrays) {
  private static final String MAGIC = "vvof checkpoint";
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int LONG_ARRAY = 1 << 17;

  public void write(Path file, FractionField field) {
    WholeFile.write(
        file,
        temporary -> {
          try (OutputStream raw = Files.newOutputStream(temporary);
              DataOutputStream out =
                  new DataOutputStream(
                      new BufferedOutputStream(new FastGzip(raw, isNoise()), BUFFER_BYTES))) {
            writeHead(out);
            FieldTiles.write(field, out);
          }
        });
  }

  /** Arrays this long are a fluid's, which packing shrinks little and slows much. */
  private boolean isNoise() {
    return arrays.values().stream().anyMatch(array -> array.length > LONG_ARRAY);
  }

  private void writeHead(DataOutputStream out) throws IOException {
    writeText(out, MAGIC);
    out.writeInt(RunFolder.FORMAT_VERSION);
    out.writeInt(texts.size());
    for (Map.Entry<String, String> entry : new TreeMap<>(texts).entrySet()) {
      writeText(out, entry.getKey());
      writeText(out, entry.getValue());
    }
    out.writeInt(arrays.size());
    for (Map.Entry<String, double[]> entry : new TreeMap<>(arrays).entrySet()) {
      writeText(out, entry.getKey());
      out.writeInt(entry.getValue().length);
      writeValues(out, entry.getValue());
    }
  }

  private static void writeValues(DataOutputStream out, double[] values) throws IOException {
    int block = Math.min(values.length, BUFFER_BYTES / Double.BYTES);
    ByteBuffer bytes = ByteBuffer.allocate(block * Double.BYTES);
    for (int start = 0; start < values.length; start += block) {
      int count = Math.min(block, values.length - start);
      bytes.asDoubleBuffer().put(values, start, count);
      out.write(bytes.array(), bytes.arrayOffset(), count * Double.BYTES);
    }
  }

  /**
   * Checks the whole file, and reads all but its field.
   *
   * @throws IOException if it is damaged
   * @throws InputException if it is of a later format
   */
  public static Checkpoint read(Path file) throws IOException {
    try (InputStream whole = open(file);
        DataInputStream in = open(file)) {
      whole.transferTo(OutputStream.nullOutputStream());
      return readHead(in, file);
    }
  }

  /** The field of a file that {@link #read} has taken, on the grid of its case. */
  public static FractionField readField(Path file, Grid grid) throws IOException {
    try (DataInputStream in = open(file)) {
      readHead(in, file);
      return FieldTiles.read(grid, in);
    }
  }

  private static DataInputStream open(Path file) throws IOException {
    InputStream raw = Files.newInputStream(file);
    try {
      return new DataInputStream(
          new BufferedInputStream(new GZIPInputStream(raw, BUFFER_BYTES), BUFFER_BYTES));
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static Checkpoint readHead(DataInputStream in, Path file) throws IOException {
    if (!readText(in).equals(MAGIC)) {
      throw new IOException("not a checkpoint");
    }
    int version = in.readInt();
    if (version != RunFolder.FORMAT_VERSION) {
      throw new InputException(
          file + ": has format version " + version + ", which this vvof cannot read");
    }
    Map<String, String> texts = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.put(readText(in), readText(in));
    }
    Map<String, double[]> arrays = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = readText(in);
      byte[] bytes = readItems(in, Double.BYTES);
      double[] values = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
      arrays.put(name, values);
    }
    return new Checkpoint(texts, arrays);
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(readItems(in, 1), StandardCharsets.UTF_8);
  }

  /** Memory follows the bytes that are there, and not the count that the file claims. */
  private static byte[] readItems(DataInputStream in, int itemBytes) throws IOException {
    long length = (long) in.readInt() * itemBytes;
    byte[] bytes = in.readNBytes((int) Math.max(0, Math.min(length, Integer.MAX_VALUE)));
    if (bytes.length != length) {
      throw new IOException("cut short");
    }
    return bytes;
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out, boolean stored) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(stored ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
    }
  }
}
