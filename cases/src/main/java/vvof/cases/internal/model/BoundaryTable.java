package vvof.cases.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import vvof.cases.internal.shape.ContactAngles;
import vvof.cases.internal.toml.Setting;
import vvof.cases.internal.toml.Table;
import vvof.solver.Boundary;
import vvof.solver.Grid;
import vvof.solver.Side;

/**
 * Reads {@code [boundary]}. An end's own key, such as {@code xmin}, wins over its axis's, and an
 * override wins over the file.
 */
final class BoundaryTable {
  private static final List<String> KINDS = List.of("wall", "periodic", FluidTable.OPEN);
  private static final List<String> LINE_KEYS = List.of(ContactAngles.KEY, "pinned", "hold_angle");

  private BoundaryTable() {}

  static Grid read(Table table, Grid walled, boolean hasFluid) {
    List<String> axes = List.of("x", "y", "z").subList(0, walled.dimensions());
    table.allowOnly(
        axes.stream().flatMap(axis -> Stream.of(axis, axis + "min", axis + "max")).toList());
    Grid grid = walled;
    for (String axis : axes) {
      String low = keyOf(table, axis, "min");
      String high = keyOf(table, axis, "max");
      if (!hasFluid) {
        refuseFluidKeys(table, low);
        refuseFluidKeys(table, high);
      }
      grid = withEnd(grid, axis + "min", table, low);
      grid = withEnd(grid, axis + "max", table, high);
      if (isPeriodic(table, low) != isPeriodic(table, high)) {
        throw table.error(
            isPeriodic(table, low) ? low : high,
            "is periodic, so the other end must be too: write " + axis + " = \"periodic\" alone");
      }
    }
    return grid;
  }

  private static void refuseFluidKeys(Table table, String key) {
    if (table.is(key, FluidTable.OPEN)) {
      throw table.error(key, "can be \"open\" only with [fluid]");
    }
    for (String own : FluidTable.SIDE_KEYS) {
      if (table.has(key) && table.required(key) instanceof Table && table.table(key).has(own)) {
        throw table.table(key).error(own, "needs [fluid]");
      }
    }
  }

  /** The key that sets a side. */
  static String keyOf(Table table, Side side) {
    return keyOf(table, side.label().substring(0, 1), side.label().substring(1));
  }

  private static String keyOf(Table table, String axis, String end) {
    Setting both = table.setting(axis);
    Setting own = table.setting(axis + end);
    return both != null && (own == null || (both.overridden() && !own.overridden()))
        ? axis
        : axis + end;
  }

  private static Grid withEnd(Grid grid, String side, Table table, String key) {
    Boundary boundary = boundary(table, key, grid);
    return table.checked(
        () -> grid.withBoundary(Side.valueOf(side.toUpperCase(Locale.ROOT)), boundary));
  }

  private static Boundary boundary(Table table, String key, Grid grid) {
    if (table.has(key) && table.required(key) instanceof Table) {
      return wall(table.table(key), grid);
    }
    if (table.has(key) && table.required(key) instanceof Number) {
      throw table.error(key, "must name its angle, as in { contact_angle = 70 }");
    }
    return table.choice(key, KINDS, "wall").equals("periodic")
        ? Boundary.periodic()
        : Boundary.wall();
  }

  private static Boundary wall(Table wall, Grid grid) {
    wall.allowOnly(Stream.concat(LINE_KEYS.stream(), FluidTable.SIDE_KEYS.stream()).toList());
    if (LINE_KEYS.stream().noneMatch(wall::has)
        && FluidTable.SIDE_KEYS.stream().anyMatch(wall::has)) {
      return Boundary.wall();
    }
    if (!wall.flag("pinned", false)) {
      if (wall.has("hold_angle")) {
        throw wall.error("hold_angle", "needs pinned = true; a sliding line takes contact_angle");
      }
      return ContactAngles.wall(wall, grid);
    }
    if (wall.has(ContactAngles.KEY)) {
      throw wall.error(
          ContactAngles.KEY, "is for a sliding line; a pinned one may have a hold_angle instead");
    }
    return wall.has("hold_angle")
        ? wall.checked(() -> Boundary.pinnedHolding(wall.number("hold_angle")))
        : Boundary.pinned();
  }

  private static boolean isPeriodic(Table table, String key) {
    return table.is(key, "periodic");
  }
}
