package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import vvof.solver.internal.advection.CellAreas;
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
    Band band = cells.band;
    Domain domain = band.domain;
    double[] sums = new double[2];
    Addressing.CellVisitor add =
        (i, j, k) -> {
          int cell = cells.entry(i, j, k);
          double fraction = band.fraction[cell];
          if (fraction > 0) {
            // The centroid of a partly filled cell lies about (1 - C) / 2 behind its centre.
            double back = 0.5 * (1 - fraction);
            double x = domain.coordinate(0, i + 0.5 - back * band.normal[3 * cell]);
            double y = domain.coordinate(1, j + 0.5 - back * band.normal[3 * cell + 1]);
            double z = domain.coordinate(2, k + 0.5 - back * band.normal[3 * cell + 2]);
            double volume = fraction * domain.metric(i + 0.5);
            sums[0] += volume * forces.potential(x, y, z);
            sums[1] += volume * (forces.pressure().at(x, y, z, time) - forces.held());
          }
        };
    cells.tiles.wetTiles().forEach(tile -> cells.tiles.addressing.forEachCell(tile, add));
    return new Potentials(sums[0] * domain.unitVolume(), sums[1] * domain.unitVolume());
  }

  /** p₀ = σ κ - ρ g·x + p(x), as its mean over the surface. */
  public static double pressure(Band band, Forces forces, double time) {
    return pressures(band, forces, time, 1, cell -> 0)[0];
  }

  /** The same over the cells of each label. */
  public static double[] pressures(
      Band band, Forces forces, double time, int labels, IntUnaryOperator label) {
    Domain domain = band.domain;
    double[] areas = new double[labels];
    double[] sums = new double[labels];
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double part = CellAreas.area(band, cell);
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
          if ((axis == 0 ? i : axis == 1 ? j : k) == layer) {
            int cell = cells.entry(i, j, k);
            double wet =
                cell < Band.FIRST ? band.fraction[cell] : Planes.faceFraction(band, cell, face);
            sum[0] += wet * domain.metric(i + (axis == 0 ? face : 0.5));
          }
        };
    cells
        .tiles
        .wetTiles()
        .filter(tile -> addressing.start(tile, axis) <= layer && layer < addressing.end(tile, axis))
        .forEach(tile -> addressing.forEachCell(tile, add));
    return sum[0] * domain.unitVolume() / domain.spacing();
  }
}
