package vvof.solver;

import vvof.solver.internal.crystal.EnergyTable;

/**
 * A surface energy γ(n) that depends on the normal. It is a pure number: the energy over the one
 * that the laws' coefficients and the walls' contact angles hold for.
 *
 * <p>An energy that is not convex would make the motion ill-posed. Its convex hull takes its place,
 * which has the same rest shape, and a run then carries a warning.
 */
public final class Anisotropy {
  final EnergyTable table;

  private Anisotropy(EnergyTable table) {
    this.table = table;
  }

  /**
   * Tabulates an energy, for grids with as many axes as this one.
   *
   * @throws IllegalArgumentException if it is not positive for every normal
   */
  public static Anisotropy of(Grid grid, NormalFunction energy) {
    return new Anisotropy(new EnergyTable(grid.dimensions(), energy::at));
  }

  /** Whether the energy was convex as given. */
  public boolean isConvex() {
    return table.isConvex();
  }

  /** The energy that a run uses for a unit normal. */
  public double at(double nx, double ny, double nz) {
    return table.energy(nx, ny, nz);
  }
}
