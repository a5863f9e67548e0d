package vvof.io.internal.field;

import java.io.IOException;

/** An array of doubles in blocks, as {@link StreamedDataset} writes it. */
interface Chunks {
  /** The array's lengths, slowest axis first. */
  int[] fieldShape();

  /** A chunk's lengths, slowest axis first. */
  int[] chunkShape();

  int count();

  int uncompressedBytes();

  /** A chunk's little-endian values as a zlib stream. Chunks are numbered last axis fastest. */
  byte[] compressed(int index) throws IOException;
}
