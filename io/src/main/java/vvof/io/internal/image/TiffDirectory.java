package vvof.io.internal.image;

import static vvof.io.internal.image.FileBytes.read;
import static vvof.io.internal.image.FileBytes.unsigned;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;

/**
 * The tags of one page of a TIFF or BigTIFF file, read on demand. TwelveMonkeys' own reader ends a
 * list of pages that is cut short without a word.
 */
final class TiffDirectory {
  private static final int MOST_PAGES = 1 << 16;
  private static final int MOST_TAGS = 1 << 12;
  private static final int MOST_TAG_BYTES = 1 << 25;
  private static final int BIG_TIFF = 43;

  /** The size of a value of each type of tag. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  final FileChannel channel;
  final ByteOrder order;

  /** The page's place in the file, from 0. */
  final int number;

  private final int word;
  private final ByteBuffer entries;

  private TiffDirectory(FileChannel channel, int number, int word, ByteBuffer entries) {
    this.channel = channel;
    this.number = number;
    this.word = word;
    this.entries = entries;
    order = entries.order();
  }

  /** The pages, without thumbnails and the lower levels of a pyramid. */
  static List<TiffDirectory> all(FileChannel channel, Path file) throws IOException {
    ByteOrder order =
        read(channel, 0, 1, ByteOrder.BIG_ENDIAN).get() == 'I'
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    int word = read(channel, 2, 2, order).getShort() == BIG_TIFF ? 8 : 4;
    int countBytes = word == 8 ? 8 : 2;
    List<TiffDirectory> pages = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    long tags = 0;
    for (long at = unsigned(read(channel, word, word, order), 0, word); at != 0; ) {
      long count = unsigned(read(channel, at, countBytes, order), 0, countBytes);
      tags += count;
      if (count < 0 || count > MOST_TAGS || tags > channel.size() / 12 || !seen.add(at)) {
        throw new IOException("its list of pages is broken");
      }
      if (seen.size() > MOST_PAGES) {
        throw new InputException(file + ": too large; the limit is " + MOST_PAGES + " pages");
      }
      int length = (int) count * (4 + 2 * word);
      ByteBuffer entries = read(channel, at + countBytes, length + word, order);
      at = unsigned(entries, length, word);
      pages.add(new TiffDirectory(channel, pages.size(), word, entries.limit(length)));
    }
    if (pages.isEmpty()) {
      throw new EOFException();
    }
    List<TiffDirectory> full = new ArrayList<>();
    for (TiffDirectory page : pages) {
      if ((page.number(TIFF.TAG_SUBFILE_TYPE, 0) & 0b101) == 0) {
        full.add(page);
      }
    }
    return full.isEmpty() ? pages : full;
  }

  /** The whole numbers of a tag; none if it is absent. A fraction gives its two parts. */
  long[] numbers(int tag) throws IOException {
    int at = find(tag);
    if (at < 0) {
      return new long[0];
    }
    int type = entries.getShort(at + 2);
    ByteBuffer bytes = content(at);
    int size = type == TIFF.TYPE_RATIONAL ? 4 : TYPE_BYTES[type];
    return IntStream.range(0, bytes.limit() / size)
        .mapToLong(n -> unsigned(bytes, n * size, size))
        .toArray();
  }

  int number(int tag, int fallback) throws IOException {
    return (int)
        Math.min(Integer.MAX_VALUE, Arrays.stream(numbers(tag)).findFirst().orElse(fallback));
  }

  /** Empty if the tag is absent. */
  String text(int tag) throws IOException {
    int at = find(tag);
    return at < 0 ? "" : StandardCharsets.UTF_8.decode(content(at)).toString().replace("\0", "");
  }

  private int find(int tag) {
    for (int at = 0; at < entries.limit(); at += 4 + 2 * word) {
      if (unsigned(entries, at, 2) == tag) {
        return at;
      }
    }
    return -1;
  }

  private ByteBuffer content(int at) throws IOException {
    int type = (int) unsigned(entries, at + 2, 2);
    long count = unsigned(entries, at + 4, word);
    int size = type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
    if (size == 0 || count < 0 || count > MOST_TAG_BYTES / Math.max(size, 2)) {
      throw new IOException("tag " + unsigned(entries, at, 2) + " is broken");
    }
    int length = (int) count * size;
    return length <= word
        ? entries.slice(at + 4 + word, length).order(order)
        : read(channel, unsigned(entries, at + 4 + word, word), length, order);
  }
}
