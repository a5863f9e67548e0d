package vvof.io.internal.field;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * Reads a dataset block by block. Left to itself, jhdf wants the whole array in memory, and reads
 * chunks that were never written as 0 whatever the fill value.
 */
final class Hdf5Blocks {
  private static final int MAX_BLOCK_BYTES = 1 << 30;
  private static final int MAX_CHUNKS = 1 << 24;

  /** An array this small is read whole, since jhdf cannot slice one that lies in its header. */
  private static final int SMALL_BYTES = 1 << 16;

  /** jhdf tells of a chunk that was never written only in its message. */
  private static final Pattern ABSENT = Pattern.compile("No chunk with offset .*|.* at address -1");

  private final DatasetBase dataset;
  private final Grid grid;
  private final Levels levels;
  private final String source;
  private final Hdf5Numbers numbers;
  private final VoxelSink sink;
  private final int[] block = {1, 1, 1};

  /** The last chunk that was found all empty, as stored. Most chunks of a large grid equal it. */
  private ByteBuffer emptyChunk = ByteBuffer.allocate(0);

  Hdf5Blocks(Dataset dataset, Grid grid, Levels levels, String source) {
    this.dataset = (DatasetBase) dataset;
    this.grid = grid;
    this.levels = levels;
    this.source = source;
    numbers = new Hdf5Numbers(dataset.getDataType(), source);
    sink = new VoxelSink(grid, levels, source);
  }

  FractionField read() {
    if (hasMisplacedChunks()) {
      throw new InputException(
          source + " is resizable in a way that vvof cannot read; save it without maxshape");
    }
    if (dataset.isEmpty()) {
      throw new InputException(source + " was created but never written");
    }
    int dimensions = grid.dimensions();
    for (int axis = 0; axis < dimensions; axis++) {
      block[axis] =
          dataset instanceof ChunkedDataset chunked
              ? chunked.getChunkDimensions()[dimensions - 1 - axis]
              : axis == 0 || dataset.getSizeInBytes() <= SMALL_BYTES
                  ? grid.cells(axis)
                  : FractionField.TILE_EDGE;
    }
    double blockCells = (double) block[0] * block[1] * block[2];
    if (!(blockCells >= 1 && blockCells * numbers.size() <= MAX_BLOCK_BYTES)
        || (double) dataset.getSize() / blockCells > MAX_CHUNKS) {
      throw new InputException(source + ": the limits are 1 GB a chunk, and 16 million chunks");
    }
    for (int k = 0; k < grid.cells(2); k += block[2]) {
      for (int j = 0; j < grid.cells(1); j += block[1]) {
        for (int i = 0; i < grid.cells(0); i += block[0]) {
          int[] start = {i, j, k};
          if (dataset instanceof ChunkedDataset chunked) {
            readChunk(chunked, start);
          } else {
            readSlice(start);
          }
        }
      }
    }
    return sink.field();
  }

  /** The newer array indexes number chunks by the largest shape, but jhdf by the present one. */
  private boolean hasMisplacedChunks() {
    if (!(dataset instanceof ChunkedDatasetV4)) {
      return false;
    }
    long[] largest = dataset.getMaxSize();
    long[] present = dataset.getDimensionsAsLong();
    return IntStream.range(1, largest.length).anyMatch(n -> largest[n] != present[n]);
  }

  private void readSlice(int[] start) {
    int[] size = sink.extent(start, block);
    long[] offset = Arrays.stream(sink.slowestFirst(start)).asLongStream().toArray();
    boolean whole = (long) size[0] * size[1] * size[2] == dataset.getSize();
    ByteBuffer bytes =
        whole
            ? dataset.getDataBuffer()
            : dataset.getSliceDataBuffer(offset, sink.slowestFirst(size));
    sink.store(start, size, numbers.of(bytes));
  }

  private void readChunk(ChunkedDataset chunked, int[] start) {
    ByteBuffer stored;
    try {
      stored = chunked.getRawChunkBuffer(sink.slowestFirst(start));
    } catch (HdfException e) {
      if (!ABSENT.matcher(String.valueOf(e.getMessage())).matches()) {
        throw e;
      }
      double fill = fillValue();
      if (levels.fraction(fill, 1) != 0) {
        sink.store(start, block, n -> fill);
      }
      return;
    }
    if (stored.equals(emptyChunk)) {
      return;
    }
    byte[] bytes = chunked.getDecompressedChunk(sink.slowestFirst(start));
    if (bytes.length < block[0] * block[1] * block[2] * numbers.size()) {
      throw new InputException(source + " has a damaged chunk");
    }
    if (!sink.store(start, block, numbers.of(ByteBuffer.wrap(bytes)))
        && Arrays.equals(sink.extent(start, block), block)) {
      emptyChunk = stored;
    }
  }

  private double fillValue() {
    if (!dataset.getHeader().hasMessageOfType(FillValueMessage.class)) {
      return 0;
    }
    FillValueMessage message = dataset.getHeader().getMessageOfType(FillValueMessage.class);
    ByteBuffer value = message.isFillValueDefined() ? message.getFillValue() : null;
    return value == null || value.limit() == 0
        ? 0
        : numbers.of(value.duplicate().rewind()).applyAsDouble(0);
  }
}
