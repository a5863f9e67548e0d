package vvof.solver.internal.fluid;

import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;

/** Reads a fluid between two steps, in the user's units, and changes nothing in it. */
public final class Current {
  /** The sums over the box. The mean velocity is the body's. */
  public record Totals(double kineticEnergy, double maxSpeed, Vector3 meanVelocity) {}

  /** The sums of a row: twice the energy, the body's volume, and its momentum along each axis. */
  private static final int SUMS = 5;

  private final NavierStokes flow;
  private final Tiles tiles;
  private final Runnable readSurface;
  private final Space space;
  private final Lattice lattice;
  private final Mixture mixture;
  private final double light;
  private final double excess;

  Current(NavierStokes flow, Tiles tiles, Runnable readSurface) {
    this.flow = flow;
    this.tiles = tiles;
    this.readSurface = readSurface;
    space = flow.space;
    lattice = space.lattice;
    mixture = flow.mixture;
    light = flow.medium.surroundings().density();
    excess = flow.medium.body().density() - light;
  }

  /** The least memory that a fluid needs in a box, with a checkpoint's copy. */
  public static double bytes(Domain domain, Medium medium, boolean hasSolids) {
    int dimensions = domain.dimensions();
    double perCell = 52 + 38 * dimensions + (hasSolids ? 8 * dimensions : 0);
    TimeScales scales = new TimeScales(domain, medium, hasSolids);
    perCell += (scales.isImplicit ? 40 : scales.lags ? 8 : 0) * dimensions;
    return perCell * Lattice.sizeFor(domain);
  }

  /** Each half of a cell moves with the face beside it. */
  public Totals totals() {
    readSurface.run();
    int alongY = lattice.cells[1];
    double[] sums = new double[SUMS * alongY * lattice.cells[2]];
    double fastest =
        lattice.rows.max((start, j, k) -> addRow(start, j, k, sums, SUMS * (j + alongY * k)));
    for (int n = SUMS; n < sums.length; n++) {
      sums[n % SUMS] += sums[n];
    }
    addHalves(sums);
    double h = space.domain.spacing();
    double scale = sums[1] > 0 ? h / sums[1] : 0;
    return new Totals(
        0.5 * sums[0] * h * h * space.domain.unitVolume(),
        h * Math.sqrt(fastest),
        new Vector3(
            space.domain.isAxisymmetric() ? 0 : scale * sums[2], scale * sums[3], scale * sums[4]));
  }

  /** Takes the body to fill both halves alike, and returns the largest squared speed. */
  private double addRow(int start, int j, int k, double[] sums, int at) {
    boolean flat = lattice.dimensions == 2;
    double fastest = 0;
    double energy = 0;
    double right = flow.now(0, start);
    for (int i = 0, n = start; i < lattice.cells[0]; i++, n++) {
      double left = right;
      right = flow.now(0, n + 1);
      double wet = tiles.get(i, j, k);
      double mass = light * space.open(i, j, k) + excess * wet;
      if (mass == 0) {
        continue;
      }
      double below = flow.now(1, n);
      double above = flow.now(1, n + lattice.stride[1]);
      double behind = flat ? 0 : flow.now(2, n);
      double ahead = flat ? 0 : flow.now(2, n + lattice.stride[2]);
      double half = 0.5 * space.metric[1][i];
      double u = left + right;
      double v = below + above;
      double w = behind + ahead;
      double speed = u * u + v * v + w * w;
      energy += half * mass * (speed - 2 * (left * right + below * above + behind * ahead));
      fastest = speed > fastest ? speed : fastest;
      if (wet > 0) {
        sums[at + 1] += 2 * half * wet;
        sums[at + 2] += half * wet * u;
        sums[at + 3] += half * wet * v;
        sums[at + 4] += half * wet * w;
      }
    }
    sums[at] = energy;
    return 0.25 * fastest;
  }

  private void addHalves(double[] sums) {
    SurfaceCells surface = flow.surface;
    for (int cell = 0; cell < surface.size; cell++) {
      int i = surface.index[3 * cell];
      int j = surface.index[3 * cell + 1];
      int k = surface.index[3 * cell + 2];
      double volume = 0.5 * space.metric[1][i] * space.open(i, j, k);
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        double low = flow.now(axis, lattice.index(i, j, k));
        double high = flow.now(axis, lattice.index(i, j, k) + lattice.stride[axis]);
        double tilt = surface.half[6 * cell + 2 * axis + 1] - surface.half[6 * cell + 2 * axis];
        sums[0] += 0.5 * volume * excess * tilt * (high * high - low * low);
        sums[2 + axis] += 0.5 * volume * tilt * (high - low);
      }
    }
  }

  /** A component at a cell's centre; 0 where there is no fluid. */
  public double velocity(int i, int j, int k, int axis) {
    boolean empty = space.open(i, j, k) == 0 || (mixture.isFree && tiles.get(i, j, k) == 0);
    return empty ? 0 : between(lattice.index(i, j, k), axis, 0.5);
  }

  private double between(int cell, int axis, double part) {
    if (axis >= lattice.dimensions) {
      return 0;
    }
    double low = flow.now(axis, cell);
    return space.domain.spacing()
        * (low + part * (flow.now(axis, cell + lattice.stride[axis]) - low));
  }

  /** At a point in the box, linear between the faces of its cell. */
  public Vector3 velocity(Vector3 point) {
    double[] at = {point.x(), point.y(), point.z()};
    int[] cell = new int[3];
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      at[axis] = (at[axis] - space.domain.origin(axis)) / space.domain.spacing();
      cell[axis] = Math.max(0, Math.min((int) at[axis], lattice.cells[axis] - 1));
    }
    int n = lattice.index(cell[0], cell[1], cell[2]);
    return new Vector3(
        between(n, 0, at[0] - cell[0]),
        between(n, 1, at[1] - cell[1]),
        between(n, 2, at[2] - cell[2]));
  }

  /**
   * At a cell's centre; 0 where there is no fluid.
   *
   * @param level that of {@link #pressureLevel}
   */
  public double pressure(int i, int j, int k, double level) {
    int n = lattice.index(i, j, k);
    if (space.open(i, j, k) == 0 || mixture.isVoid(n)) {
      return 0;
    }

    return (flow.projection.pressure[n] - level) * flow.force.pressureUnit
        + weight(n) * flow.force.fallTo(i + 0.5, j + 0.5, k + 0.5);
  }

  /** A cell's pressure for a unit of {@link SurfaceForce#fallTo}. */
  double weight(int cell) {
    double h = space.domain.spacing();
    return (light + excess * mixture.fraction[cell]) * h * h;
  }

  /**
   * In a closed box only differences of pressure count. Its level is then the mean over the
   * surroundings, or over the body if there are none.
   */
  public double pressureLevel() {
    if (!flow.projection.floats()) {
      return 0;
    }
    float outside = lattice.rows.sum((start, j, k) -> sum(start, j, k, 0, false)) > 0 ? 0 : 1;
    double count = lattice.rows.sum((start, j, k) -> sum(start, j, k, outside, false));
    return lattice.rows.sum((start, j, k) -> sum(start, j, k, outside, true)) / Math.max(1, count);
  }

  private double sum(int start, int j, int k, float fraction, boolean ofPressure) {
    double sum = 0;
    for (int i = 0; i < lattice.cells[0]; i++) {
      if (mixture.fraction[start + i] == fraction && space.open(i, j, k) > 0) {
        sum += ofPressure ? flow.projection.pressure[start + i] : 1;
      }
    }
    return sum;
  }

  public long pressureIterations() {
    return flow.projection.iterations;
  }
}
