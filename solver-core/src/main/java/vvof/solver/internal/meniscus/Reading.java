package vvof.solver.internal.meniscus;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.CapillaryMeasures;
import vvof.solver.internal.measure.Census;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.measure.Polygons;
import vvof.solver.internal.measure.SurfaceSums;

/** The measures of one state of a body among solids. The costly ones are found when asked for. */
public final class Reading {
  /** The weight in a pressure of a curvature that is wholly in doubt. */
  private static final double LEAST_TRUST = 0.01;

  /** A fragment that is held more stiffly than this may tremble without moving, and counts less. */
  private static final double LOOSE = 0.05;

  private final Fragments all;
  private final Curvatures fits;
  private final Domain domain;
  private final Forces forces;
  private final boolean byPiece;
  private final double time;
  private final double[] areas;
  private @Nullable Regions regions;
  private @Nullable Census census;
  private @Nullable Footprint footprint;

  /**
   * @param byPiece whether each piece has a pressure of its own
   */
  public Reading(Fragments all, Curvatures fits, Forces forces, boolean byPiece, double time) {
    this.all = all;
    this.fits = fits;
    this.forces = forces;
    this.byPiece = byPiece;
    this.time = time;
    domain = all.domain;
    areas = Areas.of(all, fits);
  }

  public SurfaceSums sums() {
    SurfaceSums sums = new SurfaceSums();
    for (int n = 0; n < all.size; n++) {
      sums.add(areas[n], fits.curvature[n]);
    }
    return sums;
  }

  public Regions regions() {
    if (regions == null) {
      regions = new Regions(all.tiles);
      regions.find();
    }
    return regions;
  }

  public Census census() {
    if (census == null) {
      census = Census.amongSolids(all.tiles, regions());
      for (int n = 0; n < all.size; n++) {
        census.surface(regions().label(all.key[n])).add(areas[n], fits.curvature[n]);
      }
    }
    return census;
  }

  /** p₀ = σ κ - ρ g·x + p(x), as its mean over the surface. */
  public double pressure() {
    return pressures(1, cell -> 0)[0];
  }

  /** The same for one of the {@link #regions}. */
  public double pressure(int label) {
    return pressures(regions().count(), regions()::label)[label];
  }

  private double[] pressures(int labels, LongToIntFunction label) {
    double[] weights = new double[labels];
    double[] sums = new double[labels];
    for (int n = 0; n < all.size; n++) {
      double speed =
          forces.speed(
              domain.coordinate(0, fits.position(n, 0)),
              domain.coordinate(1, fits.position(n, 1)),
              domain.coordinate(2, fits.position(n, 2)),
              time);
      int piece = label.applyAsInt(all.key[n]);
      double holding = fits.stiffness[n] + all.drag(n);
      double weight = all.weight(n) * (1 + LEAST_TRUST - fits.doubt[n]) / (1 + holding / LOOSE);
      double level =
          all.regime.holdsPressure(all.key[n])
              ? all.regime.push() / domain.spacing()
              : fits.driving[n] / domain.spacing() - speed;
      // Lying flat on a reservoir says nothing of the pressure.
      weight = all.regime.pressedAt(all.key[n], all.volume(n)) < 0 ? weight : Tiles.ROUNDING;
      weights[piece] += weight;
      sums[piece] += weight * level;
    }
    Arrays.setAll(
        sums,
        n -> weights[n] > 0 ? forces.surfaceTension() * sums[n] / weights[n] + forces.held() : 0);
    return sums;
  }

  public Footprint footprint() {
    if (footprint == null) {
      LongToIntFunction label = byPiece ? regions()::label : cell -> 0;
      double[] pressures = pressures(byPiece ? regions().count() : 1, label);
      footprint =
          new Footprint(
              all,
              fits,
              forces.surfaceTension(),
              (cell, x, y, z) -> {
                int piece = label.applyAsInt(cell);
                return piece == Regions.DRY
                    ? 0
                    : pressures[piece]
                        - forces.potential(
                            domain.coordinate(0, x),
                            domain.coordinate(1, y),
                            domain.coordinate(2, z));
              });
    }
    return footprint;
  }

  public CapillaryMeasures.Potentials potentials() {
    double[] sums = new double[2];
    double[] back = new double[3];
    Addressing.CellVisitor add =
        (i, j, k) -> {
          long cell = all.at.key(i, j, k);
          double volume = all.tiles.get(cell);
          if (volume > 0) {
            findCentroid(cell, i, j, k, back);
            double x = domain.coordinate(0, i + 0.5 + back[0]);
            double y = domain.coordinate(1, j + 0.5 + back[1]);
            double z = domain.coordinate(2, k + 0.5 + back[2]);
            volume *= domain.metric(i + 0.5);
            sums[0] += volume * forces.potential(x, y, z);
            sums[1] += volume * (forces.pressure().at(x, y, z, time) - forces.held());
          }
        };
    all.tiles.wetTiles().forEach(tile -> all.at.forEachCell(tile, add));
    return new CapillaryMeasures.Potentials(
        sums[0] * domain.unitVolume(), sums[1] * domain.unitVolume());
  }

  /** What a plane takes from a cell moves its centroid back by about half as much. */
  private void findCentroid(long cell, int i, int j, int k, double[] offset) {
    double open = all.solids.open(cell);
    Arrays.fill(offset, 0);
    if (open < 1) {
      all.solids.cellNormal(i, j, k, offset);
    }
    int n = all.entry(cell);
    for (int axis = 0; axis < 3; axis++) {
      offset[axis] *= 0.5 * (1 - open);
      offset[axis] -=
          n == Fragments.NONE ? 0 : 0.5 * (open - all.tiles.get(cell)) * fits.normal[3 * n + axis];
    }
  }

  /** The fragments, with their speeds in cells. */
  public Polygons polygons(double[] speeds) {
    Polygons polygons = new Polygons(domain, all.size);
    Curvatures.Tools tool = fits.tools[0];
    for (int n = 0; n < all.size; n++) {
      all.load(n, tool.cut);
      tool.section(all.offset[n], all.memory, Fragments.MEMORY * n);
      for (int axis = 0; axis < 3; axis++) {
        tool.origin[axis] = fits.position(n, axis);
      }
      System.arraycopy(all.index, 3 * n, tool.cell, 0, 3);
      System.arraycopy(all.memory, Fragments.MEMORY * n, tool.guess, 0, 3);
      polygons.add(tool.cell, tool.patch, tool.guess, tool.origin, fits.curvature[n], speeds[n]);
    }
    return polygons;
  }
}
