package vvof.io.internal.array;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.FlatArray;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.Samples;
import vvof.io.internal.voxel.Voxels;

/**
 * Values that follow each other in a file, perhaps within gzip.
 *
 * @param start where the values, or the gzip stream, begin in the file
 * @param skipped the bytes before the values within that stream
 */
record StoredArray(Path file, long start, boolean gzip, long skipped, SampleType type) {
  /** The most that deflate can pack into a byte. */
  private static final int MOST_PACKING = 1032;

  private static final int BUFFER = 1 << 16;

  /** The values {@code offset + factor × stored}. A file too short for them is refused at once. */
  Voxels voxels(String source, Axes axes, double factor, double offset) throws IOException {
    double needed = (double) skipped + FlatArray.count(axes.shape()) * type.bytes();
    long held = Files.size(file) - start;
    if (start < 0 || skipped < 0 || needed > (double) held * (gzip ? MOST_PACKING : 1)) {
      throw new InputException(
          "%s: cut short: its values take %s bytes, but it has %s"
              .formatted(file, (long) needed, held));
    }
    // A stream that is cut short must be found before its tiles can fill the heap.
    if (gzip
        && FlatArray.count(axes.shape()) * Double.BYTES
            > (double) Runtime.getRuntime().maxMemory()) {
      try (InputStream in = open()) {
        in.skipNBytes((long) needed);
      }
    }
    return new Voxels(
        source,
        axes,
        factor == 1 && offset == 0 ? type.white() : 1,
        Voxels.Content.ARRAY,
        rows -> FileErrors.decoding(file, () -> stream(axes, factor, offset, rows)));
  }

  private InputStream open() throws IOException {
    InputStream stored = Files.newInputStream(file);
    try {
      stored.skipNBytes(start);
      return gzip ? new GZIPInputStream(stored, BUFFER) : stored;
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  private void stream(Axes axes, double factor, double offset, Rows rows) throws IOException {
    try (InputStream in = open()) {
      in.skipNBytes(skipped);
      FlatArray.stream(
          axes,
          count -> {
            byte[] bytes = new byte[count * type.bytes()];
            new DataInputStream(in).readFully(bytes);
            return new Samples(type.in(ByteBuffer.wrap(bytes))).calibrated(factor, offset);
          },
          rows);
      // Reading past the end makes gzip test its checksum.
      in.readNBytes(1);
    }
  }
}
