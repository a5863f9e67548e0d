package vvof.io.internal.image;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.zip.InflaterInputStream;

/** Unpacks one strip or tile of a TIFF page row by row, so its size does not matter. */
final class TiffStrip {
  static final int PLAIN = 1;
  private static final int LZW = 5;
  private static final int PACK_BITS = 32773;

  /** Those, and deflate under its two numbers. */
  static final Set<Integer> COMPRESSIONS = Set.of(PLAIN, LZW, PACK_BITS, 8, 32946);

  private static final int DIFFERENCES = 2;
  private static final int FLOAT_DIFFERENCES = 3;
  private static final int BUFFER = 1 << 16;

  private final TiffPage page;
  private final ByteBuffer row;
  private final byte[] spare;
  private InputStream in = InputStream.nullInputStream();
  private boolean written;

  TiffStrip(TiffPage page) {
    this.page = page;
    row = ByteBuffer.allocate((int) page.rowBytes()).order(page.type().order());
    spare = new byte[page.predictor() == FLOAT_DIFFERENCES ? row.limit() : 0];
  }

  /** The samples of the row that was read last. */
  IntToDoubleFunction samples() {
    return page.type().in(row);
  }

  /** Starts on some bytes of the file. A tile that was never written has none, and holds zeros. */
  void open(FileChannel channel, long start, long length) throws IOException {
    written = start != 0 || length != 0;
    int buffer = (int) Math.max(2, Math.min(BUFFER, length));
    BufferedInputStream stored = new BufferedInputStream(new Part(channel, start, length), buffer);
    in =
        switch (page.compression()) {
          case PLAIN -> stored;
          case LZW -> new LzwStream(stored);
          case PACK_BITS -> new DecoderStream(stored, new PackBitsDecoder());
          default -> new InflaterInputStream(stored);
        };
  }

  void nextRow() throws IOException {
    byte[] bytes = row.array();
    if (!written) {
      Arrays.fill(bytes, (byte) 0);
    } else if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new EOFException();
    } else if (page.predictor() == DIFFERENCES) {
      addUp();
    } else if (page.predictor() == FLOAT_DIFFERENCES) {
      addUpFloats();
    }
  }

  /** Reading past the last row makes deflate test its checksum. */
  void finish() throws IOException {
    if (written && in instanceof InflaterInputStream) {
      in.readNBytes(1);
    }
    in.close();
  }

  private void addUp() {
    int size = page.type().bytes();
    int step = size * page.interleaved();
    for (int at = step; at < row.limit(); at += size) {
      long sum = FileBytes.unsigned(row, at, size) + FileBytes.unsigned(row, at - step, size);
      switch (size) {
        case 1 -> row.put(at, (byte) sum);
        case 2 -> row.putShort(at, (short) sum);
        case 4 -> row.putInt(at, (int) sum);
        default -> row.putLong(at, sum);
      }
    }
  }

  /** The highest bytes of all values come first, and each byte is a difference. */
  private void addUpFloats() {
    row.get(0, spare);
    for (int at = page.interleaved(); at < spare.length; at++) {
      spare[at] = (byte) (spare[at] + spare[at - page.interleaved()]);
    }
    int size = page.type().bytes();
    int count = spare.length / size;
    for (int at = 0; at < spare.length; at++) {
      int place = row.order().equals(ByteOrder.BIG_ENDIAN) ? at / count : size - 1 - at / count;
      row.put(at % count * size + place, spare[at]);
    }
  }

  private final class Part extends InputStream {
    private final FileChannel channel;
    private final long end;
    private long at;

    Part(FileChannel channel, long start, long length) {
      this.channel = channel;
      at = start;
      end = start + length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count =
          at >= end
              ? -1
              : channel.read(ByteBuffer.wrap(bytes, offset, (int) Math.min(length, end - at)), at);
      at += Math.max(0, count);
      for (int n = offset; page.lowBitFirst() && n < offset + count; n++) {
        bytes[n] = (byte) (Integer.reverse(bytes[n]) >>> 24);
      }
      return count;
    }
  }
}
