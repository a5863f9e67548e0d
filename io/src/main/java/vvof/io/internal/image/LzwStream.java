package vvof.io.internal.image;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Undoes the LZW of section 13 of the TIFF 6.0 specification, and its form before 5.0, which has
 * the lowest bit first. TwelveMonkeys gives its decoder's bytes only through a colour model.
 */
final class LzwStream extends InputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int WIDEST = 12;

  private final InputStream in;
  private final boolean old;
  private final int[] prefixes = new int[1 << WIDEST];
  private final byte[] suffixes = new byte[1 << WIDEST];

  /** What is decoded but not yet read, last byte first. */
  private final byte[] pending = new byte[(1 << WIDEST) + 1];

  private int pendingCount;
  private int next = END + 1;
  private int previous = -1;
  private byte first;
  private int bits;
  private int bitCount;

  LzwStream(BufferedInputStream in) throws IOException {
    this.in = in;
    in.mark(2);
    old = in.read() == 0 && (in.read() & 1) == 1;
    in.reset();
  }

  @Override
  public int read() throws IOException {
    return pendingCount > 0 || decode() ? Byte.toUnsignedInt(pending[--pendingCount]) : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && (pendingCount > 0 || decode())) {
      bytes[offset + count++] = pending[--pendingCount];
    }
    return count > 0 || length == 0 ? count : -1;
  }

  private boolean decode() throws IOException {
    int code = code();
    for (; code == CLEAR; code = code()) {
      next = END + 1;
      previous = -1;
    }
    if (code == END) {
      return false;
    }
    if (code > next || (code == next && previous < 0)) {
      throw new IOException("its LZW code is broken");
    }
    int rest = code;
    if (code == next) {
      pending[pendingCount++] = first;
      rest = previous;
    }
    for (; rest > END; rest = prefixes[rest]) {
      pending[pendingCount++] = suffixes[rest];
    }
    first = (byte) rest;
    pending[pendingCount++] = first;
    if (previous >= 0 && next < prefixes.length) {
      prefixes[next] = previous;
      suffixes[next++] = first;
    }
    previous = code;
    return true;
  }

  private int code() throws IOException {
    int width =
        Math.min(WIDEST, Integer.SIZE - Integer.numberOfLeadingZeros(old ? next : next + 1));
    for (; bitCount < width; bitCount += Byte.SIZE) {
      int more = in.read();
      if (more < 0) {
        return END;
      }
      bits = old ? bits | (more << bitCount) : (bits << Byte.SIZE) | more;
    }
    bitCount -= width;
    int code = (old ? bits : bits >>> bitCount) & ((1 << width) - 1);
    bits = old ? bits >>> width : bits;
    return code;
  }
}
