package vvof.io.internal.field;

import static vvof.solver.FractionField.TILE_EDGE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * Turns an array's values into the tiles of a field as blocks of them arrive, in any order. Beside
 * the field, it holds one row of tiles.
 */
final class VoxelSink {
  private final Grid grid;
  private final Levels levels;
  private final String source;
  private final FractionField.Builder field;
  private double[] band = {};

  /** {@code source} names the array in messages. */
  VoxelSink(Grid grid, Levels levels, String source) {
    this.grid = grid;
    this.levels = levels;
    this.source = source;
    field = FractionField.builder(grid);
  }

  /** Stores a block of the sides {@code layout}, x fastest, and tells if any of it is inside. */
  boolean store(int[] start, int[] layout, IntToDoubleFunction values) {
    int[] size = extent(start, layout);
    if (band.length < size[0] * TILE_EDGE * TILE_EDGE) {
      band = new double[size[0] * TILE_EDGE * TILE_EDGE];
    }
    boolean any = false;
    for (int k = 0; k < size[2]; k += TILE_EDGE) {
      for (int j = 0; j < size[1]; j += TILE_EDGE) {
        int rows = Math.min(TILE_EDGE, size[1] - j);
        int pages = Math.min(TILE_EDGE, size[2] - k);
        boolean wet = false;
        for (int row = 0; row < rows * pages; row++) {
          int y = j + row % rows;
          int z = k + row / rows;
          for (int x = 0; x < size[0]; x++) {
            double value = values.applyAsDouble((z * layout[1] + y) * layout[0] + x);
            double fraction = levels.fraction(value, 1);
            if (Double.isNaN(fraction)) {
              int[] index = slowestFirst(new int[] {start[0] + x, start[1] + y, start[2] + z});
              throw Levels.refusal(source + Arrays.toString(index), value);
            }
            band[row * size[0] + x] = fraction;
            wet |= fraction > 0;
          }
        }
        if (wet) {
          field.set(start[0], start[1] + j, start[2] + k, size[0], rows, pages, band);
          any = true;
        }
      }
    }
    return any;
  }

  /** The part of a block that lies within the grid. */
  int[] extent(int[] start, int[] layout) {
    return IntStream.range(0, 3).map(n -> Math.min(layout[n], grid.cells(n) - start[n])).toArray();
  }

  FractionField field() {
    return field.build();
  }

  /** Reverses x, y and z, and leaves z out in 2D. */
  int[] slowestFirst(int[] byAxis) {
    int last = grid.dimensions() - 1;
    return IntStream.rangeClosed(0, last).map(n -> byAxis[last - n]).toArray();
  }
}
