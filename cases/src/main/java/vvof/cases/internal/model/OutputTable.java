package vvof.cases.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vvof.cases.internal.toml.Setting;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.vtk.SurfaceSeries;
import vvof.io.internal.vtk.Xdmf;
import vvof.solver.Grid;

/**
 * The contents of {@code [output]}.
 *
 * @param formats those of {@link #FORMATS} that the case asks for
 * @param vertical the unit vector from which the surface's slope is measured
 */
public record OutputTable(
    List<Double> times, List<SnapshotFormat> formats, boolean report, Vector3 vertical) {
  /** What a run can write at its output times. A new format is a line here. */
  public static final List<SnapshotFormat> FORMATS = List.of(new Xdmf(), new SurfaceSeries());

  static OutputTable read(Table table, double end, Grid grid, Vector3 gravity) {
    List<String> keys = new ArrayList<>(List.of("times"));
    FORMATS.forEach(format -> keys.addAll(format.keys()));
    keys.addAll(List.of("report", "vertical"));
    table.allowOnly(keys);
    return new OutputTable(
        times(table, end),
        FORMATS.stream().filter(format -> format.isWanted(table)).toList(),
        table.flag("report", true),
        vertical(table, grid.dimensions(), gravity));
  }

  /** By default against gravity, or else along the last axis. */
  private static Vector3 vertical(Table table, int dimensions, Vector3 gravity) {
    double[] down = {gravity.x(), gravity.y(), gravity.z()};
    boolean heavy = Arrays.stream(down).anyMatch(part -> part != 0);
    double[] up =
        table.has("vertical")
            ? table.vector("vertical", dimensions)
            : IntStream.range(0, dimensions)
                .mapToDouble(axis -> heavy ? 0 - down[axis] : axis == dimensions - 1 ? 1 : 0)
                .toArray();
    table.use("vertical", Arrays.stream(up).boxed().toList());
    Vector3 unit = new Vector3(up[0], up[1], dimensions == 3 ? up[2] : 0).normalized();
    if (!unit.isFinite()) {
      throw table.error("vertical", "must not be zero");
    }
    return unit;
  }

  /** The file's times after the end are left out, so that a run can be shortened by one key. */
  private static List<Double> times(Table table, double end) {
    Setting setting = table.setting("times");
    List<Double> times = setting == null ? List.of() : table.numbers("times");
    for (double time : times) {
      if (time < 0) {
        throw table.error("times", "must be zero or more, not " + Numbers.exact(time));
      }
      if (time > end && setting != null && setting.overridden()) {
        throw table.error(
            "times",
            "has " + Numbers.exact(time) + ", which is after the end at " + Numbers.exact(end));
      }
    }
    return table.use(
        "times", times.stream().filter(time -> time <= end).sorted().distinct().toList());
  }
}
