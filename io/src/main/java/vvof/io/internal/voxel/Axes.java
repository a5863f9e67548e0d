package vvof.io.internal.voxel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.solver.Grid;
import vvof.solver.Warning;

/** Where the values of a stored array lie in space. It cuts stored blocks into {@link Rows}. */
public final class Axes {
  /** The most values of any array: 4096³. */
  public static final double MOST_VALUES = 0x1p36;

  /** As stored, slowest first. */
  private final long[] shape;

  /** The index that is read along each stored axis that is not in space. */
  private final int[] chosen;

  /** The stored axes of u, v and w; -1 for w in 2D. */
  private final int[] stored = {-1, -1, -1};

  /** Which of x, y and z each of u, v and w is. */
  private final int[] direction = {0, 1, 2};

  private final boolean[] reversed = new boolean[3];
  private final int[] counts = {1, 1, 1};
  private final int[] inFile;
  private final Grid grid;
  private final List<Warning> warnings;
  private final double[] values;
  private final double[] opacity;

  /** Which index of an array runs fastest in the file. */
  public enum Order {
    LAST_FASTEST,
    FIRST_FASTEST
  }

  /**
   * @param shape in the order in which the array's own program indexes it
   * @param names a letter for each axis, as {@link AxisNames} says
   * @param falling the letters of the axes whose index runs against their coordinate
   */
  public Axes(
      String source, long[] shape, String names, Order order, String falling, AxisKeys keys) {
    AxisNames named = new AxisNames(source, shape, names, keys);
    warnings = named.warnings;
    if (FlatArray.count(shape) > MOST_VALUES) {
      throw new InputException(
          source + ": " + Arrays.toString(shape) + " is too large; the limit is 4096³ values");
    }
    int rank = shape.length;
    int[] place =
        IntStream.range(0, rank).map(n -> order == Order.LAST_FASTEST ? n : rank - 1 - n).toArray();
    this.shape = Arrays.stream(place).mapToLong(n -> shape[n]).toArray();
    chosen = Arrays.stream(place).map(n -> named.chosen[n]).toArray();
    inFile = "xyz".chars().map(name -> named.indexOf((char) name)).filter(n -> n >= 0).toArray();
    int found = 0;
    for (int axis = rank - 1; axis >= 0; axis--) {
      for (int along = 0; along < inFile.length; along++) {
        if (inFile[along] == place[axis]) {
          stored[found] = axis;
          direction[found] = along;
          reversed[found] = falling.indexOf("xyz".charAt(along)) >= 0;
          counts[found++] = (int) Math.min(Integer.MAX_VALUE, this.shape[axis]);
        }
      }
    }
    int[] cells =
        Arrays.stream(inFile).map(n -> (int) Math.min(Integer.MAX_VALUE, shape[n])).toArray();
    try {
      grid = Grid.of(new double[cells.length], 1, cells);
    } catch (IllegalArgumentException e) {
      throw new InputException(source + ": " + e.getMessage(), e);
    }
    values = new double[counts[0]];
    opacity = new double[counts[0]];
  }

  /** A cell of size 1 for each voxel. */
  public Grid grid() {
    return grid;
  }

  /** The number of voxels along u, v or w. */
  public int count(int axis) {
    return counts[axis];
  }

  /** Which of x, y and z the axis u, v or w is. */
  public int direction(int axis) {
    return direction[axis];
  }

  /** From a number for each of the array's axes, those of x, y and z. */
  public double[] inSpace(double[] byArrayAxis) {
    return Arrays.stream(inFile).mapToDouble(n -> byArrayAxis[n]).toArray();
  }

  /** The lengths of the axes as stored, slowest first. */
  public long[] shape() {
    return shape.clone();
  }

  List<Warning> warnings() {
    return warnings;
  }

  /** Whether a stored block holds any of the chosen channel and frame. */
  public boolean needs(int[] start, int[] layout) {
    for (int n = 0; n < shape.length; n++) {
      if (!isInSpace(n) && (chosen[n] < start[n] || chosen[n] - start[n] >= layout[n])) {
        return false;
      }
    }
    return true;
  }

  private boolean isInSpace(int axis) {
    return stored[0] == axis || stored[1] == axis || stored[2] == axis;
  }

  /** Hands on a stored block of the sides {@code layout}, which may reach past the array. */
  public void emit(int[] start, int[] layout, Samples samples, Rows rows) {
    if (!needs(start, layout)) {
      return;
    }
    int[] strides = new int[3];
    int first = 0;
    int stride = 1;
    for (int n = shape.length - 1; n >= 0; stride *= layout[n--]) {
      first += isInSpace(n) ? 0 : (chosen[n] - start[n]) * stride;
      for (int axis = 0; axis < 3; axis++) {
        strides[axis] = stored[axis] == n ? stride : strides[axis];
      }
    }
    int[] size = size(start, layout);
    int[] corner = corner(start, size);
    for (int axis = 0; axis < 3; axis++) {
      if (reversed[axis]) {
        first += (size[axis] - 1) * strides[axis];
        strides[axis] = -strides[axis];
      }
    }
    for (int w = 0; w < size[2]; w++) {
      for (int v = 0; v < size[1]; v++) {
        int at = first + w * strides[2] + v * strides[1];
        copy(samples.value(), at, strides[0], size[0], values);
        if (samples.opacity().isPresent()) {
          copy(samples.opacity().get(), at, strides[0], size[0], opacity);
        } else {
          Arrays.fill(opacity, 0, size[0], 1);
        }
        rows.row(corner[0], corner[1] + v, corner[2] + w, size[0], values, opacity);
      }
    }
  }

  /** The same for a block whose samples all equal its first. */
  public void emitUniform(int[] start, int[] layout, Samples samples, Rows rows) {
    if (needs(start, layout)) {
      int[] size = size(start, layout);
      double opaque = samples.opacity().map(all -> all.applyAsDouble(0)).orElse(1.0);
      rows.block(corner(start, size), size, samples.value().applyAsDouble(0), opaque);
    }
  }

  /** Moves on to the next block in stored order, and tells whether there is one. */
  public boolean advance(int[] start, int[] layout) {
    for (int n = shape.length - 1; n >= 0; n--) {
      if ((long) start[n] + layout[n] < shape[n]) {
        start[n] = Math.addExact(start[n], layout[n]);
        return true;
      }
      start[n] = 0;
    }
    return false;
  }

  private static void copy(
      IntToDoubleFunction from, int first, int stride, int count, double[] to) {
    for (int n = 0; n < count; n++) {
      to[n] = from.applyAsDouble(first + n * stride);
    }
  }

  private int[] size(int[] start, int[] layout) {
    int[] size = new int[3];
    Arrays.setAll(
        size, n -> stored[n] < 0 ? 1 : Math.min(layout[stored[n]], counts[n] - start[stored[n]]));
    return size;
  }

  private int[] corner(int[] start, int[] size) {
    int[] corner = new int[3];
    Arrays.setAll(
        corner,
        n ->
            stored[n] < 0
                ? 0
                : reversed[n] ? counts[n] - start[stored[n]] - size[n] : start[stored[n]]);
    return corner;
  }
}
