package vvof.solver.internal.diffusion;

import java.util.Arrays;

/**
 * A sparse operator Σ weight × (value there - value here), which is zero on constants. Each chunk
 * of rows has arrays of its own, so threads can write their chunks at once, row after row.
 */
public final class SparseRows {
  /** SparseRows in a chunk, and so in a piece of parallel work. */
  public static final int CHUNK = 256;

  static final class Chunk {
    final int[] starts = new int[CHUNK + 1];
    int[] others = new int[CHUNK];
    float[] weights = new float[CHUNK];
    float[] vectors = {};
    int size;

    /**
     * Adds an entry, with a vector for {@link SparseRows#reweigh}, to a row that has room for it.
     */
    void add(int other, double weight, double x, double y, double z) {
      vectors[3 * size] = (float) x;
      vectors[3 * size + 1] = (float) y;
      vectors[3 * size + 2] = (float) z;
      others[size] = other;
      weights[size++] = (float) weight;
    }
  }

  /** Tells by how much an entry's weight is to be multiplied. */
  @FunctionalInterface
  interface Reweighing {
    /** The entry's own vector is at an index of an array. */
    double factor(int row, int other, float[] vectors, int at);
  }

  private Chunk[] chunks = {};
  private int first;

  /** Makes room for the rows [first, end). */
  public void reserve(int first, int end) {
    this.first = first;
    int known = chunks.length;
    int needed = (end - first + CHUNK - 1) / CHUNK;
    chunks = needed > known ? Arrays.copyOf(chunks, needed) : chunks;
    for (int n = known; n < needed; n++) {
      chunks[n] = new Chunk();
    }
  }

  /** Starts a row, with no entries. */
  public void open(int row) {
    Chunk chunk = chunks[(row - first) / CHUNK];
    int place = (row - first) % CHUNK;
    chunk.size = place == 0 ? 0 : chunk.size;
    chunk.starts[place] = chunk.size;
    chunk.starts[place + 1] = chunk.size;
  }

  /** Adds an entry to the row that its chunk opened last. */
  public void add(int row, int other, double weight) {
    Chunk chunk = chunks[(row - first) / CHUNK];
    if (chunk.size == chunk.others.length) {
      chunk.others = Arrays.copyOf(chunk.others, chunk.size + chunk.size / 2);
      chunk.weights = Arrays.copyOf(chunk.weights, chunk.others.length);
    }
    chunk.others[chunk.size] = other;
    chunk.weights[chunk.size++] = (float) weight;
    chunk.starts[(row - first) % CHUNK + 1] = chunk.size;
  }

  /** Starts a row with room for some entries, which its chunk then takes until {@link #close}. */
  Chunk open(int row, int room) {
    open(row);
    Chunk chunk = chunks[(row - first) / CHUNK];
    if (3 * (chunk.size + room) > chunk.vectors.length) {
      int length = chunk.size + chunk.size / 4 + room + CHUNK;
      chunk.others = Arrays.copyOf(chunk.others, length);
      chunk.weights = Arrays.copyOf(chunk.weights, length);
      chunk.vectors = Arrays.copyOf(chunk.vectors, 3 * length);
    }
    return chunk;
  }

  void close(int row) {
    Chunk chunk = chunks[(row - first) / CHUNK];
    chunk.starts[(row - first) % CHUNK + 1] = chunk.size;
  }

  void reweigh(int row, Reweighing change) {
    Chunk chunk = chunks[(row - first) / CHUNK];
    int place = (row - first) % CHUNK;
    for (int n = chunk.starts[place]; n < chunk.starts[place + 1]; n++) {
      chunk.weights[n] *= (float) change.factor(row, chunk.others[n], chunk.vectors, 3 * n);
    }
  }

  public double apply(double[] values, int row) {
    Chunk chunk = chunks[(row - first) / CHUNK];
    int place = (row - first) % CHUNK;
    int[] others = chunk.others;
    float[] weights = chunk.weights;
    double own = values[row];
    double even = 0;
    double odd = 0;
    int n = chunk.starts[place];
    int end = chunk.starts[place + 1];
    for (; n + 1 < end; n += 2) {
      even += weights[n] * (values[others[n]] - own);
      odd += weights[n + 1] * (values[others[n + 1]] - own);
    }
    return even + odd + (n < end ? weights[n] * (values[others[n]] - own) : 0);
  }
}
