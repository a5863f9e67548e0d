package vvof.solver.internal.fluid;

import vvof.solver.internal.support.Workers;

/** Shares the rows of a {@link Lattice} among threads. Sums go row by row, for the same bits. */
final class Rows {
  /** Cells in one piece of parallel work. */
  private static final int CHUNK = 4096;

  @FunctionalInterface
  interface Task {
    /** Works on the row (j, k), whose first cell has the index {@code start}. */
    void run(int start, int j, int k);
  }

  @FunctionalInterface
  interface Measure {
    double of(int start, int j, int k);
  }

  private final Lattice lattice;
  private final Workers workers;
  private final int alongY;
  private final int length;
  private final double[] results;
  private Task task = (start, j, k) -> {};
  private Measure measure = (start, j, k) -> 0;
  private final Workers.Task runChunk = this::runChunk;
  private final Task record = this::record;

  Rows(Lattice lattice, int alongY, int alongZ, Workers workers) {
    this.lattice = lattice;
    this.workers = workers;
    this.alongY = alongY;
    length = lattice.cells[0];
    results = new double[alongY * alongZ];
  }

  void each(Task task) {
    this.task = task;
    workers.run(0, results.length * length, Math.max(1, CHUNK / length) * length, runChunk);
  }

  double sum(Measure measure) {
    this.measure = measure;
    each(record);
    double sum = 0;
    for (double result : results) {
      sum += result;
    }
    return sum;
  }

  /** The largest result, or NaN if any is. */
  double max(Measure measure) {
    this.measure = measure;
    each(record);
    double most = 0;
    for (double result : results) {
      most = Math.max(most, result);
    }
    return most;
  }

  private void record(int start, int j, int k) {
    results[j + alongY * k] = measure.of(start, j, k);
  }

  private void runChunk(int worker, int from, int to) {
    int j = from / length % alongY;
    int k = from / length / alongY;
    for (int cell = from; cell < to; cell += length) {
      task.run(lattice.index(0, j, k), j, k);
      if (++j == alongY) {
        j = 0;
        k++;
      }
    }
  }
}
