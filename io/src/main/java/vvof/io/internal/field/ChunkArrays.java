package vvof.io.internal.field;

import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The fixed and the extensible array, by which the newer HDF5 layout lists its chunks: appendix C
 * of the HDF5 File Format Specification 3.0. jhdf stops at, or fails on, a part that was never
 * written.
 */
final class ChunkArrays {
  private static final long UNDEFINED = -1;
  private static final int CHECKSUM = 4;

  /** A signature, a version and the kind of entry. */
  private static final int PREFIX = 6;

  /** Where a chunk is, and which filters were skipped for it. */
  record Entry(long address, long size, BitSet skipped) {}

  private final HdfBackingStorage file;
  private final int offsetBytes;
  private final long chunkBytes;
  private final Map<Long, Entry> entries = new HashMap<>();
  private int entryBytes;
  private long pageLength;

  ChunkArrays(HdfBackingStorage file, long chunkBytes) {
    this.file = file;
    this.chunkBytes = chunkBytes;
    offsetBytes = file.getSizeOfOffsets();
  }

  /** The written chunks of a fixed array, by number. */
  Map<Long, Entry> fixed(long address) {
    ByteBuffer header = block(address, "FAHD", 2L + file.getSizeOfLengths() + offsetBytes);
    entryBytes = Byte.toUnsignedInt(header.get());
    pageLength = 1L << header.get();
    long count = Utils.readBytesAsUnsignedLong(header, file.getSizeOfLengths());
    long data = address(header);
    if (data != UNDEFINED && count <= pageLength) {
      readEntries(child(data, "FADB", count * entryBytes), 0, count);
    } else if (data != UNDEFINED) {
      ByteBuffer written = child(data, "FADB", ((count - 1) / pageLength + 8) / 8);
      readPages(data + written.limit(), written.slice(), 0, 0, count);
    }
    return entries;
  }

  /**
   * The same of an extensible array. After the entries of its index block, group g has 2^⌊g/2⌋ data
   * blocks of 2^⌈g/2⌉ times the least length. The index block lists the data blocks of the first
   * groups, and a secondary block those of each later one.
   */
  Map<Long, Entry> extensible(long address) {
    ByteBuffer header = block(address, "EAHD", 6 + 6L * file.getSizeOfLengths() + offsetBytes);
    entryBytes = Byte.toUnsignedInt(header.get());
    int countBits = Byte.toUnsignedInt(header.get());
    int direct = Byte.toUnsignedInt(header.get());
    int leastLength = Byte.toUnsignedInt(header.get());
    int leastBlocks = Byte.toUnsignedInt(header.get());
    pageLength = 1L << header.get();
    long indexAddress = address(header.position(header.position() + 6 * file.getSizeOfLengths()));
    if (indexAddress == UNDEFINED) {
      return entries;
    }
    int groups = 1 + countBits - Integer.numberOfTrailingZeros(leastLength);
    int firstGroups = 2 * Integer.numberOfTrailingZeros(leastBlocks);
    long addresses = 2L * (leastBlocks - 1) + groups - firstGroups;
    ByteBuffer index =
        child(indexAddress, "EAIB", (long) direct * entryBytes + addresses * offsetBytes);
    readEntries(index, 0, direct);
    int placeBytes = (countBits + 7) / 8;
    long first = direct;
    for (int group = 0; group < groups; group++) {
      long blocks = 1L << (group / 2);
      long length = (long) leastLength << ((group + 1) / 2);
      if (group < firstGroups) {
        readDataBlocks(index, ByteBuffer.allocate(0), first, blocks, length, placeBytes);
      } else {
        readSecondary(address(index), first, blocks, length, placeBytes);
      }
      first += blocks * length;
    }
    return entries;
  }

  private void readSecondary(long address, long first, long blocks, long length, int placeBytes) {
    if (address != UNDEFINED) {
      long mapBytes = length > pageLength ? blocks * ((length / pageLength + 7) / 8) : 0;
      ByteBuffer secondary = child(address, "EASB", placeBytes + mapBytes + blocks * offsetBytes);
      ByteBuffer written = secondary.position(secondary.position() + placeBytes).slice();
      secondary.position(secondary.position() + (int) mapBytes);
      readDataBlocks(secondary, written, first, blocks, length, placeBytes);
    }
  }

  private void readDataBlocks(
      ByteBuffer addresses,
      ByteBuffer written,
      long first,
      long blocks,
      long length,
      int placeBytes) {
    for (long n = 0; n < blocks; n++) {
      long address = address(addresses);
      if (address != UNDEFINED && length <= pageLength) {
        ByteBuffer data = child(address, "EADB", placeBytes + length * entryBytes);
        readEntries(data.position(data.position() + placeBytes), first + n * length, length);
      } else if (address != UNDEFINED) {
        long pages = address + child(address, "EADB", placeBytes).limit();
        readPages(pages, written, n * (length / pageLength), first + n * length, length);
      }
    }
  }

  /** A bit of {@code written}, the highest of each byte first, tells whether a page exists. */
  private void readPages(long address, ByteBuffer written, long firstBit, long first, long count) {
    for (long page = 0; page * pageLength < count; page++) {
      long bit = firstBit + page;
      if ((written.get((int) (bit / 8)) & (0x80 >> (bit % 8))) != 0) {
        long length = Math.min(pageLength, count - page * pageLength);
        ByteBuffer bytes =
            checked(address + page * (pageLength * entryBytes + CHECKSUM), length * entryBytes);
        readEntries(bytes, first + page * pageLength, length);
      }
    }
  }

  private void readEntries(ByteBuffer bytes, long first, long count) {
    for (long n = 0; n < count; n++) {
      long address = address(bytes);
      boolean filtered = entryBytes > offsetBytes;
      long size =
          filtered
              ? Utils.readBytesAsUnsignedLong(bytes, entryBytes - offsetBytes - Integer.BYTES)
              : chunkBytes;
      long skipped = filtered ? Integer.toUnsignedLong(bytes.getInt()) : 0;
      if (address != UNDEFINED) {
        entries.put(first + n, new Entry(address, size, BitSet.valueOf(new long[] {skipped})));
      }
    }
  }

  private long address(ByteBuffer bytes) {
    long address = Utils.readBytesAsUnsignedLong(bytes, offsetBytes);
    return address == -1L >>> (Long.SIZE - Byte.SIZE * offsetBytes) ? UNDEFINED : address;
  }

  /** A block that starts with its header's address, placed after that. */
  private ByteBuffer child(long address, String signature, long length) {
    return block(address, signature, offsetBytes + length).position(PREFIX + offsetBytes);
  }

  private ByteBuffer block(long address, String signature, long length) {
    ByteBuffer bytes = checked(address, PREFIX + length);
    if (!StandardCharsets.US_ASCII.encode(signature).equals(bytes.slice(0, signature.length()))) {
      throw new IllegalStateException("the list of chunks lacks its " + signature);
    }
    return bytes.position(PREFIX);
  }

  private ByteBuffer checked(long address, long length) {
    if (length < 0 || length > file.size()) {
      throw new IllegalStateException("the list of chunks is longer than the file");
    }
    ByteBuffer bytes = file.readBufferFromAddress(address, Math.toIntExact(length + CHECKSUM));
    ChecksumUtils.validateChecksum(bytes);
    return bytes.rewind();
  }
}
