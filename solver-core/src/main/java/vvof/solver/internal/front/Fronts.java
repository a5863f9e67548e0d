package vvof.solver.internal.front;

import java.util.Arrays;
import vvof.solver.internal.advection.FaceVelocities;
import vvof.solver.internal.advection.SplitAdvection;
import vvof.solver.internal.advection.Transport;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.speed.NormalMotion;
import vvof.solver.internal.support.Workers;

/**
 * Moves a surface that a speed drives harder than its curvature does. Sweeps with V n need one
 * smooth normal in each cell, so they stall where fronts meet, and cannot start a seed. Around such
 * places the normal motion is taken from the {@link Dilation} instead, which is monotone and so
 * gives the viscosity solution.
 */
public final class Fronts implements Transport {
  /** Curvature is capped at 2 / h, so a speed of twice that times the mobility always wins. */
  private static final double DOMINANT = 4;

  /**
   * The least seed in the user's own start, and the most that later noise of the sweeps amounts to.
   */
  private static final double LEAST_SEED = 1e-9;

  private static final double NOISE = 1e-4;

  /** The sweeps' dilatation leaves less than this in a cell that the surface has left. */
  private static final double RESIDUE = 0.02;

  /** The time at which the surface vanishes is found to this travel, in cells. */
  private static final double LAST_TRAVEL = 0.01;

  private static final int CELLS_PER_CHUNK = 16;
  private static final int BITS_PER_AXIS = 21;

  private final BandIndex cells;
  private final Band band;
  private final Workers workers;
  private final NormalMotion law;
  private final FaceVelocities faces;
  private final SplitAdvection sweeps;
  private final Dilation[] dilations;
  private final Roughness roughness;

  /** The packed indices of the cells around the rough ones, in rising order, and their changes. */
  private long[] zone = {};

  private int size;
  private double[] changes = {};

  /** For each cell of the zone, a band cell nearby. */
  private int[] lenders = {};

  private double step;
  private boolean firstStep;
  private final double[] flow = new double[6];
  private final Workers.Task dilate = this::dilate;

  public Fronts(
      BandIndex cells,
      Workers workers,
      NormalMotion law,
      FaceVelocities faces,
      SplitAdvection sweeps) {
    this.cells = cells;
    this.workers = workers;
    this.law = law;
    this.faces = faces;
    this.sweeps = sweeps;
    band = cells.band;
    roughness = new Roughness(cells);
    dilations = new Dilation[workers.count()];
    Arrays.setAll(dilations, worker -> new Dilation(cells));
    if (faces.isCarried()) {
      sweeps.listen(this::addFlow);
    }
  }

  /** Whether a speed, in cells per unit of time, outweighs any curvature that the grid can hold. */
  public static boolean dominates(double speed, double diffusivity) {
    return Math.abs(speed) > DOMINANT * diffusivity;
  }

