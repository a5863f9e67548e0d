package vvof.io.internal.field;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndexWriter;
import io.jhdf.exceptions.HdfWritingException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A dataset that is written one chunk at a time, since jhdf's own wants the whole array in memory.
 * It leans on jhdf's internals: after changing that library's version, run the h5py check.
 */
final class StreamedDataset extends WritableDatasetImpl {
  private static final FilterInfo DEFLATE = new FilterInfo(1, "deflate", false, new int[] {1});
  private static final int SMALLEST_PAGE_BITS = 10;

  private final Chunks chunks;

  StreamedDataset(Chunks chunks, String name, Group parent) {
    // The sample array only tells jhdf the element type.
    super(new double[1], name, parent);
    this.chunks = chunks;
  }

  @Override
  public long write(HdfFileChannel file, long position) {
    try {
      return writeChunks(file, position);
    } catch (IOException e) {
      throw new HdfWritingException("cannot write " + getName(), e);
    }
  }

  /** Lays out the object header, the chunks and their index, and returns the address after them. */
  private long writeChunks(HdfFileChannel file, long position) throws IOException {
    int[] chunkShape = chunks.chunkShape();
    int[] fieldShape = chunks.fieldShape();
    long address = position + header(position, Constants.UNDEFINED_ADDRESS).limit();
    List<Chunk> written = new ArrayList<>(chunks.count());
    for (int index = 0; index < chunks.count(); index++) {
      byte[] bytes = chunks.compressed(index);
      long[] offset = Utils.chunkIndexToChunkOffset((long) index, chunkShape, fieldShape);
      written.add(new ChunkImpl(address, bytes.length, offset));
      address = writeAt(file, ByteBuffer.wrap(bytes), address);
    }
    ByteBuffer index =
        FixedArrayIndexWriter.createFixedArray(
            written, address, chunks.uncompressedBytes(), true, pageBits());
    long end = writeAt(file, index, address);
    writeAt(file, header(position, address), position);
    file.position(end);
    return end;
  }

  private ByteBuffer header(long position, long indexAddress) {
    int[] shape = chunks.fieldShape();
    Object ofSameRank =
        Array.newInstance(double.class, IntStream.of(shape).map(length -> 1).toArray());
    DataSpace space =
        DataSpace.modifyDimensions(
            DataSpace.fromObject(ofSameRank), Arrays.stream(shape).asLongStream().toArray());
    int[] layout = Arrays.copyOf(chunks.chunkShape(), shape.length + 1);
    layout[shape.length] = Double.BYTES;
    List<Message> messages =
        List.of(
            DataTypeMessage.create(getDataType()),
            DataSpaceMessage.create(space),
            FillValueMessage.NO_FILL,
            FilterPipelineMessage.create(List.of(DEFLATE)),
            ChunkedDataLayoutMessageV4.createFixedArray(indexAddress, layout, pageBits()));
    return new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer();
  }

  /** jhdf writes the index as one page, so a page must hold every chunk. */
  private int pageBits() {
    return Math.max(
        SMALLEST_PAGE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(chunks.count() - 1));
  }

  private static long writeAt(HdfFileChannel file, ByteBuffer bytes, long start) {
    long address = start;
    while (bytes.hasRemaining()) {
      address += file.write(bytes, address);
    }
    return address;
  }
}
