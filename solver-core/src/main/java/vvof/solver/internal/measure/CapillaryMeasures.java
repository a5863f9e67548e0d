package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;

/** Energy, pressure and wetted walls of a body whose band is reconstructed. */
public final class CapillaryMeasures {
  private CapillaryMeasures() {}

  /** The integrals over the body of -ρ g·x and of the outside pressure. */
  public record Potentials(double gravity, double pressure) {}

  /** -cos θ times the wetted area, over the walls that have a contact angle. */
  public static double wetting(BandIndex cells) {
    Domain domain = cells.band.domain;
    double sum = 0;
    for (int face : domain.faces(wall -> wall.isSolid() && !wall.isPinned()).toArray()) {
      sum -=
          Math.cos(Math.toRadians(domain.wall(face).angle().orElseThrow()))
              * wettedArea(cells, face);
    }
    return sum;
  }

  public static Potentials potentials(BandIndex cells, Forces forces, double time) {
    double[] sums = new double[2];
    cells.tiles.wetTiles().forEach(tile -> addPotentials(cells, tile, forces, time, sums));
    double unit = cells.band.domain.unitVolume();
    return new Potentials(sums[0] * unit, sums[1] * unit);
  }

  private static void addPotentials(
      BandIndex cells, int tile, Forces forces, double time, double[] sums) {
    Band band = cells.band;
    Domain domain = band.domain;
    Addressing at = cells.tiles.addressing;
    int first = at.start(tile, 0);
    int count = at.end(tile, 0) - first;
    int firstJ = at.start(tile, 1);
    int endJ = at.end(tile, 1);
    int endK = at.end(tile, 2);
    for (int k = at.start(tile, 2); k < endK; k++) {
      for (int j = firstJ; j < endJ; j++) {
        int address = cells.tiles.address(at.key(first, j, k));
        for (int n = 0; n < count; n++) {
          int cell = cells.entryAt(address + n);
          if (cell != Band.EMPTY) {
            // The centroid of a partly filled cell lies about (1 - C) / 2 behind its centre.
            double back = 0.5 * (1 - band.fraction[cell]);
            double x = domain.coordinate(0, first + n + 0.5 - back * band.normal[3 * cell]);
            double y = domain.coordinate(1, j + 0.5 - back * band.normal[3 * cell + 1]);
            double z = domain.coordinate(2, k + 0.5 - back * band.normal[3 * cell + 2]);
            double volume = band.fraction[cell] * domain.metric(first + n + 0.5);
            sums[0] += volume * forces.potential(x, y, z);
            sums[1] += volume * (forces.pressure().at(x, y, z, time) - forces.held());
          }
        }
      }
    }
  }

  /** p₀ = σ κ - ρ g·x + p(x), as its mean over the cells' {@code parts} of the surface. */
  public static double pressure(Band band, double[] parts, Forces forces, double time) {
    return pressures(band, parts, forces, time, 1, cell -> 0)[0];
  }

  /** The same over the cells of each label. */
  public static double[] pressures(
      Band band, double[] parts, Forces forces, double time, int labels, IntUnaryOperator label) {
    Domain domain = band.domain;
    double[] areas = new double[labels];
    double[] sums = new double[labels];
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double part = parts[cell];
      double speed =
          forces.speed(
              domain.coordinate(0, band.position(cell, 0)),
              domain.coordinate(1, band.position(cell, 1)),
              domain.coordinate(2, band.position(cell, 2)),
              time);
      areas[label.applyAsInt(cell)] += part;
      sums[label.applyAsInt(cell)] += part * (band.curvature[cell] / domain.spacing() - speed);
    }
    Arrays.setAll(
        sums, n -> areas[n] > 0 ? forces.surfaceTension() * sums[n] / areas[n] + forces.held() : 0);
    return sums;
  }

  /** The area of a wall that the body covers. */
  public static double wettedArea(BandIndex cells, int face) {
    Band band = cells.band;
    Domain domain = band.domain;
    Addressing addressing = cells.tiles.addressing;
    int axis = Face.axis(face);
    int layer = domain.layerAt(face);
    double[] sum = {0};
    Addressing.CellVisitor add =
        (i, j, k) -> {
          int cell = cells.entry(i, j, k);
          double wet =
              cell < Band.FIRST ? band.fraction[cell] : Planes.faceFraction(band, cell, face);
          sum[0] += wet * domain.metric(i + (axis == 0 ? face : 0.5));
        };
    cells.tiles.wetTiles().forEach(tile -> addressing.forEachCellInLayer(tile, axis, layer, add));
    return sum[0] * domain.unitVolume() / domain.spacing();
  }
}
