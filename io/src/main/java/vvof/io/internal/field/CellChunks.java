package vvof.io.internal.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Deflater;
import vvof.solver.Grid;

/** Values at the cells' centres, in chunks of whole rows. Their digits are noise to a packer. */
final class CellChunks implements Chunks {
  private static final int CHUNK_VALUES = 1 << 15;

  @FunctionalInterface
  interface Values {
    double at(int i, int j, int k, int component);
  }

  private final Grid grid;
  private final int components;
  private final Values source;
  private final int rows;
  private final int chunksPerLayer;
  private final double[] values;
  private final ByteBuffer bytes;

  /** A single component has no axis of its own. */
  CellChunks(Grid grid, int components, Values source) {
    this.grid = grid;
    this.components = components;
    this.source = source;
    int rowLength = grid.cells(0) * components;
    rows = Math.max(1, Math.min(grid.cells(1), CHUNK_VALUES / rowLength));
    chunksPerLayer = (grid.cells(1) + rows - 1) / rows;
    values = new double[rows * rowLength];
    bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  private int[] shape(int alongZ, int alongY) {
    int[] all = {alongZ, alongY, grid.cells(0), components};
    return Arrays.copyOfRange(all, 3 - grid.dimensions(), components == 1 ? 3 : 4);
  }

  @Override
  public int[] fieldShape() {
    return shape(grid.cells(2), grid.cells(1));
  }

  @Override
  public int[] chunkShape() {
    return shape(1, rows);
  }

  @Override
  public int count() {
    return chunksPerLayer * grid.cells(2);
  }

  @Override
  public int uncompressedBytes() {
    return bytes.capacity();
  }

  @Override
  public byte[] compressed(int index) throws IOException {
    int first = index % chunksPerLayer * rows;
    int n = 0;
    for (int j = first; j < Math.min(first + rows, grid.cells(1)); j++) {
      for (int i = 0; i < grid.cells(0); i++) {
        for (int component = 0; component < components; component++) {
          values[n++] = source.at(i, j, index / chunksPerLayer, component);
        }
      }
    }
    return FieldChunks.deflate(values, bytes, Deflater.NO_COMPRESSION);
  }
}
