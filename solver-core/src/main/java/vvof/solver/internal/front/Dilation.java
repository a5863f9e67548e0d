package vvof.solver.internal.front;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;

/**
 * Huygens' principle for one cell: a phase that advances by d takes every point within d of it. The
 * phase is the union of the {@link Region}s of the cells around. The cell is split into small
 * cubes, in each of which the nearest region counts as a plane, and so does the nearest one that
 * faces it across a gap. That is exact for a plane front and for a closing slit. One for each
 * thread.
 */
final class Dilation {
  /** Small cubes along a cell's edge. Even, so that a sheet in the middle lies between two. */
  private static final int SPLITS = 4;

  private static final double SIDE = 1.0 / SPLITS;

  /** Directions whose product is below this come from the two sides of a gap. */
  private static final double OPPOSED = -0.5;

  /** Neighbours that hold less than this part of a cell's amount give it nothing to lean on. */
  private static final double ALONE = 0.01;

  /** A cell with less than this part of a neighbour's amount leans on it. */
  private static final double FRINGE = 0.1;

  /**
   * A cell lies apart from a fuller one that wets less than this part of what it wets itself of
   * their face.
   */
  private static final double TOUCHING = 0.25;

  private final BandIndex cells;
  private final Band band;
  private final Addressing addressing;
  private final Region[] regions = new Region[27];
  private final double[] distances = new double[27];
  private final double[] point = new double[3];
  private int count;
  private boolean hasOwn;

  /** 1 if the body advances, -1 if the surroundings do. */
  private int sign;

  Dilation(BandIndex cells) {
    this.cells = cells;
    band = cells.band;
    addressing = cells.tiles.addressing;
    Arrays.setAll(regions, n -> new Region());
  }

  /**
   * The change in a cell's fraction when the surface moves outward by {@code travel} cells.
   *
   * @param leastSeed less of the advancing phase than this in a cell is noise, and starts no front
   */
  double change(int i, int j, int k, double travel, double leastSeed) {
    sign = travel > 0 ? 1 : -1;
    double room = 1 - amount(cells.entry(i, j, k));
    if (room == 0) {
      return 0;
    }
    gather(i, j, k, leastSeed);
    int layers = band.dimensions == 2 ? 1 : SPLITS;
    double gained = 0;
    double total = 0;
    boolean filled = true;
    for (int n = 0; count > 0 && n < SPLITS * SPLITS * layers; n++) {
      point[0] = (n % SPLITS + 0.5) * SIDE - 0.5;
      point[1] = (n / SPLITS % SPLITS + 0.5) * SIDE - 0.5;
      int layer = n / (SPLITS * SPLITS);
      point[2] = layers == 1 ? 0 : (layer + 0.5) * SIDE - 0.5;
      double open = hasOwn ? 1 - regions[0].share(point, SIDE) : 1;
      double gain = open > 0 ? gain(Math.abs(travel)) : 0;
      double weight = band.domain.metric(i + 0.5 + point[0]);
      gained += weight * Math.min(gain, open);
      total += weight;
      filled &= gain >= open - Tiles.ROUNDING;
    }
    return count == 0 ? 0 : sign * (filled ? room : Math.min(room, gained / total));
  }

  private double amount(int entry) {
    return sign > 0 ? band.fraction[entry] : 1 - band.fraction[entry];
  }

