package vvof.io.internal.image;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Bytes at a given place in a file, and the numbers in them. */
final class FileBytes {
  private FileBytes() {}

  /** Throws {@link EOFException} before it allocates, if the file does not hold them all. */
  static ByteBuffer read(FileChannel channel, long at, int length, ByteOrder order)
      throws IOException {
    if (at < 0 || at > channel.size() - length) {
      throw new EOFException();
    }
    ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, at + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  static long unsigned(ByteBuffer bytes, int at, int size) {
    return switch (size) {
      case 1 -> Byte.toUnsignedLong(bytes.get(at));
      case 2 -> Short.toUnsignedLong(bytes.getShort(at));
      case 4 -> Integer.toUnsignedLong(bytes.getInt(at));
      default -> bytes.getLong(at);
    };
  }
}
