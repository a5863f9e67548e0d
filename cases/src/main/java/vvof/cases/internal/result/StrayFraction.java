package vvof.cases.internal.result;

import static vvof.solver.FractionField.TILE_EDGE;

import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** Finds wisps from the field alone: material with no half-full cell within two cells of it. */
final class StrayFraction {
  private static final int REACH = 2;

  private StrayFraction() {}

  /** The largest fraction of such a cell; 0 if there is none. */
  static double largest(FractionField field) {
    Grid grid = field.grid();
    double largest = 0;
    for (int k = 0; k < grid.cells(2); k += TILE_EDGE) {
      for (int j = 0; j < grid.cells(1); j += TILE_EDGE) {
        for (int i = 0; i < grid.cells(0); i += TILE_EDGE) {
          if (field.fill(i, j, k, TILE_EDGE, TILE_EDGE, TILE_EDGE) == Fill.MIXED) {
            largest = Math.max(largest, inTile(field, i, j, k));
          }
        }
      }
    }
    return largest;
  }

  private static double inTile(FractionField field, int i0, int j0, int k0) {
    Grid grid = field.grid();
    double largest = 0;
    for (int k = k0; k < Math.min(k0 + TILE_EDGE, grid.cells(2)); k++) {
      for (int j = j0; j < Math.min(j0 + TILE_EDGE, grid.cells(1)); j++) {
        for (int i = i0; i < Math.min(i0 + TILE_EDGE, grid.cells(0)); i++) {
          double fraction = field.fraction(i, j, k);
          if (fraction > largest && !isNearBody(field, i, j, k)) {
            largest = fraction;
          }
        }
      }
    }
    return largest;
  }

  private static boolean isNearBody(FractionField field, int i, int j, int k) {
    Grid grid = field.grid();
    for (int z = Math.max(0, k - REACH); z <= Math.min(k + REACH, grid.cells(2) - 1); z++) {
      for (int y = Math.max(0, j - REACH); y <= Math.min(j + REACH, grid.cells(1) - 1); y++) {
        for (int x = Math.max(0, i - REACH); x <= Math.min(i + REACH, grid.cells(0) - 1); x++) {
          if (field.fraction(x, y, z) >= 0.5) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
