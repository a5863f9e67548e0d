package vvof.io.internal.field;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vvof.solver.Boundary;
import vvof.solver.Grid;
import vvof.solver.Side;

/** A snapshot's grid, as attributes of its root. */
final class GridAttributes {
  private static final int WALL = 0;
  private static final int PERIODIC = 1;
  private static final int CONTACT_ANGLE = 2;
  private static final int PINNED = 3;

  private GridAttributes() {}

  static void write(WritableHdfFile hdf, Grid grid) {
    List<Boundary> sides = sides(grid).stream().map(grid::boundary).toList();
    hdf.putAttribute(
        "origin", IntStream.range(0, grid.dimensions()).mapToDouble(grid::origin).toArray());
    hdf.putAttribute("spacing", grid.spacing());
    hdf.putAttribute("axisymmetric", grid.isAxisymmetric() ? 1 : 0);
    hdf.putAttribute("boundaries", sides.stream().mapToInt(GridAttributes::kind).toArray());
    hdf.putAttribute(
        "boundary_angles", sides.stream().mapToDouble(side -> side.angle().orElse(0)).toArray());
  }

  /** The grid that the attributes describe. Cells are otherwise 1 wide, from 0, between walls. */
  static Grid read(HdfFile hdf, int[] cells) {
    double[] origin = Attributes.numbers(hdf, "origin");
    double[] spacing = Attributes.numbers(hdf, "spacing");
    Grid grid =
        Grid.of(
            origin.length == cells.length ? origin : new double[cells.length],
            spacing.length == 1 ? spacing[0] : 1,
            cells);
    double[] kinds = Attributes.numbers(hdf, "boundaries");
    double[] angles = Attributes.numbers(hdf, "boundary_angles");
    if (kinds.length == 2 * cells.length && angles.length == kinds.length) {
      for (int n = 0; n < kinds.length; n++) {
        grid = grid.withBoundary(sides(grid).get(n), boundary((int) kinds[n], angles[n]));
      }
    }
    return Arrays.equals(Attributes.numbers(hdf, "axisymmetric"), new double[] {1})
        ? grid.withAxisymmetry()
        : grid;
  }

  private static List<Side> sides(Grid grid) {
    return List.of(Side.values()).subList(0, 2 * grid.dimensions());
  }

  private static int kind(Boundary side) {
    if (side.isPeriodic() || side.isPinned()) {
      return side.isPinned() ? PINNED : PERIODIC;
    }
    return side.angle().isPresent() ? CONTACT_ANGLE : WALL;
  }

  private static Boundary boundary(int kind, double angle) {
    return switch (kind) {
      case PERIODIC -> Boundary.periodic();
      case CONTACT_ANGLE -> Boundary.contactAngle(angle);
      case PINNED -> angle > 0 ? Boundary.pinnedHolding(angle) : Boundary.pinned();
      default -> Boundary.wall();
    };
  }
}
