package vvof.io.internal.vtk;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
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
    switch (type) {
      case FLOAT32 -> block.putFloat((float) value);
      case FLOAT64 -> block.putDouble(value);
      case INT32 -> block.putInt((int) value);
    }
    if (!block.hasRemaining()) {
      deflate();
    }
  }

  private void deflate() {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(block.flip());
    deflater.finish();
    byte[] bytes = new byte[block.remaining() + BLOCK_BYTES / 64];
    deflated.add(Arrays.copyOf(bytes, deflater.deflate(bytes)));
    deflater.end();
    block.clear();
  }

  /** The header counts the blocks, then gives their size, the last one's, and each as stored. */
  void writeTo(Writer out) throws IOException {
    int partial = block.position();
    if (partial > 0) {
      deflate();
    }
    ByteBuffer header =
        ByteBuffer.allocate(Long.BYTES * (3 + deflated.size())).order(ByteOrder.LITTLE_ENDIAN);
    header.putLong(deflated.size()).putLong(BLOCK_BYTES).putLong(partial);
    deflated.forEach(bytes -> header.putLong(bytes.length));
    out.write(
        "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"binary\">"
            .formatted(type.label, name, components));

    out.append(base64(header));
    ByteBuffer pending = ByteBuffer.allocate(ENCODED_BYTES);
    for (byte[] bytes : deflated) {
      for (int at = 0; at < bytes.length; ) {
        int length = Math.min(bytes.length - at, pending.remaining());
        pending.put(bytes, at, length);
        at += length;
        if (!pending.hasRemaining()) {
          out.append(base64(pending));
          pending.clear();
        }
      }
    }
    out.append(base64(pending));
    out.write("</DataArray>\n");
    deflated.clear();
  }

  private static String base64(ByteBuffer written) {
    byte[] bytes = new byte[written.position()];
    written.get(0, bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }
}
