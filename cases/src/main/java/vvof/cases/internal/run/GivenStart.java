package vvof.cases.internal.run;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.cases.internal.shape.MemoryNeed;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Numbers;
import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** A field that a case starts from in place of its shapes. */
public final class GivenStart {
  /** The cells copied at a time along each axis: whole tiles, and a small buffer. */
  private static final int BLOCK = 16;

  /** How far, in cells, two grids' corners may be apart by the rounding of their sizes. */
  private static final double ROUNDING = 1e-6;

  private GivenStart() {}

  /**
   * The same fractions within the boundaries of {@code grid}.
   *
   * @throws InputException if the field has other cells, or no interface
   */
  public static FractionField on(Grid grid, FractionField field) {
    if (!haveTheSameCells(grid, field.grid())) {
      throw new InputException(
          "the starting field has %s, but the case's grid has %s"
              .formatted(describe(field.grid()), describe(grid)));
    }
    if (!field.hasInterface()) {
      throw new InputException("the starting field is all empty or all full");
    }
    MemoryNeed.check(grid, field);
    return copy(field, grid);
  }

  private static FractionField copy(FractionField field, Grid grid) {
    FractionField.Builder copy = FractionField.builder(grid);
    int depth = Math.min(BLOCK, grid.cells(2));
    double[] block = new double[BLOCK * BLOCK * depth];
    for (int k = 0; k < grid.cells(2); k += BLOCK) {
      for (int j = 0; j < grid.cells(1); j += BLOCK) {
        for (int i = 0; i < grid.cells(0); i += BLOCK) {
          if (field.fill(i, j, k, BLOCK, BLOCK, depth) != Fill.EMPTY) {
            field.read(i, j, k, BLOCK, BLOCK, depth, block);
            copy.set(i, j, k, BLOCK, BLOCK, depth, block);
          }
        }
      }
    }
    return copy.build();
  }

  private static boolean haveTheSameCells(Grid a, Grid b) {
    return a.dimensions() == b.dimensions()
        && a.isAxisymmetric() == b.isAxisymmetric()
        && IntStream.range(0, a.dimensions()).allMatch(axis -> agreeAlong(axis, a, b));
  }

  private static boolean agreeAlong(int axis, Grid a, Grid b) {
    double shift = Math.abs(a.origin(axis) - b.origin(axis));
    double stretch = a.cells(axis) * Math.abs(a.spacing() - b.spacing());
    return a.cells(axis) == b.cells(axis) && shift + stretch <= ROUNDING * a.spacing();
  }

  private static String describe(Grid grid) {
    return "%s cells of size %s from (%s)%s"
        .formatted(
            perAxis(grid, " x ", axis -> Integer.toString(grid.cells(axis))),
            Numbers.exact(grid.spacing()),
            perAxis(grid, ", ", axis -> Numbers.exact(grid.origin(axis))),
            grid.isAxisymmetric() ? " about an axis" : "");
  }

  private static String perAxis(Grid grid, String separator, IntFunction<String> text) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(text)
        .collect(Collectors.joining(separator));
  }
}
