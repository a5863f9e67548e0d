package vvof.cases.internal.model;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.cases.internal.toml.Table;
import vvof.io.internal.files.InputException;
import vvof.io.internal.text.Numbers;
import vvof.solver.Grid;

/** Reads {@code [grid]}. */
public final class GridTable {
  /** How far a side's length may be from a whole number of cells, relative to that length. */
  private static final double ROUNDING = 1e-6;

  private static final int FARTHEST_SUGGESTION = 1000;

  private GridTable() {}

  public static Grid read(Table table, OptionalInt cellsAlongX) {
    table.allowOnly("size", "cells", "origin", "axisymmetric");
    int dimensions = table.numbers("size").size();
    if (dimensions != 2 && dimensions != 3) {
      throw table.error("size", "must have 2 or 3 values, not " + dimensions);
    }
    double[] size = table.positiveVector("size", dimensions);
    int[] cells =
        cellsAlongX.isPresent()
            ? follow(size, cellsAlongX.getAsInt())
            : table.counts("cells", dimensions);
    if (!areCubes(size, cells)) {
      String sides =
          IntStream.range(0, dimensions)
              .mapToObj(axis -> Numbers.rounded(size[axis] / cells[axis], 7))
              .collect(Collectors.joining(" by "));
      throw table.error("cells", "must give cells with equal sides, not " + sides);
    }
    table.use("cells", Arrays.stream(cells).boxed().toList());
    double[] origin =
        table.has("origin") ? table.vector("origin", dimensions) : new double[dimensions];
    table.use("origin", Arrays.stream(origin).boxed().toList());
    Grid grid = table.checked(() -> Grid.of(origin, size[0] / cells[0], cells));
    return table.flag("axisymmetric", false) ? table.checked(grid::withAxisymmetry) : grid;
  }

  /** Refuses a count that was given in place of {@code grid.cells}, if no grid can have it. */
  public static void checkCellsAlongX(int alongX) {
    if (alongX < 1) {
      throw new InputException("grid.cells along x must be 1 or more, not " + alongX);
    }
  }

  private static int[] follow(double[] size, int alongX) {
    checkCellsAlongX(alongX);
    if (areCubes(size, scaled(size, alongX))) {
      return scaled(size, alongX);
    }
    String hint =
        IntStream.rangeClosed(1, FARTHEST_SUGGESTION)
            .flatMap(distance -> IntStream.of(alongX + distance, alongX - distance))
            .filter(n -> n > 0 && areCubes(size, scaled(size, n)))
            .mapToObj(n -> "; did you mean " + n + "?")
            .findFirst()
            .orElse("");
    throw new InputException(
        "grid.cells is "
            + alongX
            + " along x, but cells of that size do not fill the box's other sides"
            + hint);
  }

  private static int[] scaled(double[] size, int alongX) {
    return Arrays.stream(size).mapToInt(side -> (int) Math.rint(side / size[0] * alongX)).toArray();
  }

  private static boolean areCubes(double[] size, int[] cells) {
    double spacing = size[0] / cells[0];
    return IntStream.range(0, size.length)
        .allMatch(axis -> Math.abs(cells[axis] * spacing - size[axis]) <= ROUNDING * size[axis]);
  }
}
