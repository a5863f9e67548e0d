package vvof.io.internal.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import vvof.geometry.Vector3;

/** One array of a VTK XML file, deflated block by block as its values arrive. */
final class VtkArray {
  /** A multiple of every type's size. */
  private static final int BLOCK_BYTES = 1 << 16;

  /** A multiple of 3, so that pieces of base64 join without padding. */
  private static final int ENCODED_BYTES = 3 << 14;

  /** Packing halves these arrays, and is slow. A small one is left as it is: this many blocks. */
  private static final int STORED_BLOCKS = 16;

  enum Type {
    FLOAT32("Float32"),
    FLOAT64("Float64"),
    INT32("Int32");

    private final String label;

    Type(String label) {
      this.label = label;
    }
  }

  private final String name;
  private final Type type;
  private final int components;
  private final int[] block = new int[BLOCK_BYTES / Integer.BYTES];
  private int words;
  private final List<byte[]> deflated = new ArrayList<>();

  VtkArray(String name, Type type, int components) {
    this.name = name;
    this.type = type;
    this.components = components;
  }

  void add(Vector3 vector) {
    add(vector.x());
    add(vector.y());
    add(vector.z());
  }

  void add(double value) {
    if (type == Type.FLOAT64) {
      long bits = Double.doubleToRawLongBits(value);
      block[words++] = (int) bits;
      block[words++] = (int) (bits >> Integer.SIZE);
    } else {
      block[words++] = type == Type.INT32 ? (int) value : Float.floatToRawIntBits((float) value);
    }
    if (words == block.length) {
      deflate();
    }
  }

  private void deflate() {
    ByteBuffer raw = ByteBuffer.allocate(words * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    raw.asIntBuffer().put(block, 0, words);
    Deflater deflater =
        new Deflater(
            deflated.size() < STORED_BLOCKS ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
    deflater.setInput(raw);
    deflater.finish();
    byte[] bytes = new byte[raw.remaining() + BLOCK_BYTES / 64];
    deflated.add(Arrays.copyOf(bytes, deflater.deflate(bytes)));
    deflater.end();
    words = 0;
  }

  /** The header counts the blocks, then gives their size, the last one's, and each as stored. */
  void writeTo(OutputStream out) throws IOException {
    int partial = words * Integer.BYTES;
    if (partial > 0) {
      deflate();
    }
    ByteBuffer header =
        ByteBuffer.allocate(Long.BYTES * (3 + deflated.size())).order(ByteOrder.LITTLE_ENDIAN);
    header.putLong(deflated.size()).putLong(BLOCK_BYTES).putLong(partial);
    deflated.forEach(bytes -> header.putLong(bytes.length));
    out.write(
        "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"binary\">"
            .formatted(type.label, name, components)
            .getBytes(StandardCharsets.US_ASCII));

    out.write(base64(header));
    ByteBuffer pending = ByteBuffer.allocate(ENCODED_BYTES);
    for (byte[] bytes : deflated) {
      for (int at = 0; at < bytes.length; ) {
        int length = Math.min(bytes.length - at, pending.remaining());
        pending.put(bytes, at, length);
        at += length;
        if (!pending.hasRemaining()) {
          out.write(base64(pending));
          pending.clear();
        }
      }
    }
    out.write(base64(pending));
    out.write("</DataArray>\n".getBytes(StandardCharsets.US_ASCII));
    deflated.clear();
  }

  private static byte[] base64(ByteBuffer written) {
    byte[] bytes = new byte[written.position()];
    written.get(0, bytes);
    return Base64.getEncoder().encode(bytes);
  }
}
