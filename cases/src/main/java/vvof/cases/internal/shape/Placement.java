package vvof.cases.internal.shape;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.cases.internal.toml.Table;
import vvof.solver.Grid;

/**
 * Where the body of a file goes: the keys {@code scale}, {@code fit} and {@code move}, in that
 * order.
 */
public final class Placement {
  /** How much of the box a fitted body spans, along the axis where it is tightest. */
  private static final double FITTED = 0.8;

  private final double @Nullable [] scale;
  private final boolean byFile;
  private final boolean fit;
  private final double[] move;

  public Placement(Table table, int dimensions) {
    byFile = table.is("scale", "file");
    if (byFile) {
      table.text("scale");
      scale = null;
    } else if (!table.has("scale")) {
      scale = null;
    } else if (table.required("scale") instanceof List) {
      scale = table.positiveVector("scale", dimensions);
    } else {
      scale = new double[dimensions];
      Arrays.fill(scale, table.positive("scale"));
    }
    fit = table.flag("fit", false);
    move = table.has("move") ? table.vector("move", dimensions) : new double[dimensions];
    table.use("move", Arrays.stream(move).boxed().toList());
  }

  boolean fits() {
    return fit;
  }

  /** Whether the body's size is given. An image is otherwise stretched over the grid. */
  public boolean setsSize() {
    return fit || byFile || scale != null;
  }

  /** Whether the key asks for the file's own voxel size. */
  boolean isByFile() {
    return byFile;
  }

  boolean hasFactors() {
    return scale != null;
  }

  /** The factor along an axis before any fitting. */
  public double scale(int axis, double fallback) {
    return scale == null ? fallback : scale[axis];
  }

  public double move(int axis) {
    return move[axis];
  }

  /** The factors that fit a body of the given sides, in its file's units, into the grid. */
  double[] fittedScale(double[] sides, Grid grid) {
    double factor =
        IntStream.range(0, sides.length)
            .mapToDouble(n -> FITTED * grid.cells(n) * grid.spacing() / (scale(n, 1) * sides[n]))
            .min()
            .orElseThrow();
    return perAxis(axis -> factor * scale(axis, 1));
  }

  /** Where the lowest corner of that body goes. */
  double[] fittedCorner(double[] sides, Grid grid) {
    double[] factors = fittedScale(sides, grid);
    return perAxis(
        n ->
            grid.origin(n)
                + (grid.cells(n) * grid.spacing() - factors[n] * sides[n]) / 2
                + move[n]);
  }

  public double[] perAxis(IntToDoubleFunction value) {
    return IntStream.range(0, move.length).mapToDouble(value).toArray();
  }
}
