package vvof.io.internal.field;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import vvof.solver.FractionField;

/** Cuts a field into deflated blocks of little-endian doubles, numbered with x fastest. */
final class FieldChunks implements Chunks {
  private static final int EDGE_2D = 128;
  private static final int EDGE_3D = 32;

  private final FractionField field;
  private final int dimensions;
  private final int[] cells = {1, 1, 1};
  private final int[] edges = {1, 1, 1};
  private final int[] counts = {1, 1, 1};
  private final double[] values;
  private final ByteBuffer bytes;
  private final byte[] empty;
  private final byte[] full;

  FieldChunks(FractionField field) throws IOException {
    this.field = field;
    dimensions = field.grid().dimensions();
    for (int axis = 0; axis < dimensions; axis++) {
      cells[axis] = field.grid().cells(axis);
      edges[axis] = Math.min(cells[axis], dimensions == 2 ? EDGE_2D : EDGE_3D);
      counts[axis] = (cells[axis] - 1) / edges[axis] + 1;
    }
    values = new double[edges[0] * edges[1] * edges[2]];
    bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    empty = deflate(values, bytes, Deflater.DEFAULT_COMPRESSION);
    Arrays.fill(values, 1);
    full = deflate(values, bytes, Deflater.DEFAULT_COMPRESSION);
  }

  @Override
  public int[] fieldShape() {
    return slowestFirst(cells);
  }

  @Override
  public int[] chunkShape() {
    return slowestFirst(edges);
  }

  @Override
  public int count() {
    return Math.toIntExact((long) counts[0] * counts[1] * counts[2]);
  }

  @Override
  public int uncompressedBytes() {
    return bytes.capacity();
  }

  @Override
  public byte[] compressed(int index) throws IOException {
    int i = index % counts[0] * edges[0];
    int j = index / counts[0] % counts[1] * edges[1];
    int k = index / counts[0] / counts[1] * edges[2];
    return switch (field.fill(i, j, k, extent(0, i), extent(1, j), extent(2, k))) {
      case EMPTY -> empty;
      case FULL -> full;
      case MIXED -> {
        field.read(i, j, k, edges[0], edges[1], edges[2], values);
        yield deflate(values, bytes, Deflater.BEST_SPEED);
      }
    };
  }

  private int extent(int axis, int start) {
    return Math.min(edges[axis], cells[axis] - start);
  }

  private int[] slowestFirst(int[] byAxis) {
    return IntStream.range(0, dimensions).map(n -> byAxis[dimensions - 1 - n]).toArray();
  }

  static byte[] deflate(double[] values, ByteBuffer buffer, int level) throws IOException {
    buffer.asDoubleBuffer().put(values);
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(level);
    try (OutputStream out = new DeflaterOutputStream(result, deflater, 8192)) {
      out.write(buffer.array(), buffer.arrayOffset(), buffer.capacity());
    } finally {
      deflater.end();
    }
    return result.toByteArray();
  }
}
