package vvof.cases.internal.shape;

import static vvof.solver.FractionField.TILE_EDGE;

import java.util.function.Function;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * The least heap that a run needs at its start, from the size of its interface. It errs low, so
 * that no run which would fit is refused.
 */
public final class MemoryNeed {
  private static final double FIXED_BYTES = 16e6;

  /** The solver's planes, curvatures, velocities and links. */
  private static final double BYTES_PER_INTERFACE_CELL = 350;

  /** A fraction in the solver's field and in a copy for the files, and an index. */
  private static final double BYTES_PER_STORED_CELL = 24;

  /** An entry in the directory of each of those fields. */
  private static final double BYTES_PER_TILE = 12;

  /** Room for the collector, for output, and for an interface that grows. */
  private static final double MARGIN = 3;

  /** What fills the box does not grow, but a checkpoint copies some of it. */
  private static final double BULK_MARGIN = 1.5;

  /** A trial grid of this many cells fills in a moment. */
  private static final double SAMPLE_CELLS = 1 << 20;

  /** On a grid less than this much finer, the trial would save too little to be worth its time. */
  private static final int LEAST_COARSENING = 6;

  private MemoryNeed() {}

  /** Tries a large grid's body on a coarse one, so that it is refused before it is filled. */
  static void checkAhead(Grid grid, Function<Grid, FractionField> sampler) {
    int dimensions = grid.dimensions();
    double cells = (double) grid.cells(0) * grid.cells(1) * grid.cells(2);
    int factor = (int) Math.pow(cells / SAMPLE_CELLS, 1.0 / dimensions);
    if (factor < LEAST_COARSENING) {
      return;
    }
    // Rounding down keeps the sample within the box, outside which a formula may be undefined.
    int[] counts = IntStream.range(0, dimensions).map(axis -> grid.cells(axis) / factor).toArray();
    if (IntStream.of(counts).allMatch(count -> count > 0)) {
      double[] origin = IntStream.range(0, dimensions).mapToDouble(grid::origin).toArray();
      check(grid, sampler.apply(Grid.of(origin, factor * grid.spacing(), counts)));
    }
  }

  /**
   * Refuses a grid on which the body of {@code sample} would not fit in the heap.
   *
   * @param sample the body on that grid, or on a coarser one
   * @throws InputException with the setting that would do
   */
  public static void check(Grid grid, FractionField sample) {
    check(estimate(grid, sample));
  }

  /** Refuses a run that needs this many bytes, if the heap has fewer. */
  public static void check(double bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "this grid needs at least %s MB of memory, but Java may use %s MB; use fewer cells, or set %s"
              .formatted((long) bytes >> 20, heap >> 20, setting(MARGIN * bytes)));
    }
  }

  /** The bytes that a run of this field, with these for the whole box, is unlikely to outgrow. */
  public static double ample(FractionField field, double bulkBytes) {
    return MARGIN * estimate(field.grid(), field) + BULK_MARGIN * bulkBytes;
  }

  /** The variable that allows a heap of this size. */
  public static String setting(double bytes) {
    return "JAVA_OPTS=-Xmx" + (long) Math.ceil(bytes / (1 << 30)) + "g";
  }

  private static double estimate(Grid grid, FractionField sample) {
    Grid sampled = sample.grid();
    int depth = grid.dimensions() == 2 ? 1 : TILE_EDGE;
    double[] tile = new double[TILE_EDGE * TILE_EDGE * depth];
    double interfaceBytes = 0;
    for (int k = 0; k < sampled.cells(2); k += TILE_EDGE) {
      for (int j = 0; j < sampled.cells(1); j += TILE_EDGE) {
        for (int i = 0; i < sampled.cells(0); i += TILE_EDGE) {
          if (sample.fill(i, j, k, TILE_EDGE, TILE_EDGE, depth) == Fill.MIXED) {
            sample.read(i, j, k, TILE_EDGE, TILE_EDGE, depth, tile);
            interfaceBytes += bytesOf(tile);
          }
        }
      }
    }
    double refinement = Math.pow(sampled.spacing() / grid.spacing(), grid.dimensions() - 1);
    double tiles = 1;
    for (int axis = 0; axis < 3; axis++) {
      tiles *= Math.ceil(grid.cells(axis) / (double) TILE_EDGE);
    }
    return FIXED_BYTES + BYTES_PER_TILE * tiles + refinement * interfaceBytes;
  }

  /** A black-and-white image has its interface where a full cell meets an empty one. */
  private static double bytesOf(double[] tile) {
    int crossed = 0;
    for (int n = 0; n < tile.length; n++) {
      boolean jump = n % TILE_EDGE > 0 && Math.abs(tile[n] - tile[n - 1]) == 1;
      crossed += jump || (tile[n] > 0 && tile[n] < 1) ? 1 : 0;
    }
    return BYTES_PER_STORED_CELL * tile.length + BYTES_PER_INTERFACE_CELL * crossed;
  }
}
