package vvof.io.internal.report;

import java.util.function.BiPredicate;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** Draws the three phases in the middle plane of a grid as SVG, in rows of pixels. */
final class PhaseSlice {
  /** Pixels along the longer side. */
  private static final int PIXELS = 256;

  private final Grid grid;

  /** The axis that points up: y, or z in a plane of constant y. */
  private final int up;

  private final double scale;
  private final int width;
  private final int height;
  private final FractionField solid;

  PhaseSlice(FractionField solid, boolean alongZ) {
    this.solid = solid;
    grid = solid.grid();
    up = alongZ ? 2 : 1;
    scale = (double) PIXELS / Math.max(grid.cells(0), grid.cells(up));
    width = (int) Math.ceil(scale * grid.cells(0));
    height = (int) Math.ceil(scale * grid.cells(up));
  }

  String describe() {
    String axes = "x points right and " + "xyz".charAt(up) + " up.";
    return grid.dimensions() == 2 ? "Here " + axes : "In this slice through the middle, " + axes;
  }

  String toSvg(FractionField body) {
    return """
        <svg viewBox="0 0 %s %s" shape-rendering="crispEdges" role="img" aria-label="the phases">\
        <path stroke="#2f7fc1" d="%s"/><path stroke="#b8bfc7" d="%s"/></svg>"""
        .formatted(
            width,
            height,
            rows((x, y) -> 2 * at(body, x, y) > 1 - at(solid, x, y)),
            rows((x, y) -> at(solid, x, y) > 0.5));
  }

  private String rows(BiPredicate<Integer, Integer> isDrawn) {
    StringBuilder path = new StringBuilder();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int first = x;
        while (x < width && isDrawn.test(x, y)) {
          x++;
        }
        if (x > first) {
          path.append('M').append(first).append(' ').append(height - 1 - y).append(".5H").append(x);
        }
      }
    }
    return path.toString();
  }

  /** Linear between the cells' centres. */
  private double at(FractionField field, int x, int y) {
    double u = Math.max(0, (x + 0.5) / scale - 0.5);
    double v = Math.max(0, (y + 0.5) / scale - 0.5);
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int a = (int) u + (corner & 1);
      int b = (int) v + (corner >> 1);
      int i = Math.min(a, grid.cells(0) - 1);
      int j = Math.min(b, grid.cells(up) - 1);
      double value =
          up == 1
              ? field.fraction(i, j, grid.cells(2) / 2)
              : field.fraction(i, grid.cells(1) / 2, j);
      sum += (1 - Math.abs(u - a)) * (1 - Math.abs(v - b)) * value;
    }
    return sum;
  }
}
