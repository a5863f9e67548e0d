package vvof.io.internal.field;

import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import vvof.io.internal.field.ChunkArrays.Entry;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.FlatArray;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.Samples;

/**
 * Reads a dataset chunk by chunk. Left to itself, jhdf wants the whole array in memory, and reads
 * chunks that were never written as 0 whatever the fill value.
 */
final class Hdf5Chunks {
  private static final int MAX_CHUNK_BYTES = 1 << 30;
  private static final int MAX_CHUNKS = 1 << 24;

  private final ChunkedDatasetBase dataset;
  private final HdfBackingStorage file;
  private final Hdf5Samples samples;
  private final ChunkFilters filters;
  private final int[] layout;
  private final int chunkBytes;

  /** How far a chunk's number moves with each chunk along an axis. */
  private final long[] strides;

  Hdf5Chunks(ChunkedDatasetBase dataset, Hdf5Samples samples, String source) {
    this.dataset = dataset;
    this.samples = samples;
    file = dataset.getHdfFile().getHdfBackingStorage();
    filters = new ChunkFilters(dataset, source);
    layout = dataset.getChunkDimensions();
    double values = FlatArray.count(Arrays.stream(layout).asLongStream().toArray());
    if (Arrays.stream(layout).anyMatch(side -> side < 1)
        || values * samples.type.bytes() > MAX_CHUNK_BYTES
        || FlatArray.count(chunksAlong(dataset.getDimensionsAsLong())) > MAX_CHUNKS) {
      throw new InputException(source + ": the limits are 1 GB a chunk, and 16 million chunks");
    }
    chunkBytes = (int) (values * samples.type.bytes());
    strides = new long[layout.length];
  }

  void stream(Axes axes, Rows rows) {
    Map<Long, Entry> written = written();
    int[] start = new int[layout.length];
    // Most chunks of a large grid equal the last one that was found to hold a single value.
    byte[] uniform = {};
    Samples uniformValue = samples.unwritten();
    do {
      Entry entry = written.get(number(Arrays.stream(start).asLongStream().toArray()));
      if (entry == null) {
        axes.emitUniform(start, layout, samples.unwritten(), rows);
      } else if (axes.needs(start, layout)) {
        byte[] stored = stored(entry);
        if (!Arrays.equals(stored, uniform)) {
          byte[] bytes = filters.decode(stored, entry.skipped());
          if (bytes.length < chunkBytes) {
            throw new IllegalStateException("a chunk is too short");
          }
          int size = samples.type.bytes();
          if (!Arrays.equals(bytes, 0, chunkBytes - size, bytes, size, chunkBytes)) {
            axes.emit(start, layout, samples.in(ByteBuffer.wrap(bytes)), rows);
            continue;
          }
          uniform = stored;
          uniformValue = samples.in(ByteBuffer.wrap(bytes));
        }
        axes.emitUniform(start, layout, uniformValue, rows);
      }
    } while (axes.advance(start, layout));
  }

  private byte[] stored(Entry entry) {
    if (entry.size() < 1 || entry.size() > file.size() - entry.address()) {
      throw new IllegalStateException("it is cut short");
    }
    byte[] bytes = new byte[Math.toIntExact(entry.size())];
    file.readBufferFromAddress(entry.address(), bytes.length).get(bytes);
    return bytes;
  }

  /** The chunks that exist, by {@link #number}. */
  private Map<Long, Entry> written() {
    if (dataset instanceof ChunkedDatasetV4) {
      ChunkedDataLayoutMessageV4 index =
          dataset.getHeader().getMessageOfType(ChunkedDataLayoutMessageV4.class);
      int kind = index.getIndexingType();
      if (index.getAddress() != -1
          && kind != ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX
          && kind != ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX) {
        return inArray(kind, index.getAddress());
      }
    }
    long[] shape = dataset.getDimensionsAsLong();
    numberBy(shape);
    Map<Long, Entry> written = new HashMap<>();
    for (Chunk chunk : inTree(dataset, file)) {
      long[] start = chunk.getChunkOffset();
      if (IntStream.range(0, shape.length).allMatch(n -> start[n] < shape[n])) {
        written.put(
            number(start), new Entry(chunk.getAddress(), chunk.getSize(), chunk.getFilterMask()));
      }
    }
    return written;
  }

  /** These indexes number chunks by the largest shape, with an unlimited axis as the slowest. */
  private Map<Long, Entry> inArray(int kind, long address) {
    long count = numberBy(dataset.getMaxSize());
    ChunkArrays arrays = new ChunkArrays(file, chunkBytes);
    if (kind != ChunkedDataLayoutMessageV4.IMPLICIT_INDEX) {
      return kind == ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX
          ? arrays.fixed(address)
          : arrays.extensible(address);
    }
    return LongStream.range(0, Math.min(count, file.size() / chunkBytes + 1))
        .boxed()
        .collect(
            Collectors.toMap(
                n -> n, n -> new Entry(address + n * chunkBytes, chunkBytes, new BitSet())));
  }

  /** Sets the strides, and returns the count of chunks. An unlimited axis has a negative length. */
  private long numberBy(long[] shape) {
    long[] counts = chunksAlong(shape);
    long stride = 1;
    for (int n = shape.length - 1; n >= 0; n--) {
      strides[n] = stride;
      stride = shape[n] < 0 ? stride : Math.multiplyExact(stride, counts[n]);
    }
    for (int n = 0; n < shape.length; n++) {
      strides[n] = shape[n] < 0 ? stride : strides[n];
    }
    return stride;
  }

  private long[] chunksAlong(long[] shape) {
    return IntStream.range(0, shape.length)
        .mapToLong(n -> (shape[n] - 1) / layout[n] + 1)
        .toArray();
  }

  private long number(long[] start) {
    long number = 0;
    for (int n = 0; n < layout.length; n++) {
      number += start[n] / layout[n] * strides[n];
    }
    return number;
  }

  /** jhdf reads the B-trees rightly, but shows their chunks only to a subclass. */
  private static Collection<Chunk> inTree(DatasetBase of, HdfBackingStorage file) {
    if (of instanceof ChunkedDatasetV4) {
      return new ChunkedDatasetV4(
          file, of.getAddress(), of.getName(), of.getParent(), of.getHeader()) {
        Collection<Chunk> chunks() {
          return getChunkLookup().values();
        }
      }.chunks();
    }
    return new ChunkedDatasetV3(
        file, of.getAddress(), of.getName(), of.getParent(), of.getHeader()) {
      Collection<Chunk> chunks() {
        return getChunkLookup().values();
      }
    }.chunks();
  }
}
