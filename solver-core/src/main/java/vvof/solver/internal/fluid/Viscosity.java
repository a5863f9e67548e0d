package vvof.solver.internal.fluid;

/**
 * The viscosities of cells and edges. None is much more than its lightest face's mass times the
 * larger kinematic viscosity, so no face is stiff, whatever the densities.
 *
 * <ul>
 *   <li>A face has the harmonic mean of two fluids, by their shares. Under a free surface it has
 *       the body's viscosity times its share.
 *   <li>An edge has the harmonic mean of its four faces, which its shear passes in series.
 *   <li>A cell has the arithmetic mean. If one of its faces is much lighter than it is, the strain
 *       along that axis is taken from the others, by continuity.
 * </ul>
 */
final class Viscosity {
  static final byte NO_FACE = -1;

  /** A cell's viscosity is at most this many times what its lightest face that counts can bear. */
  private static final double MOST_CONTRAST = 3;

  /** Keeps the fluidity of an inviscid fluid finite. */
  private static final double LEAST = 1e-30;

  final float[] cell;

  /** The light face of each cell, or {@link #NO_FACE}. */
  final byte[] lightFace;

  /** For each pair of axes (a, a + 1): xy alone in 2D, and xy, yz and zx in 3D. */
  final float[][] edge;

  /** The larger kinematic viscosity, in cells² per unit of time. */
  final double largest;

  private final Space space;
  private final boolean[] slips;
  private final Lattice lattice;
  private final Mixture mixture;
  private final double body;
  private final double surroundings;
  private final double bodyFluidity;
  private final double surroundingsFluidity;
  private final Rows.Task findCells = this::findCells;
  private final Rows.Task findEdges = this::findEdges;

  /**
   * @param slips for each cell, whether a solid near it has a slip length; nothing without solids
   */
  Viscosity(Space space, Medium medium, Mixture mixture, boolean[] slips) {
    this.space = space;
    this.slips = slips;
    this.mixture = mixture;
    lattice = space.lattice;
    double unit = medium.heaviest() * Math.pow(space.domain.spacing(), 2);
    body = medium.body().viscosity() / unit;
    surroundings = medium.surroundings().viscosity() / unit;
    largest = Math.max(body / mixture.mass(1), surroundings / mixture.mass(0));
    bodyFluidity = 1 / Math.max(body, LEAST * largest);
    surroundingsFluidity = 1 / Math.max(surroundings, LEAST * largest);
    int size = largest > 0 ? lattice.size : 0;
    cell = new float[size];
    lightFace = new byte[size];
    edge = new float[2 * lattice.dimensions - 3][size];
  }

  /** The second axis of the edges whose first is given. */
  int partner(int axis) {
    return axis + 1 == lattice.dimensions ? 0 : axis + 1;
  }

  void update() {
    if (largest > 0) {
      lattice.rows.each(findCells);
      lattice.wrap(cell);
      lattice.closedRows.each(findEdges);
    }
  }

  private void findCells(int start, int j, int k) {
    int last = start + mixture.changed.lastCell(j, k);
    for (int n = start + mixture.changed.from(j, k); n <= last; n++) {
      float fraction = mixture.fraction[n];
      double mean = surroundings + (body - surroundings) * fraction;
      double lightest = Double.POSITIVE_INFINITY;
      double next = lightest;
      int face = 0;
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        double low = liquid(mixture.share[axis][n]);
        double high = liquid(mixture.share[axis][n + lattice.stride[axis]]);
        double mass = low < high ? low : high;
        if (mass < lightest) {
          next = lightest;
          lightest = mass;
          face = 2 * axis + (low < high ? 0 : 1);
        } else if (mass < next) {
          next = mass;
        }
      }
      boolean drops = 2 * lightest < liquid(fraction);
      lightFace[n] = drops ? (byte) face : NO_FACE;
      cell[n] = (float) (drops ? Math.min(mean, MOST_CONTRAST * largest * next) : mean);
      for (int axis = 0; slips.length > 0 && slips[n] && axis < lattice.dimensions; axis++) {
        cell[n] =
            space.aperture(axis, n) * space.aperture(axis, n + lattice.stride[axis]) > 0
                ? cell[n]
                : 0;
      }
    }
  }

  /** The mass that viscosity can pull on, without the floor that a free surface has. */
  private double liquid(float share) {
    return mixture.isFree ? share : mixture.mass(share);
  }

  private void findEdges(int start, int j, int k) {
    int end = start + mixture.changed.to(j, k);
    for (int a = 0; a < edge.length; a++) {
      int b = partner(a);
      float[] first = mixture.share[a];
      float[] second = mixture.share[b];
      for (int n = start + mixture.changed.from(j, k); n < end; n++) {
        if (slips.length > 0) {
          edge[a][n] = (float) amongSolids(a, b, n);
          continue;
        }
        float p = first[n];
        float q = first[n - lattice.stride[b]];
        float r = second[n];
        float s = second[n - lattice.stride[a]];
        float sum = p + q + r + s;
        edge[a][n] =
            (float)
                (sum == 0
                    ? surroundings
                    : sum == 4
                        ? body
                        : 4 / (fluidity(p) + fluidity(q) + fluidity(r) + fluidity(s)));
      }
    }
  }

  /** Only the open faces hold fluid. Where it slips, its stress does not reach the others. */
  private double amongSolids(int a, int b, int edge) {
    int open = 0;
    double sum = 0;
    for (int face = 0; face < 4; face++) {
      int axis = face < 2 ? a : b;
      int n = edge - face % 2 * lattice.stride[a + b - axis];
      if (space.aperture(axis, n) > 0) {
        open++;
        sum += fluidity(mixture.share[axis][n]);
      }
    }
    return open == 0 || (open < 4 && slips[edge]) ? 0 : open / sum;
  }

  /** The mean viscosity over the mass, at a share of the body. */
  double kinematic(float share) {
    return (surroundings + (body - surroundings) * share) / mixture.mass(share);
  }

  /** 1 / μ on a face. */
  double fluidity(float share) {
    return mixture.isFree
        ? bodyFluidity / share
        : share * bodyFluidity + (1 - share) * surroundingsFluidity;
  }
}
