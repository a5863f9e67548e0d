package vvof.cases.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vvof.cases.internal.toml.Setting;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.io.internal.text.Numbers;
import vvof.solver.Grid;

/**
 * The contents of {@code [output]}.
 *
 * @param vertical the unit vector from which the surface's slope is measured
 */
public record OutputTable(List<Double> times, boolean surfaces, boolean report, Vector3 vertical) {
  static OutputTable read(Table table, double end, Grid grid, Vector3 gravity) {
    table.allowOnly("times", "surfaces", "report", "vertical");
    return new OutputTable(
        times(table, end),
        table.flag("surfaces", true),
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
