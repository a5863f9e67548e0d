package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.PaddedTile;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.grid.Tiles;

/**
 * What the fractions alone say of each piece: volume, centroid, Euler number, and the cells that it
 * spans. It adds the sums over a reconstructed surface, and mends the areas that those cannot give.
 */
public final class Census {
  /**
   * The fall of C summed over all faces is ∫ (|nx| + |ny| + |nz|) dA, so it is at most √d times the
   * area. An area short of that bound, by more than this factor, came from normals that mean
   * nothing.
   */
  private static final double LEAST_PLAUSIBLE = 0.9;

  /** In a crevice, less than this many cells comes and goes. */
  private static final double SPECK = 0.5;

  private final Tiles tiles;
  private final Domain domain;
  private final Regions regions;
  private final Centroids centroids;
  private final double[] cells;
  private final double[] falls;
  private final int[] euler;
  private final boolean[] hasCore;

  /** For each label: its lowest i, j, k, and then its highest. */
  private final int[] bounds;

  private final SurfaceSums[] surfaces;

  private final double crumb;

  /** Whether C also falls at solids, so that its falls say nothing of the free surface. */
  private boolean amongSolids;

  /** A piece of less than {@code crumb} cells is not listed. */
  public Census(Tiles tiles, Regions regions, double crumb) {
    this.crumb = crumb;
    this.tiles = tiles;
    this.regions = regions;
    domain = tiles.addressing.domain;
    int labels = regions.count();
    centroids = new Centroids(tiles, labels, regions::label);
    cells = new double[labels];
    falls = new double[labels];
    euler = new int[labels];
    hasCore = new boolean[labels];
    bounds = new int[6 * labels];
    Arrays.setAll(bounds, n -> n % 6 < 3 ? Integer.MAX_VALUE : 0);
    surfaces = new SurfaceSums[labels];
    Arrays.setAll(surfaces, label -> new SurfaceSums());
    PaddedTile padded = new PaddedTile(tiles);
    padded.forEachWetCell((i, j, k, place) -> add(i, j, k, padded.values, place));
  }

  /** For a body whose free surface is all added through {@link #surface}. */
  public static Census amongSolids(Tiles tiles, Regions regions) {
    Census census = new Census(tiles, regions, SPECK);
    census.amongSolids = true;
    return census;
  }

  public boolean isAmongSolids() {
    return amongSolids;
  }

  private void add(int i, int j, int k, double[] around, int place) {
    int label = regions.label(tiles.addressing.key(i, j, k));
    double c = around[place];
    cells[label] += c;
    falls[label] +=
        domain.metric(i + 0.5)
            * (fall(around, place, 1)
                + fall(around, place, PaddedTile.Y)
                + fall(around, place, PaddedTile.Z));
    for (int axis = 0; axis < 3; axis++) {
      int index = axis == 0 ? i : axis == 1 ? j : k;
      bounds[6 * label + axis] = Math.min(bounds[6 * label + axis], index);
      bounds[6 * label + 3 + axis] = Math.max(bounds[6 * label + 3 + axis], index);
    }
    if (c >= 0.5) {
      hasCore[label] = true;
      euler[label] += eulerTerm(i, j, k, around, place, label);
    }
  }

  private static double fall(double[] c, int place, int step) {
    return Math.max(0, c[place] - c[place - step]) + Math.max(0, c[place] - c[place + step]);
  }

  /**
   * χ = points - edges + squares - cubes of the lattice of cells at least half full; this counts
   * those that start at one cell. A solid of revolution has the χ of what it holds of the axis.
   */
  private int eulerTerm(int i, int j, int k, double[] around, int place, int label) {
    if (domain.isAxisymmetric() && !(i == 0 && domain.isAxis(0))) {
      return 0;
    }
    Addressing at = tiles.addressing;
    int closed = domain.isAxisymmetric() || at.isPastWall(0, i + 1) ? 1 : 0;
    closed |= (at.isPastWall(1, j + 1) ? 2 : 0) | (at.isPastWall(2, k + 1) ? 4 : 0);
    int whole = 1;
    int sum = 1;
    for (int corner = 1; corner < 8; corner++) {
      int x = corner & 1;
      int y = corner >> 1 & 1;
      int z = corner >> 2;
      double c = around[place + x + y * PaddedTile.Y + z * PaddedTile.Z];
      // An element is whole if its far corner is there, and the elements on its near sides are
      // whole.
      int sides = 1 << (corner & 6) | 1 << (corner & 5) | 1 << (corner & 3);
      if ((corner & closed) == 0
          && c >= 0.5
          && (sides & ~(whole | 1 << corner)) == 0
          && (c + around[place] == 2 || regions.label(at.key(i + x, j + y, k + z)) == label)) {
        whole |= 1 << corner;
        sum += (x + y + z) % 2 == 0 ? 1 : -1;
      }
    }
    return sum;
  }

  /** Adds a cell of a reconstructed band, which is the cell (i, j, k) of the field. */
  void addSurface(Band band, int cell, int i, int j, int k) {
    surfaces[regions.label(tiles.addressing.key(i, j, k))].add(band, cell);
  }

  /** Adds the whole of the field's own band. */
  public void addSurface(Band band) {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      addSurface(
          band, cell, band.index[3 * cell], band.index[3 * cell + 1], band.index[3 * cell + 2]);
    }
  }

  /** The labels that have a surface and are more than dust, the largest first. */
  public List<Integer> largestFirst() {
    double least = Pieces.NEGLIGIBLE * Math.min(1, Arrays.stream(cells).average().orElse(0));
    return IntStream.range(0, cells.length)
        .filter(label -> cells[label] >= Math.max(crumb, least) && falls[label] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(label -> -volume(label)))
        .toList();
  }

  public double volume(int label) {
    return centroids.volume(label);
  }

  public Vector3 centroid(int label) {
    return centroids.centroid(label);
  }

  /** 1 for a piece too faint to have a shape. */
  public int eulerNumber(int label) {
    return hasCore[label] ? euler[label] : 1;
  }

  public SurfaceSums surface(int label) {
    return surfaces[label];
  }

  /** The reconstructed area, or an estimate where that is less than any surface could have. */
  public double area(int label) {
    double area = surfaces[label].area(domain);
    if (amongSolids) {
      return area;
    }
    if (area < LEAST_PLAUSIBLE * totalFall(label) / Math.sqrt(domain.dimensions())) {
      area = roughArea(label);
    }
    double ball = isClear(label) ? ballArea(domain, volume(label)) : 0;
    return area < LEAST_PLAUSIBLE * ball ? ball : area;
  }

  private double totalFall(int label) {
    return falls[label] * domain.unitVolume() / domain.spacing();
  }

  /** The area from the falls of C alone, if normals of all directions are equally common. */
  public double roughArea(int label) {
    return totalFall(label) * (domain.dimensions() == 2 ? Math.PI / 4 : 2.0 / 3);
  }

  /** The area of the ball, or the perimeter of the disk, with a volume. */
  public static double ballArea(Domain domain, double volume) {
    return domain.isPlanar()
        ? Math.sqrt(4 * Math.PI * volume)
        : Math.cbrt(36 * Math.PI * volume * volume);
  }

  /** Whether a piece touches no side of the box. */
  private boolean isClear(int label) {
    return IntStream.range(0, domain.dimensions())
        .allMatch(axis -> lowest(label, axis) > 0 && highest(label, axis) < domain.cells(axis) - 1);
  }

  public int lowest(int label, int axis) {
    return bounds[6 * label + axis];
  }

  public int highest(int label, int axis) {
    return bounds[6 * label + 3 + axis];
  }
}
