package vvof.io.internal.voxel;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.io.internal.files.ReadProgress;
import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Warning;

/** The fractions of an image or an array, one for each voxel, with what else its file says. */
public final class Scan {
  private static final int EDGE = FractionField.TILE_EDGE;

  private final Voxels voxels;
  private final VoxelTiles tiles;
  private final List<Double> labels;
  private final List<Warning> warnings;
  private final int[] direction;

  private Scan(Voxels voxels, VoxelTiles tiles, List<Double> labels, List<Warning> warnings) {
    this.voxels = voxels;
    this.tiles = tiles;
    this.labels = labels;
    this.warnings = warnings;
    direction = IntStream.range(0, 3).map(voxels.axes()::direction).toArray();
  }

  /**
   * Reads the values. What is transparent or masked is outside, also when inverted.
   *
   * @throws InputException if the file is damaged, or the values need a key
   */
  public static Scan read(Voxels voxels, Levels levels) {
    ValueRule rule = new ValueRule(voxels, levels);
    VoxelTiles tiles = new VoxelTiles(voxels.axes());
    voxels.stream(
        "reading", new Filler(voxels, rule.fraction, tiles, levels.threshold().isPresent()));
    return new Scan(
        voxels,
        tiles,
        levels.invert() ? List.of() : rule.labels,
        Stream.concat(voxels.warnings().stream(), rule.warnings.stream()).toList());
  }

  /** Reads a scan for each of some labels, all in one pass. */
  public static SortedMap<Double, Scan> byLabel(Voxels voxels, List<Double> labels) {
    SortedMap<Double, Scan> scans = new TreeMap<>();
    labels.forEach(
        label ->
            scans.put(
                label, new Scan(voxels, new VoxelTiles(voxels.axes()), List.of(label), List.of())));
    voxels.stream(
        "labels",
        (u, v, w, count, values, opacity) -> {
          for (int from = 0, to = 0; from < count; from = to) {
            do {
              to++;
            } while (to < count && values[to] == values[from]);
            Scan scan = scans.get(values[from] + 0.0);
            if (scan != null) {
              scan.tiles.set(u, v, w, from, to, opacity);
            }
          }
        });
    return scans;
  }

  private record Filler(Voxels voxels, DoubleUnaryOperator rule, VoxelTiles tiles, boolean sharp)
      implements Rows {
    @Override
    public void row(int u, int v, int w, int count, double[] values, double[] opacity) {
      double last = Double.NaN;
      double fraction = 0;
      for (int n = 0; n < count; n++) {
        if (values[n] != last && opacity[n] > 0) {
          last = values[n];
          fraction = fractionOf(last);
        }
        values[n] = fraction * (sharp ? Math.rint(opacity[n]) : opacity[n]);
      }
      tiles.set(u, v, w, 0, count, values);
    }

    @Override
    public void block(int[] start, int[] size, double value, double opacity) {
      if (opacity > 0 && fractionOf(value) > 0) {
        Rows.super.block(start, size, value, opacity);
      }
    }

    private double fractionOf(double value) {
      if (Double.isNaN(value)) {
        throw voxels.notANumber();
      }
      return rule.applyAsDouble(value);
    }
  }

  /** A cell for each voxel, with a snapshot's own spacing, origin and walls. */
  public Grid grid() {
    return voxels.grid();
  }

  /** The file, whose values can be streamed again. */
  public Voxels voxels() {
    return voxels;
  }

  /** The labels that make the body, rising; none if the values were not read as labels. */
  public List<Double> labels() {
    return labels;
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** Whether every voxel is full or empty. */
  public boolean isBlackAndWhite() {
    return !tiles.hasGrey;
  }

  /** Whether any of the body lies in the last layer along an axis. */
  public boolean reachesEnd(int axis) {
    return IntStream.range(0, 3).anyMatch(n -> direction[n] == axis && tiles.reachesEnd(n));
  }

  public double fraction(int i, int j, int k) {
    return tiles.get(along(0, i, j, k), along(1, i, j, k), along(2, i, j, k));
  }

  /** What the tiles say of a block within the scan. */
  public Fill fill(int i, int j, int k, int ni, int nj, int nk) {
    int[] first = {along(0, i, j, k), along(1, i, j, k), along(2, i, j, k)};
    int[] end = new int[3];
    Arrays.setAll(end, axis -> first[axis] + along(axis, ni, nj, nk));
    return tiles.fill(first, end);
  }

  private int along(int axis, int x, int y, int z) {
    return direction[axis] == 0 ? x : direction[axis] == 1 ? y : z;
  }

  /** The fractions on a grid with a cell for each voxel. */
  public FractionField toField(Grid grid) {
    FractionField.Builder field = FractionField.builder(grid);
    double[] block = new double[EDGE * EDGE * EDGE];
    ReadProgress progress = voxels.progress();
    for (int k = 0; k < grid.cells(2); k += EDGE) {
      progress.report("filling", (double) k / grid.cells(2));
      for (int j = 0; j < grid.cells(1); j += EDGE) {
        for (int i = 0; i < grid.cells(0); i += EDGE) {
          if (fill(i, j, k, 1, 1, 1) != Fill.EMPTY) {
            copyTile(i, j, k, block);
            field.set(i, j, k, EDGE, EDGE, EDGE, block);
          }
        }
      }
    }
    progress.report("filling", 1);
    return field.build();
  }

  private void copyTile(int i, int j, int k, double[] block) {
    int depth = Math.min(EDGE, grid().cells(2) - k);
    int height = Math.min(EDGE, grid().cells(1) - j);
    int width = Math.min(EDGE, grid().cells(0) - i);
    for (int z = 0; z < depth; z++) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          block[(z * EDGE + y) * EDGE + x] = fraction(i + x, j + y, k + z);
        }
      }
    }
  }
}
