package vvof.cases.internal.study;

import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** The L1 distance between a field and a finer one whose cells divide its cells evenly. */
final class NestedDistance {
  private static final int BLOCK = 8;

  private final FractionField coarse;
  private final FractionField fine;
  private final Grid grid;
  private final int ratio;

  private NestedDistance(FractionField coarse, FractionField fine) {
    this.coarse = coarse;
    this.fine = fine;
    grid = coarse.grid();
    ratio = fine.grid().cells(0) / grid.cells(0);
  }

  /** Σ |body's volume in a coarse cell - that in its fine cells|. */
  static double between(FractionField coarse, FractionField fine) {
    NestedDistance pair = new NestedDistance(coarse, fine);
    double sum = 0;
    for (int k = 0; k < pair.grid.cells(2); k += BLOCK) {
      for (int j = 0; j < pair.grid.cells(1); j += BLOCK) {
        for (int i = 0; i < pair.grid.cells(0); i += BLOCK) {
          sum += pair.inBlock(i, j, k);
        }
      }
    }
    return sum;
  }

  private double inBlock(int i0, int j0, int k0) {
    Fill fill = coarse.fill(i0, j0, k0, BLOCK, BLOCK, BLOCK);
    int span = ratio * BLOCK;
    if (fill != Fill.MIXED
        && fill == fine.fill(ratio * i0, ratio * j0, ratio * k0, span, span, span)) {
      return 0;
    }
    double sum = 0;
    for (int k = k0; k < Math.min(k0 + BLOCK, grid.cells(2)); k++) {
      for (int j = j0; j < Math.min(j0 + BLOCK, grid.cells(1)); j++) {
        for (int i = i0; i < Math.min(i0 + BLOCK, grid.cells(0)); i++) {
          sum += Math.abs(content(coarse, i, j, k) - fineContent(i, j, k));
        }
      }
    }
    return sum;
  }

  private double fineContent(int i, int j, int k) {
    double sum = 0;
    for (int z = ratio * k; z < Math.min(ratio * (k + 1), fine.grid().cells(2)); z++) {
      for (int y = ratio * j; y < ratio * (j + 1); y++) {
        for (int x = ratio * i; x < ratio * (i + 1); x++) {
          sum += content(fine, x, y, z);
        }
      }
    }
    return sum;
  }

  private static double content(FractionField field, int i, int j, int k) {
    Grid grid = field.grid();
    double h = grid.spacing();
    double depth =
        grid.isAxisymmetric()
            ? 2 * Math.PI * (grid.origin(0) + (i + 0.5) * h)
            : grid.dimensions() == 3 ? h : 1;
    return field.fraction(i, j, k) * h * h * depth;
  }
}
