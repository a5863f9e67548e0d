package vvof.cases.internal.shape;

import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.solver.Grid;

/** Keys whose form follows the grid's axes. */
public final class GridKeys {
  private GridKeys() {}

  /** The variables of a formula in the coordinates. */
  public static String coordinates(Grid grid) {
    return "xyz".substring(0, grid.dimensions());
  }

  /** One number for each axis. In 2D, z is 0. */
  public static Vector3 point(Table table, String key, Grid grid) {
    return vector(table.vector(key, grid.dimensions()));
  }

  static Vector3 radii(Table table, Grid grid) {
    return vector(table.positiveVector("radii", grid.dimensions()));
  }

  /** Zero if the table has none. */
  public static Vector3 gravity(Table table, Grid grid) {
    Vector3 gravity = table.has("gravity") ? point(table, "gravity", grid) : new Vector3(0, 0, 0);
    if (grid.isAxisymmetric() && gravity.x() != 0) {
      throw table.error("gravity", "must be along y, the axis of this axisymmetric grid");
    }
    return gravity;
  }

  private static Vector3 vector(double[] values) {
    return new Vector3(values[0], values[1], values.length == 3 ? values[2] : 0);
  }
}
