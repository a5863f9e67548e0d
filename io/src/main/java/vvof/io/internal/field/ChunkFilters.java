package vvof.io.internal.field;

import io.jhdf.dataset.DatasetBase;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jpountz.lz4.LZ4Factory;
import vvof.io.internal.files.InputException;

/**
 * Undoes the filters of a chunk. jhdf's own pipeline applies those that the writer skipped, checks
 * no checksum, and leaves the last block of bitshuffle undecoded.
 */
final class ChunkFilters {
  private static final int FLETCHER = 3;
  private static final int BITSHUFFLE = 32008;
  private static final int BITSHUFFLE_LZ4 = 2;

  /** Deflate, shuffle, LZF and LZ4. */
  private static final Set<Integer> BY_JHDF = Set.of(1, 2, 32000, 32004);

  private static final Map<Integer, String> OTHERS =
      Map.of(
          4,
          "szip",
          5,
          "nbit",
          6,
          "scaleoffset",
          307,
          "bzip2",
          32001,
          "blosc",
          32013,
          "zfp",
          32015,
          "zstd",
          BITSHUFFLE,
          "bitshuffle with zstd");

  private final List<FilterInfo> filters;

  ChunkFilters(DatasetBase dataset, String source) {
    filters =
        dataset.getHeader().hasMessageOfType(FilterPipelineMessage.class)
            ? dataset.getHeader().getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of();
    for (FilterInfo filter : filters) {
      int id = filter.getId();
      if (!BY_JHDF.contains(id)
          && id != FLETCHER
          && !(id == BITSHUFFLE && option(filter, 4) <= BITSHUFFLE_LZ4)) {
        throw new InputException(
            "%s uses the filter %s, which vvof cannot undo; save it with gzip or lzf"
                .formatted(source, OTHERS.getOrDefault(id, "number " + id)));
      }
    }
  }

  byte[] decode(byte[] stored, BitSet skipped) {
    byte[] bytes = stored;
    for (int n = filters.size() - 1; n >= 0; n--) {
      if (!skipped.get(n)) {
        FilterInfo filter = filters.get(n);
        bytes =
            switch (filter.getId()) {
              case FLETCHER -> withoutChecksum(bytes);
              case BITSHUFFLE -> unshuffleBits(bytes, filter);
              default -> FilterManager.getPipeline(List.of(filter)).decode(bytes);
            };
      }
    }
    return bytes;
  }

  private static int option(FilterInfo filter, int index) {
    return index < filter.getData().length ? filter.getData()[index] : 0;
  }

  /** Fletcher's two sums of big-endian words, modulo 65535. */
  private static byte[] withoutChecksum(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    int sum = 0;
    int sumOfSums = 0;
    for (int n = 0; n < length; n += 2) {
      int word =
          (Byte.toUnsignedInt(bytes[n]) << 8)
              | (n + 1 < length ? Byte.toUnsignedInt(bytes[n + 1]) : 0);
      sum = (sum + word) % 0xFFFF;
      sumOfSums = (sumOfSums + sum) % 0xFFFF;
    }
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    if ((stored & 0xFFFF) % 0xFFFF != sum || (stored >>> 16) % 0xFFFF != sumOfSums) {
      throw new IllegalStateException("a chunk fails its checksum");
    }
    return Arrays.copyOf(bytes, length);
  }

  /**
   * Each block holds a multiple of 8 values as planes of bits, and the last may be shorter. Up to 7
   * values follow as they are.
   */
  private static byte[] unshuffleBits(byte[] bytes, FilterInfo filter) {
    int size = option(filter, 2);
    boolean packed = option(filter, 4) == BITSHUFFLE_LZ4;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte[] out = new byte[packed ? Math.toIntExact(in.getLong()) : bytes.length];
    int block = packed ? in.getInt() / size : option(filter, 3);
    block = block > 0 ? block : Math.max(128, 8192 / size / 8 * 8);
    int done = 0;
    for (int count;
        (count = Math.min(block, (out.length - done) / size) / 8 * 8) > 0;
        done += count * size) {
      byte[] planes = new byte[count * size];
      if (packed) {
        int length = in.getInt();
        LZ4Factory.safeInstance()
            .safeDecompressor()
            .decompress(bytes, in.position(), length, planes, 0);
        in.position(in.position() + length);
      } else {
        in.get(planes);
      }
      for (int plane = 0; plane < 8 * size; plane++) {
        for (int n = 0; n < count; n++) {
          int bit = (planes[plane * (count / 8) + n / 8] >> (n % 8)) & 1;
          out[done + n * size + plane / 8] |= (byte) (bit << (plane % 8));
        }
      }
    }
    in.get(out, done, out.length - done);
    return out;
  }
}