  @Override
  public void assemble(Trial trial) {
    sweeps.assemble(trial);
    // The faces of a cell whose normals cancel carry nothing, yet its fronts move.
    double fastest = 0;
    double lifetime = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      boolean rough = isRough(cell);
      double speed = law.plainSpeed(cell);
      double left = speed > 0 ? 1 - band.fraction[cell] : band.fraction[cell];
      fastest = Math.max(fastest, rough ? Math.abs(speed) : 0);
      lifetime =
          Math.max(
              lifetime,
              rough
                  ? Math.max(0.5 * left, LAST_TRAVEL) / Math.abs(speed)
                  : Double.POSITIVE_INFINITY);
    }
    trial.noteRate(fastest);
    // The last of a surface goes in short steps, which time its end.
    trial.noteLimit(fastest > 0 ? lifetime : Double.POSITIVE_INFINITY);
  }

  private boolean isRough(int cell) {
    return dominates(law.plainSpeed(cell), law.grip())
        && roughness.isRough(cell, law.plainSpeed(cell));
  }

  @Override
  public void advect(double step, long number) {
    this.step = step;
    firstStep = number == 0;
    int oldEnd = band.end;
    listZone();
    workers.run(0, size, CELLS_PER_CHUNK, dilate);
    sweeps.advect(step, number);
    if (!faces.isCarried()) {
      gatherResidues(oldEnd);
    }
    for (int n = 0; n < size; n++) {
      if (changes[n] != 0) {
        cells.append(index(n, 0), index(n, 1), index(n, 2), lenders[n]);
      }
    }
    cells.linkAppended();
    for (int n = 0; n < size; n++) {
      int cell = entry(n);
      if (cell >= Band.FIRST) {
        cells.set(cell, Tiles.snap(band.initial[cell] + changes[n]));
      }
    }
  }

  private void listZone() {
    Addressing addressing = cells.tiles.addressing;
    int around = cells.blockSize();
    size = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      if (isRough(cell)) {
        zone = zone.length < size + around ? Arrays.copyOf(zone, 2 * (size + around)) : zone;
        for (int n = 0; n < around; n++) {
          long i = addressing.fold(0, band.index[3 * cell] + n % 3 - 1);
          long j = addressing.fold(1, band.index[3 * cell + 1] + n / 3 % 3 - 1);
          long k = addressing.fold(2, band.index[3 * cell + 2] + n / 9 - 1);
          zone[size++] = (k << BITS_PER_AXIS | j) << BITS_PER_AXIS | i;
        }
      }
    }
    Arrays.sort(zone, 0, size);
    int distinct = 0;
    for (int n = 0; n < size; n++) {
      if (n == 0 || zone[n] != zone[n - 1]) {
        zone[distinct++] = zone[n];
      }
    }
    size = distinct;
    if (changes.length < size) {
      changes = new double[2 * size];
      lenders = new int[2 * size];
    }
  }

  private int index(int n, int axis) {
    return (int) (zone[n] >> (BITS_PER_AXIS * axis)) & ((1 << BITS_PER_AXIS) - 1);
  }

  private int entry(int n) {
    return cells.entry(index(n, 0), index(n, 1), index(n, 2));
  }

  private void dilate(int worker, int from, int to) {
    for (int n = from; n < to; n++) {
      double travel = step * speed(n);
      // A seed that has grown for one step holds more than a cube of that side.
      double grown = Math.min(NOISE, Math.pow(Math.abs(travel), band.dimensions));
      changes[n] =
          travel == 0
              ? 0
              : dilations[worker].change(
                  index(n, 0),
                  index(n, 1),
                  index(n, 2),
                  travel,
                  firstStep ? LEAST_SEED : Math.max(LEAST_SEED, grown));
    }
  }

  /** That of a zone's cell, or the mean around it if it is pure. Sets its lender. */
  private double speed(int n) {
    lenders[n] = entry(n);
    if (lenders[n] >= Band.FIRST) {
      return law.plainSpeed(lenders[n]);
    }
    double sum = 0;
    int found = 0;
    for (int near = 0; near < cells.blockSize(); near++) {
      int other = cells.inBlock(index(n, 0), index(n, 1), index(n, 2), near);
      if (other >= Band.FIRST) {
        lenders[n] = other;
        sum += law.plainSpeed(other);
        found++;
      }
    }
    return sum / found;
  }

  /** Adds to the zone's changes what the flow alone carries in a sweep. */
  private void addFlow(int axis) {
    for (int n = 0; n < size; n++) {
      int cell = entry(n);
      if (cell >= Band.FIRST) {
        faces.carriedAlone(cell, flow);
        changes[n] += sweeps.change(cell, flow[2 * axis], flow[2 * axis + 1]);
      }
    }
  }

  /**
   * Gives what is left in a cell that its own plane has left to the next one. It would be a seed
   * when the speed turns.
   */
  private void gatherResidues(int oldEnd) {
    for (int cell = Band.FIRST; cell < oldEnd; cell++) {
      double travel = step * law.plainSpeed(cell);
      double pure = travel > 0 ? 1 : 0;
      double residue = band.fraction[cell] - pure;
      if (residue != 0
          && Math.abs(residue) < RESIDUE
          && dominates(law.plainSpeed(cell), law.grip())
          && hasLeft(cell, travel)) {
        int axis = band.dominantAxis(cell);
        int next =
            band.neighbor[
                6 * cell + 2 * axis + (travel * band.normal[3 * cell + axis] > 0 ? 1 : 0)];
        if (next >= Band.FIRST) {
          cells.set(next, band.fraction[next] + residue * band.metric(cell) / band.metric(next));
        }
        cells.set(cell, pure);
      }
    }
  }

  private boolean hasLeft(int cell, double travel) {
    double[] n = band.normal;
    double corner =
        0.5 * (Math.abs(n[3 * cell]) + Math.abs(n[3 * cell + 1]) + Math.abs(n[3 * cell + 2]));
    return Math.signum(travel) * (Planes.offset(band, cell, band.initial[cell]) + travel) >= corner;
  }
}
