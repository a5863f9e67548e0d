package vvof.solver.internal.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.meniscus.CarriedSurface;
import vvof.solver.internal.meniscus.Curvatures;
import vvof.solver.internal.meniscus.Footprint;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.meniscus.Mover;
import vvof.solver.internal.solid.CutCell;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/** One time step of a fluid among solids, or on walls whose angles vary. */
public final class FluidAmongSolids implements Mover {
  private static final double FASTEST_GROWTH = 1.25;

  private final Fragments all;
  private final Curvatures fits;
  private final StepSize.Bounds bounds;
  private final Tally tally;
  private final Workers workers;
  private final SurfaceCells surface = new SurfaceCells();
  private final NavierStokes flow;
  private final Intake intake;
  private final CutSweeps sweeps;
  private final Loads loads;
  private final Current current;
  private final CutCell[] cuts;
  private final Trial trial = new Trial();
  private final Workers.Task readCells = this::readCells;
  private double allowed = Double.POSITIVE_INFINITY;
  private boolean known;

  public FluidAmongSolids(
      CarriedSurface carried, Medium medium, Tally tally, Workers workers, StepSize.Bounds bounds) {
    this.bounds = bounds;
    this.tally = tally;
    this.workers = workers;
    all = carried.all;
    fits = carried.fits;
    SolidField solids = all.substrate.solids;
    Space space = new Space(all.domain, solids, workers);
    Friction friction = new Friction(space, solids, medium);
    flow = new NavierStokes(space, medium, all.tiles, surface, friction);
    intake = new Intake(space, medium, all.tiles);
    sweeps = new CutSweeps(flow, carried, intake);
    loads = new Loads(flow, solids, friction);
    current = new Current(flow, all.tiles, this::read);
    cuts = new CutCell[workers.count()];
    Arrays.setAll(cuts, worker -> new CutCell(solids));
  }

  /** Sets the fluid going, unless a stored state is to follow. */
  public void start() {
    read();
    flow.start();
    loads.update();
  }

  public Current current() {
    return current;
  }

  /** On each solid: the pressure, the viscous stress, and the pull of the contact lines. */
  public List<Vector3> forces() {
    fits.update();
    Footprint lines = new Footprint(all, fits, flow.medium.surfaceTension(), (cell, x, y, z) -> 0);
    List<Vector3> stresses = loads.forces(current);
    return IntStream.range(0, stresses.size())
        .mapToObj(n -> stresses.get(n).plus(lines.force(n)))
        .toList();
  }

  @Override
  public double farthest() {
    return StepSize.COURANT_LIMIT;
  }

  @Override
  public double[] speeds(double time) {
    read();
    double[] speeds = new double[all.size];
    Lattice lattice = flow.space.lattice;
    for (int n = 0; n < all.size; n++) {
      int cell = lattice.index(all.index[3 * n], all.index[3 * n + 1], all.index[3 * n + 2]);
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        double sum = flow.now(axis, cell) + flow.now(axis, cell + lattice.stride[axis]);
        speeds[n] += 0.5 * sum * fits.normal[3 * n + axis];
      }
    }
    return speeds;
  }

  private void read() {
    fits.update();
    if (!known) {
      surface.resize(all.size);
      workers.run(0, all.size, Band.SMALL_CHUNK, readCells);
      known = true;
    }
  }

  private void readCells(int worker, int from, int to) {
    CutCell cut = cuts[worker];
    for (int n = from; n < to; n++) {
      int i = all.index[3 * n];
      cut.load(i, all.index[3 * n + 1], all.index[3 * n + 2]);
      cut.orient(fits.normal, 3 * n);
      double volume = all.tiles.get(i, all.index[3 * n + 1], all.index[3 * n + 2]);
      double fraction = Math.min(1, volume / cut.open());
      surface.fraction[n] = fraction;
      surface.curvature[n] = fits.driving[n];
      for (int axis = 0; axis < 3; axis++) {
        surface.index[3 * n + axis] = all.index[3 * n + axis];
        surface.normal[3 * n + axis] = fits.normal[3 * n + axis];
        surface.point[3 * n + axis] = fits.position(n, axis);
      }
      surface.touches[n] =
          all.substrate.distance(all.position(n, 0), all.position(n, 1), all.position(n, 2))
              < Friction.REACH;
      double offset = cut.offset(volume);
      for (int face = 0; face < 2 * all.domain.dimensions(); face++) {
        surface.half[6 * n + face] = fraction == 1 ? 1 : cut.slabShare(offset, face, 0.5);
      }
    }
  }

  @Override
  public double step(Clock clock) {
    read();
    allowed = Math.min(allowed, Math.min(bounds.maxTimeStep(), bounds.factor() * clock.interval()));
    boolean good = false;
    while (!good) {
      if (clock.hasCollapsed(allowed)) {
        throw new StepFailure(
            clock.time(),
            "the time step has collapsed, because the fluid's speed grows without bound");
      }
      double step = clock.evenStep(allowed);
      trial.begin(clock.time(), step, clock.steps());
      good = flow.tryStep(trial) && step * trial.rate() <= StepSize.COURANT_LIMIT;
      allowed = Math.min(good ? FASTEST_GROWTH * allowed : step, bounds.factor() * trial.limit());
    }
    tally.cellSteps += all.size;
    tally.fittedCurvatures += all.size;
    tally.removedVolume += sweeps.advect(flow.next, trial.step(), clock.steps());
    flow.commit(trial.step());
    loads.update();
    known = false;
    return trial.step();
  }

  @Override
  public void save(State state) {
    flow.save(state);
    intake.save(state);
    loads.save(state);
    state.put("fluid.allowed", allowed);
  }

  @Override
  public void restore(State state) {
    flow.restore(state);
    intake.restore(state);
    loads.restore(state);
    allowed = state.number("fluid.allowed");
    known = false;
  }

  @Override
  public void reportDoubts(Listener listener) {
    flow.reportDoubts(listener);
  }
}
