package vvof.solver.internal.diffusion;

import java.util.Arrays;
import java.util.stream.IntStream;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.support.Workers;

/**
 * The surface Laplacian K as an exchange between all sites less than 3 cells apart:
 *
 * <pre>(K u)ᵢ = Σⱼ aⱼ ηᵢⱼ (uⱼ - uᵢ) × 2 / (mᵢ + mⱼ),   mᵢ = Σⱼ aⱼ ηᵢⱼ r² / (2 D)</pre>
 *
 * on a surface of D dimensions, with the areas a. The kernel η falls smoothly to zero with the
 * distance r and with the angle between the normals. What one site gains the other loses, so Σ a K
 * u = 0 on each sheet. Mirrors give images; solids give nothing, and so take no flux. About an
 * axis, each pair's share is weighed by its mean radius.
 *
 * <p>Slanted columns sample a surface unevenly, so that K would conduct up to 4% better one way
 * than another, on any grid. Pairs along the way of the larger second moment therefore weigh less.
 */
public final class Exchange {
  private static final int REACH = Vicinity.REACH;
  private static final int[] SPANS =
      IntStream.rangeClosed(0, 2 * REACH * REACH).map(Exchange::span).toArray();

  /** The kernel is 0 for normals whose product is below the first, and whole above the second. */
  private static final double OPPOSED = -0.3;

  private static final double ALIGNED = 0.5;

  /** Bounds the weights of sites with few neighbours; a whole sheet has 5.3, a line 2.1. */
  private static final double LEAST_MOMENT = 0.5;

  /** K is Δ + Δ² / 4 on long waves, and the heights and the sweeps blur them as much again. */
  private static final double SHARPENING = 0.5;

  /** The most that a weight is changed to make up for a lopsided neighbourhood. */
  private static final double LARGEST_EVENING = 0.25;

  /** Keeps the weights finite on the axis, in cells. */
  private static final double LEAST_RADIUS = 0.25;

  private final Sites sites;
  private final Domain domain;
  private final Workers workers;
  private final Vicinity[] vicinities;
  private final SparseRows rows = new SparseRows();

  /** Σ a η r rᵀ of each site: xx, yy, zz, xy, yz and zx. */
  private double[] moments = {};

  private double[] traces = {};

  /** For each axis and index: 1 in the box, -1 past a mirror, and 0 past a solid wall. */
  private final int[][] sides = new int[3][];

  private final Workers.Task gather = this::gather;
  private final Workers.Task normalize = this::normalize;
  private final SparseRows.Reweighing byMoments = this::byMoments;

  public Exchange(Sites sites, Workers workers) {
    this.sites = sites;
    this.workers = workers;
    vicinities = new Vicinity[workers.count()];
    Arrays.setAll(vicinities, worker -> new Vicinity(sites));
    domain = sites.addressing.domain;
    for (int axis = 0; axis < 3; axis++) {
      sides[axis] = new int[domain.cells(axis) + 2 * Addressing.HALO];
      for (int n = 0; n < sides[axis].length; n++) {
        int index = n - Addressing.HALO;
        boolean solid = domain.wall(2 * axis + (index < 0 ? 0 : 1)).isSolid();
        int turns = Math.floorDiv(index, domain.cells(axis));
        sides[axis][n] =
            !sites.addressing.isPastWall(axis, index) ? 1 : solid ? 0 : turns % 2 == 0 ? 1 : -1;
      }
    }
  }

  /** Builds the rows for the present sites. */
  public void build() {
    rows.reserve(sites.first, sites.end);
    moments = moments.length < 6 * sites.end ? new double[8 * sites.end] : moments;
    traces = sites.fit(traces);
    sites.forEach(workers, gather);
    sites.forEach(workers, normalize);
  }

  /** The value at a site, less the blur that {@link #apply} will add to its Laplacian. */
  public double sharpened(double[] values, int site) {
    return values[site] - SHARPENING * rows.apply(values, site);
  }

  public double apply(double[] values, int site) {
    return rows.apply(values, site);
  }

  private void gather(int worker, int from, int to) {
    Vicinity near = vicinities[worker];
    near.forget();
    for (int site = from; site < to; site++) {
      int count = near.list(site, SPANS);
      link(site, near, count, rows.open(site, count));
      split(site);
    }
  }

  /** As bits, the cells of a row, so far off, whose centres are within REACH + 1. */
  private static int span(int squared) {
    int bits = 0;
    for (int x = -REACH; x <= REACH; x++) {
      bits |= x * x + squared <= (REACH + 1) * (REACH + 1) ? 1 << (x + REACH) : 0;
    }
    return bits;
  }