  /** Lists the regions around a cell, its own first. A mirror's images are never the nearest. */
  private void gather(int i, int j, int k, double leastSeed) {
    count = 0;
    hasOwn = add(cells.entry(i, j, k), 0, 0, 0, leastSeed);
    int layers = band.dimensions - 2;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
          boolean outside =
              addressing.isPastWall(0, i + x)
                  || addressing.isPastWall(1, j + y)
                  || addressing.isPastWall(2, k + z);
          if (!outside && (x | y | z) != 0) {
            add(cells.entry(i + x, j + y, k + z), x, y, z, leastSeed);
          }
        }
      }
    }
  }

  private boolean add(int entry, int x, int y, int z, double leastSeed) {
    double amount = amount(entry);
    if (amount == 0) {
      return false;
    }
    Region region = regions[count];
    region.setWhole(x, y, z);
    if (amount < 1) {
      int thin = thinAxes(entry, sign > 0 ? 0 : 1);
      thin = thin == 0 || isFringe(entry) ? 0 : thin;
      int slit = thinAxes(entry, sign > 0 ? 1 : 0);
      if (thin != 0 ? amount < leastSeed : isAdrift(entry, leastSeed)) {
        return false;
      }
      if (thin != 0) {
        narrow(region, entry, thin);
      } else if (Integer.bitCount(slit) == 1) {
        // A slit within one cell has no normal of its own. Either side closes it as well.
        region.narrow(Integer.numberOfTrailingZeros(slit), amount, -1);
      } else {
        region.cut(band, entry, sign);
      }
    }
    count++;
    return true;
  }

  /** A sheet or a rod that ends in the cell is as thick as in the cell before, and so is short. */
  private void narrow(Region region, int cell, int thin) {
    double section = amount(cell);
    for (int axis = 0; axis < band.dimensions; axis++) {
      double low = amountAcross(cell, 2 * axis);
      double high = amountAcross(cell, 2 * axis + 1);
      double length = section / Math.max(low, high);
      if ((thin >> axis & 1) == 0 && Math.min(low, high) < ALONE * amount(cell) && length < 1) {
        region.narrow(axis, length, low > high ? -1 : 1);
        section /= length;
      }
    }
    double thickness = Math.pow(section, 1.0 / Integer.bitCount(thin));
    for (int axis = 0; axis < band.dimensions; axis++) {
      if ((thin >> axis & 1) == 1) {
        region.narrow(axis, thickness, 0);
      }
    }
  }

  private double amountAcross(int cell, int face) {
    return sign > 0 ? band.fractionAcross(cell, face) : 1 - band.fractionAcross(cell, face);
  }

  /** One bit for each axis along which the cell has the fraction {@code pure} on both sides. */
  private int thinAxes(int cell, double pure) {
    int axes = 0;
    for (int axis = 0; axis < band.dimensions; axis++) {
      double beside = band.fractionAcross(cell, 2 * axis) + band.fractionAcross(cell, 2 * axis + 1);
      axes |=
          Math.abs(beside - 2 * pure) < ALONE * Math.abs(band.fraction[cell] - pure)
              ? 1 << axis
              : 0;
    }
    return axes;
  }

  /**
   * Whether the cell holds only the first of a much fuller one, maybe across an edge or a corner.
   */
  private boolean isFringe(int cell) {
    for (int near = 0; near < cells.blockSize(); near++) {
      if (FRINGE * amount(cells.inBlock(cell, near)) > amount(cell)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the cell's content floats ahead of a front that has not reached it, as in a blurred
   * surface. It then waits for that front; to start one of its own would move the surface twice.
   */
  private boolean isAdrift(int cell, double leastSeed) {
    int axis = band.dominantAxis(cell);
    int behind = 2 * axis + (sign * band.normal[3 * cell + axis] < 0 ? 1 : 0);
    int other = band.neighbor[6 * cell + behind];
    if (amountAcross(cell, behind) < leastSeed) {
      return amount(cell) < leastSeed;
    }
    return other >= Band.FIRST
        && amount(other) > amount(cell)
        && wetted(other, Face.opposite(behind)) < TOUCHING * wetted(cell, behind);
  }

  private double wetted(int cell, int face) {
    double wet = Planes.faceFraction(band, cell, face);
    return sign > 0 ? wet : 1 - wet;
  }

  /** The part of the small cube at {@link #point} that the phase gains. */
  private double gain(double travel) {
    double reach = travel + 0.5 * SIDE * Math.sqrt(band.dimensions);
    int nearest = 0;
    for (int n = 0; n < count; n++) {
      boolean near = regions[n].squaredDistanceToBox(point) < reach * reach;
      distances[n] = near ? regions[n].distance(point) : Double.POSITIVE_INFINITY;
      nearest = shortfall(n, travel) < shortfall(nearest, travel) ? n : nearest;
    }
    if (distances[nearest] >= reach) {
      return 0;
    }
    double[] way = regions[nearest].direction;
    int opposite = nearest;
    double least = reach;
    for (int n = 0; n < count; n++) {
      double[] other = regions[n].direction;
      if (shortfall(n, travel) < least
          && way[0] * other[0] + way[1] * other[1] + way[2] * other[2] < OPPOSED) {
        opposite = n;
        least = shortfall(n, travel);
      }
    }
    return swept(nearest, travel) + (opposite == nearest ? 0 : swept(opposite, travel));
  }

  /** How far a region's front stays from the point. */
  private double shortfall(int region, double travel) {
    return distances[region] - travel * regions[region].pace();
  }

  private double swept(int region, double travel) {
    double[] n = regions[region].direction;
    double after = UnitCube.fraction(n[0], n[1], n[2], -shortfall(region, travel) / SIDE);
    return after == 1 ? 1 : after - UnitCube.fraction(n[0], n[1], n[2], -distances[region] / SIDE);
  }
}
