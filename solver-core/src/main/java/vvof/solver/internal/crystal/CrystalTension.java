package vvof.solver.internal.crystal;

import java.util.Arrays;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fit.Quadric;
import vvof.solver.internal.reconstruction.HeightColumns;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.speed.Tension;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.Angles;
import vvof.solver.internal.wall.WallFit;

/**
 * The {@link Tension} of an {@link EnergyTable}, from the same heights and fits as the curvature.
 */
public final class CrystalTension implements Tension {
  /**
   * The least stiffness that a step counts on, over the typical energy. Where a hull has none at
   * all, the normals close by have much, and a step soon meets them.
   */
  private static final double LEAST_STIFFNESS = 0.1;

  private static final double LEAST_STIFFNESS_OF_HULL = 1;

  /** The same beside a rounded cusp, over the cusp's own stiffness. */
  private static final double LEAST_OF_CUSP = 0.3;

  /** The cell's own columns keep this closeness, in case the others fail. */
  private static final double LEAST_CLOSENESS = 1e-3;

  /** In 1 / h, as for the plain curvature. */
  private static final double SHARPEST = 2;

  /** Keeps ξ_r / r finite on the axis, in cells. */
  private static final double LEAST_RADIUS = 0.1;

  private final LiveSurface surface;
  private final Band band;
  private final Workers workers;
  private final EnergyTable table;
  private final double floor;
  private final Kernel[] kernels;
  private long version = -1;
  private double[] potentials = {};
  private double[] bendings = {};
  private double[] energies = {};
  private double[] stiffnesses = {};
  private final Workers.Task read = this::read;

  /** Also makes the surface's fits meet the walls at this energy's angles. */
  public CrystalTension(BandIndex cells, LiveSurface surface, Workers workers, EnergyTable table) {
    this.surface = surface;
    this.workers = workers;
    this.table = table;
    band = cells.band;
    floor =
        table.rounded
            ? LEAST_OF_CUSP * table.stiffest()
            : table.typical() * (table.isConvex() ? LEAST_STIFFNESS : LEAST_STIFFNESS_OF_HULL);
    surface.meetWallsAt(this::angles);
    kernels = new Kernel[workers.count()];
    Arrays.setAll(kernels, worker -> new Kernel(cells));
  }

  @Override
  public void update() {
    if (version == surface.version()) {
      return;
    }
    version = surface.version();
    potentials = band.fit(potentials, 1);
    bendings = band.fit(bendings, 1);
    energies = band.fit(energies, 1);
    stiffnesses = band.fit(stiffnesses, 9);
    for (Kernel kernel : kernels) {
      kernel.wall.fit.forgetPatches();
    }
    workers.run(Band.FIRST, band.end, Band.CHUNK, read);
  }

  private void read(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      kernels[worker].read(cell);
    }
  }

  @Override
  public double[] potentials() {
    return potentials;
  }

  @Override
  public double bending(int cell) {
    return bendings[cell];
  }

  @Override
  public double stiffness(int cell, int row, int column) {
    return stiffnesses[9 * cell + 3 * row + column];
  }

  /** The other cell's Γ lies in its own tangent plane, which is near enough. */
  @Override
  public double link(int cell, int other) {
    double x = band.offset(cell, other, 0);
    double y = band.offset(cell, other, 1);
    double z = band.offset(cell, other, 2);
    double own = along(cell, x, y, z);
    return own > 0.5 * floor * (x * x + y * y + z * z)
        ? 0.5 + 0.5 * along(other, x, y, z) / own
        : 1;
  }

  private double along(int cell, double x, double y, double z) {
    double[] s = stiffnesses;
    int n = 9 * cell;
    return x * (s[n] * x + 2 * s[n + 1] * y)
        + y * (s[n + 4] * y + 2 * s[n + 5] * z)
        + z * (s[n + 8] * z + 2 * s[n + 2] * x);
  }

  @Override
  public double typical() {
    return table.typical();
  }

  @Override
  public double stiffest() {
    return table.stiffest();
  }

  @Override
  public double firmness(int cell) {
    return Math.max(
        table.typical(), EnergyTable.eigenvalue(stiffnesses, 9 * cell, band.dimensions, 1));
  }

  @Override
  public Angles angles() {
    return new CrystalAngles(table);
  }

  @Override
  public double meanEnergy() {
    update();
    double sum = 0;
    double total = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double area = CellAreas.area(band, cell);
      sum += area * energies[cell];
      total += area;
    }
    return total > 0 ? sum / total : 0;
  }

  @Override
  public void reportDoubts(Listener listener) {
    table.reportDoubts(listener);
  }

  /** One thread's tools. */
  private final class Kernel {
    final WallFit wall;
    private final HeightColumns columns;
    private final Divergence divergence = new Divergence(table);
    private final double[] jet = new double[EnergyTable.JET];
    private final double[] expanded = new double[Quadric.EXPANDED];

    Kernel(BandIndex cells) {
      wall = new WallFit(cells, surface.rims());
      wall.meetWallsAt(angles());
      columns = new HeightColumns(cells);
    }

    void read(int cell) {
      double[] n = band.normal;
      energies[cell] = table.evaluate(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2], jet);
      double least = EnergyTable.eigenvalue(jet, EnergyTable.HESSIAN, band.dimensions, -1);
      for (int m = 0; m < 9; m++) {
        double flat = (m % 4 == 0 ? 1 : 0) - n[3 * cell + m / 3] * n[3 * cell + m % 3];
        stiffnesses[9 * cell + m] =
            jet[EnergyTable.HESSIAN + m] + Math.max(0, floor - least) * flat;
      }
      if (!(band.hasHeights[cell] && readHeights(cell)) && !readFit(cell)) {
        potentials[cell] = energies[cell] * band.curvature[cell];
        bendings[cell] = energies[cell] * band.bending[cell];
      } else if (band.domain.isAxisymmetric()) {
        double radius = Math.max(band.domain.metric(band.position(cell, 0)), LEAST_RADIUS);
        potentials[cell] += jet[EnergyTable.VECTOR] / radius;
        bendings[cell] += jet[EnergyTable.VECTOR] * n[3 * cell] / (radius * radius);
      }
    }

    private boolean readHeights(int cell) {
      double potential = 0;
      double bending = 0;
      double total = 0;
      for (int axis = 0; axis < band.dimensions; axis++) {
        double component = band.normal[3 * cell + axis];
        double closeness = HeightColumns.closeness(band, cell, axis);
        closeness =
            axis == band.columnAxis[cell] ? Math.max(closeness, LEAST_CLOSENESS) : closeness;
        int up = component > 0 ? 1 : -1;
        if (closeness > 0 && columns.gather(cell, 2 * axis + (up + 1) / 2, true)) {
          double weight = closeness * closeness;
          potential += weight * divergence.ofHeights(band, cell, axis, up, columns);
          bending += weight * divergence.bending(jet);
          total += weight;
        }
      }
      potentials[cell] = potential / total;
      bendings[cell] = bending / total;
      return total > 0;
    }

    private boolean readFit(int cell) {
      double curvature = wall.curvature(cell);
      if (Double.isNaN(curvature)) {
        return false;
      }
      wall.fit.quadric.expand(expanded);
      // What is left of the curvature is the pull of a pinned rim.
      double pull = curvature - wall.fit.quadric.curvature();
      potentials[cell] = divergence.ofQuadric(expanded, 0) + firmness(cell) * pull;
      bendings[cell] = divergence.bending(jet);
      double sharpest = SHARPEST * table.typical();
      potentials[cell] = Math.max(-sharpest, Math.min(potentials[cell], sharpest));
      return true;
    }
  }
}