  /** Links a site to those nearby, or to their images, and sums its moments. */
  private void link(int site, Vicinity near, int count, SparseRows.Chunk row) {
    double[] point = sites.point;
    double[] normal = sites.normal;
    int i = sites.index[3 * site] + Addressing.HALO;
    int j = sites.index[3 * site + 1] + Addressing.HALO;
    int k = sites.index[3 * site + 2] + Addressing.HALO;
    int[] sidesX = sides[0];
    int[] sidesY = sides[1];
    int[] sidesZ = sides[2];
    boolean round = domain.isAxisymmetric();
    double xx = 0;
    double yy = 0;
    double zz = 0;
    double xy = 0;
    double yz = 0;
    double zx = 0;
    for (int n = 0; n < 4 * count; n += 4) {
      int other = near.found[n];
      double flipX = sidesX[i + near.found[n + 1]];
      double flipY = sidesY[j + near.found[n + 2]];
      double flipZ = sidesZ[k + near.found[n + 3]];
      double dx = near.found[n + 1] + flipX * point[3 * other] - point[3 * site];
      double dy = near.found[n + 2] + flipY * point[3 * other + 1] - point[3 * site + 1];
      double dz = near.found[n + 3] + flipZ * point[3 * other + 2] - point[3 * site + 2];
      double bump = 1 - (dx * dx + dy * dy + dz * dz) * (1.0 / (REACH * REACH));
      if (bump <= 0 || flipX * flipY * flipZ == 0 || sites.sheet[other] != sites.sheet[site]) {
        continue;
      }
      double facing =
          flipX * normal[3 * site] * normal[3 * other]
              + flipY * normal[3 * site + 1] * normal[3 * other + 1]
              + flipZ * normal[3 * site + 2] * normal[3 * other + 2];
      if (facing <= OPPOSED) {
        continue;
      }
      double weight = sites.area[other] * bump * bump;
      weight *= facing < ALIGNED ? (facing - OPPOSED) / (ALIGNED - OPPOSED) : 1;
      weight = round ? weight / radius(other) : weight;
      if (other != site) {
        double share = round ? Math.abs(position(site) + 0.5 * dx) / radius(site) : 1;
        row.add(other, share * weight, dx, dy, dz);
      }
      xx += weight * dx * dx;
      yy += weight * dy * dy;
      zz += weight * dz * dz;
      xy += weight * dx * dy;
      yz += weight * dy * dz;
      zx += weight * dz * dx;
    }
    rows.close(site);
    moments[6 * site] = xx;
    moments[6 * site + 1] = yy;
    moments[6 * site + 2] = zz;
    moments[6 * site + 3] = xy;
    moments[6 * site + 4] = yz;
    moments[6 * site + 5] = zx;
  }

  private double position(int site) {
    return domain.metric(sites.index[3 * site] + 0.5 + sites.point[3 * site]);
  }

  private double radius(int site) {
    return Math.max(LEAST_RADIUS, position(site));
  }

  private void normalize(int worker, int from, int to) {
    for (int site = from; site < to; site++) {
      rows.reweigh(site, byMoments);
    }
  }

  private double byMoments(int site, int other, float[] vectors, int at) {
    double x = vectors[at];
    double y = vectors[at + 1];
    double z = vectors[at + 2];
    double trace = traces[site] + traces[other];
    int sides = 2 * (domain.dimensions() - 1);
    double factor = 2 * sides / Math.max(trace, 2 * sides * LEAST_MOMENT);
    double squared = x * x + y * y + z * z;
    if (domain.dimensions() == 2 || squared * trace == 0) {
      return factor;
    }
    double share = (along(site, x, y, z) + along(other, x, y, z)) / (squared * trace);
    return factor * (1 + Math.max(-LARGEST_EVENING, Math.min(-4 * share, LARGEST_EVENING)));
  }

  /** Notes the trace of a site's moments, and keeps of them what is lopsided along the surface. */
  private void split(int site) {
    double[] m = moments;
    int n = 6 * site;
    traces[site] = m[n] + m[n + 1] + m[n + 2];
    double x = sites.normal[3 * site];
    double y = sites.normal[3 * site + 1];
    double z = sites.normal[3 * site + 2];
    double across = along(site, x, y, z);
    double even = 0.5 * (traces[site] - across);
    m[n] -= even + (across - even) * x * x;
    m[n + 1] -= even + (across - even) * y * y;
    m[n + 2] -= even + (across - even) * z * z;
    m[n + 3] -= (across - even) * x * y;
    m[n + 4] -= (across - even) * y * z;
    m[n + 5] -= (across - even) * z * x;
  }

  private double along(int site, double x, double y, double z) {
    double[] m = moments;
    int n = 6 * site;
    return x * (m[n] * x + 2 * m[n + 3] * y)
        + y * (m[n + 1] * y + 2 * m[n + 4] * z)
        + z * (m[n + 2] * z + 2 * m[n + 5] * x);
  }
}
