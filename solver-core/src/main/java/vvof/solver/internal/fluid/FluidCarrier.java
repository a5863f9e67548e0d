package vvof.solver.internal.fluid;

import java.util.Arrays;
import vvof.solver.internal.advection.Carrier;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.step.Tidying;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Workers;

/** Carries the body through the bare box with a fluid that obeys the Navier–Stokes equations. */
public final class FluidCarrier implements Carrier {
  private final BandIndex cells;
  private final Band band;
  private final LiveSurface live;
  private final Workers workers;
  private final SurfaceCells surface = new SurfaceCells();
  private final NavierStokes flow;
  private final Lattice lattice;
  private final Intake intake;
  private final Films films;
  private final Current current;
  private boolean known;
  private final Workers.Task readCells = this::readCells;
  private final Workers.Task sample = this::sample;

  public FluidCarrier(BandIndex cells, LiveSurface live, Workers workers, Medium medium) {
    this.cells = cells;
    this.live = live;
    this.workers = workers;
    band = cells.band;
    Space space = new Space(band.domain, null, workers);
    lattice = space.lattice;
    flow = new NavierStokes(space, medium, cells.tiles, surface, null);
    intake = new Intake(space, medium, cells.tiles);
    films = new Films(cells);
    current = new Current(flow, cells.tiles, this::read);
  }

  /** Sets the fluid going, unless a stored state is to follow. */
  public void start() {
    read();
    flow.start();
  }

  public Current current() {
    return current;
  }

  private void read() {
    if (!known) {
      live.curved();
      surface.resize(band.size());
      workers.run(Band.FIRST, band.end, Band.CHUNK, readCells);
      known = true;
    }
  }

  private void readCells(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int n = cell - Band.FIRST;
      double fraction = band.fraction[cell];
      double offset = fraction < 1 ? Planes.offset(band, cell, fraction) : 0;
      surface.fraction[n] = fraction;
      surface.touches[n] = false;
      surface.curvature[n] = band.curvature[cell];
      for (int axis = 0; axis < 3; axis++) {
        surface.index[3 * n + axis] = band.index[3 * cell + axis];
        surface.normal[3 * n + axis] = band.normal[3 * cell + axis];
        surface.point[3 * n + axis] = band.position(cell, axis);
      }
      for (int face = 0; face < 2 * band.dimensions; face++) {
        surface.touches[n] |= band.neighbor[6 * cell + face] == Band.SOLID;
        surface.half[6 * n + face] =
            fraction < 1 ? Planes.slabFraction(band, cell, offset, face, 0.5) : 1;
      }
    }
  }

  @Override
  public void propose(Trial trial) {
    read();
    if (flow.tryStep(trial)) {
      workers.run(Band.FIRST, band.end, Band.CHUNK, sample);
    } else {
      Arrays.fill(band.courant, 0);
    }
  }

  @Override
  public void sample(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int n = indexOf(cell);
      for (int axis = 0; axis < band.dimensions; axis++) {
        band.courant[6 * cell + 2 * axis] = flow.next[axis][n];
        band.courant[6 * cell + 2 * axis + 1] = flow.next[axis][n + lattice.stride[axis]];
      }
    }
  }

  private int indexOf(int cell) {
    return lattice.index(band.index[3 * cell], band.index[3 * cell + 1], band.index[3 * cell + 2]);
  }

  @Override
  public void admit() {
    intake.forEachUnlike(flow.next, this::admit);
  }

  private void admit(int i, int j, int k, int side) {
    int entry = cells.entry(i, j, k);
    if (entry < Band.FIRST) {
      cells.append(i, j, k, Band.EMPTY);
      cells.linkAppended();
      int cell = band.end - 1;
      Arrays.fill(band.normal, 3 * cell, 3 * cell + 3, 0);
      band.normal[3 * cell + Face.axis(side)] = (entry == Band.FULL ? 1 : -1) * Face.sign(side);
    }
  }

  /** In a sweep, makes what enters through the box's sides what they bring. */
  public void pour(int axis) {
    films.reserve();
    for (int side = 2 * axis; side < 2 * axis + 2; side++) {
      for (int cell = Band.FIRST; intake.isPassable(side) && cell < band.end; cell++) {
        int across = band.neighbor[6 * cell + side];
        double inflow = -Face.sign(side) * band.courant[6 * cell + side];
        if ((across == Band.WALL || across == Band.SOLID) && inflow > 0) {
          double assumed = across == Band.SOLID ? band.wet[2 * cell + side % 2] : 0;
          double more = intake.share(side, indexOf(cell)) - assumed;
          cells.set(cell, band.fraction[cell] + band.faceRatio(cell, side) * inflow * more);
        }
      }
    }
  }

  /** What the step's tidying is to remove. */
  public Tidying.Cure cure() {
    return films;
  }

  @Override
  public void correct() {
    films.repay();
  }

  @Override
  public void commit(double step) {
    flow.commit(step);
    known = false;
  }

  @Override
  public void addSpeeds(double time) {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int axis = Face.axis(face);
        band.courant[6 * cell + face] =
            flow.now(axis, indexOf(cell) + face % 2 * lattice.stride[axis]);
      }
    }
    band.addNormalPartOfVelocities();
  }

  @Override
  public void save(State state) {
    flow.save(state);
    intake.save(state);
  }

  @Override
  public void restore(State state) {
    flow.restore(state);
    intake.restore(state);
    known = false;
  }

  @Override
  public void reportDoubts(Listener listener) {
    flow.reportDoubts(listener);
  }
}
