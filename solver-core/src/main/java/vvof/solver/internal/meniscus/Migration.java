package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.crystal.Directed;
import vvof.solver.internal.diffusion.Exchange;
import vvof.solver.internal.diffusion.ImplicitStep;
import vvof.solver.internal.diffusion.Sites;
import vvof.solver.internal.diffusion.Specks;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.support.DisjointSets;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/**
 * Steps the fragments of a {@link MeniscusStepper} by V = B Δμ - M(n) (μ - λ) + speed, with the
 * {@link ImplicitStep} of surface diffusion. μ is the {@link Gauge}'s driving curvature. Solids
 * hold no fragments, so they take no flux.
 */
public final class Migration implements Mover {
  /** The farthest step and the error that are aimed at, in cells. */
  private static final double STRIDE = 0.2;

  private static final double TOLERANCE = 0.005;

  /** No step is shortened below this, in h² / M or h⁴ / B, for its error. */
  private static final double EXPLICIT = 0.1;

  private static final double FASTEST_GROWTH = 1.5;
  private static final int MOST_TRIALS = 12;

  /** The samples that a step may span without a given speed. */
  private static final double SPAN = 2;

  /** The curvature of a circle with a radius of 2 cells. */
  private static final double TIGHT = 0.5;

  private static final double DRAG_DECAY = 0.7;

  private final MeniscusStepper host;
  private final Fragments all;
  private final Curvatures curvatures;
  private final Law law;
  private final Directed variation;
  private final StepSize.Bounds bounds;
  private final Workers workers;
  private final Sites sites;
  private final Specks specks;
  private final Exchange exchange;
  private final FragmentResponse response;
  private final ImplicitStep implicit;
  private final Shifting shifting;
  private final Regions regions;
  private final DisjointSets sheets = new DisjointSets();
  private final Drag drag;
  private final GivenSpeeds givenSpeeds;

  /** B and the typical M, in cells. */
  private final double diffusion;

  private final double mobility;

  private int[] piece = {};
  private int held;
  private double[] mobilities = {};
  private double[] sharpened = {};

  /** Speeds, which the end of a step turns into displacements. */
  private double[] speeds = {};

  private double[] growth = {};

  /** For each piece: Σ area × speed, and Σ area × {@link #yielding}. */
  private double[] sums = {};

  private double[] noGains = {};
  private double time;
  private double step;
  private double allowed;
  private double farthest;
  private final Workers.Task evaluate = this::evaluate;
  private final Workers.Task diffuse = this::diffuse;

  /**
   * @param variation the mobility for a normal, over the law's
   */
  public Migration(
      MeniscusStepper host,
      Law law,
      double diffusion,
      Directed variation,
      Workers workers,
      StepSize.Bounds bounds) {
    this.host = host;
    this.law = law;
    this.variation = variation;
    this.workers = workers;
    this.bounds = bounds;
    all = host.all;
    curvatures = host.curvatures;
    this.diffusion = diffusion / Math.pow(all.domain.spacing(), 4);
    mobility = law.mobility() / Math.pow(all.domain.spacing(), 2);
    sites = new Sites(all.at, 0, all::entry);
    specks = new Specks(sites);
    exchange = new Exchange(sites, workers);
    response = new FragmentResponse(all, curvatures, workers);
    ImplicitStep.Rates rates = new ImplicitStep.Rates(this.diffusion, mobility, n -> mobilities[n]);
    implicit = new ImplicitStep(sites, exchange, response, workers, rates);
    shifting = new Shifting(all, curvatures, workers, this::travel);
    regions = new Regions(all.tiles);
    drag = new Drag(all, DRAG_DECAY);
    givenSpeeds = new GivenSpeeds(all.domain, law, workers);
    allowed = explicit();
  }

  private double explicit() {
    return EXPLICIT / (mobility + diffusion);
  }

  @Override
  public double farthest() {
    return farthest;
  }

  /** The mean of the energy γ over the surface. */
  public double meanEnergy() {
    double[] areas = Areas.of(all, curvatures);
    double[] n = curvatures.normal;
    double sum = 0;
    for (int m = 0; m < all.size; m++) {
      sum +=
          areas[m]
              * (all.energy == null ? 1 : all.energy.energy(n[3 * m], n[3 * m + 1], n[3 * m + 2]));
    }
    return sum == 0 ? 0 : sum / Arrays.stream(areas).sum();
  }

  @Override
  public double step(Clock clock) {
    prepare();
    response.update();
    double span = law.isPushed() ? 1 : SPAN;
    allowed = Math.min(allowed, Math.min(bounds.maxTimeStep(), span * clock.interval()));
    int trials = 0;
    while (!tryStep(clock)) {
      if (++trials == MOST_TRIALS) {
        throw new StepFailure(
            clock.time(),
            "the time step has collapsed, because a speed grows without bound; look for a singularity in it");
      }
    }
    farthest = 0;
    for (int n = 0; n < all.size; n++) {
      speeds[n] = Vectors.clamp(step * speeds[n], -Shifting.FARTHEST, Shifting.FARTHEST);
      farthest = Math.max(farthest, Math.abs(speeds[n]));
    }
    shifting.prepare(speeds);
    remember();
    specks.commit();
    host.tally.cellSteps += all.size;
    host.tally.fittedCurvatures += all.size;
    shifting.commit(piece, held, noGains);
    host.tally.removedVolume += shifting.lost;
    return step;
  }

  /** Finds the mean speeds of the longest step allowed, and says whether they can be taken. */
  private boolean tryStep(Clock clock) {
    step = clock.evenStep(allowed);
    findSpeeds(clock.time() + 0.5 * step);
    double error = implicit.average(speeds, growth, step) / (bounds.factor() * TOLERANCE);
    if (Double.isNaN(error)) {
      allowed = 0.25 * step;
      return false;
    }
    double part = 0;
    for (int n = 0; n < all.size; n++) {
      part =
          Math.max(
              part, curvatures.trust(n) * step * Math.abs(speeds[n]) / (bounds.factor() * STRIDE));
    }
    boolean good = part < 1.5 && (error < 4 || step <= explicit());
    double accurate = Math.max(explicit(), step / Math.sqrt(error));
    allowed =
        Math.min(good ? FASTEST_GROWTH * allowed : 0.5 * step, Math.min(accurate, step / part));
    return good;
  }

  private void prepare() {
    curvatures.update();
    sites.end = all.size;
    sites.index = all.index;
    sites.normal = curvatures.normal;
    sites.point = all.fit(sites.point, 3);
    sites.area = all.fit(sites.area, 1);
    sites.sheet = all.fit(sites.sheet, 1);
    piece = all.fit(piece, 1);
    mobilities = all.fit(mobilities, 1);
    sharpened = all.fit(sharpened, 1);
    speeds = all.fit(speeds, 1);
    growth = all.fit(growth, 1);
    sheets.reset(all.size);
    for (int n = 0; n < all.size; n++) {
      sites.area[n] = (all.area[n] + Neighbors.LEAST_AREA) * response.radius(n);
      for (int m = 3 * n; m < 3 * n + 3; m++) {
        sites.point[m] = all.centroid[m] + curvatures.foot[m];
      }
      for (int link = 0; link < curvatures.linkCount[n]; link++) {
        sheets.union(n, curvatures.links[Curvatures.LINKS * n + link]);
      }
    }
    int sheetCount = sheets.number();
    label(sheetCount);
    specks.isolate(
        sheetCount, n -> curvatures.doubt[n] > 0.5 || Math.abs(curvatures.curvature[n]) > TIGHT);
    exchange.build();
  }

  /** By itself, diffusion keeps the volume within each sheet. */
  private void label(int sheetCount) {
    boolean alone = mobility == 0 && !law.isPushed();
    boolean each = !alone && law.volumes() == Law.Volumes.EACH;
    held = alone ? sheetCount : each ? regions.find() : law.volumes() == Law.Volumes.TOTAL ? 1 : 0;
    for (int n = 0; n < all.size; n++) {
      sites.sheet[n] = sheets.numberOf(n);
      piece[n] = alone ? sites.sheet[n] : each ? regions.label(all.key[n]) : 0;
    }
    noGains = noGains.length < held ? new double[2 * held] : noGains;
    sums = sums.length < 2 * held + 2 ? new double[4 * held + 2] : sums;
  }

  @Override
  public double[] speeds(double now) {
    prepare();
    findSpeeds(now);
    return Arrays.copyOf(speeds, all.size);
  }

  private void findSpeeds(double now) {
    time = now;
    workers.run(0, all.size, Fragments.CHUNK, evaluate);
    Arrays.fill(sums, 0);
    for (int n = 0; held > 0 && n < all.size; n++) {
      sums[2 * piece[n]] += sites.area[n] * speeds[n];
      sums[2 * piece[n] + 1] += sites.area[n] * yielding(n);
    }
    workers.run(0, all.size, Fragments.CHUNK, diffuse);
  }

  private double yielding(int n) {
    return mobility > 0 ? mobilities[n] : 1;
  }

  private void evaluate(int worker, int from, int to) {
    double[] point = curvatures.tools[worker].origin;
    double[] normal = curvatures.tools[worker].guess;
    for (int n = from; n < to; n++) {
      for (int axis = 0; axis < 3; axis++) {
        point[axis] = curvatures.position(n, axis);
        normal[axis] = curvatures.normal[3 * n + axis];
      }
      double given = givenSpeeds.at(worker, point, normal, curvatures.curvature[n], time);
      mobilities[n] = mobility * Math.max(0, variation.at(normal[0], normal[1], normal[2]));
      speeds[n] = given - mobilities[n] * curvatures.driving[n];
      growth[n] = mobilities[n] * response.bending(n);
      sharpened[n] = exchange.sharpened(curvatures.driving, n);
    }
  }

  private void diffuse(int worker, int from, int to) {
    for (int n = from; n < to; n++) {
      double total = sums[2 * piece[n] + 1];
      speeds[n] += diffusion * exchange.apply(sharpened, n);
      speeds[n] -= total > 0 ? yielding(n) * sums[2 * piece[n]] / total : 0;
    }
  }

  /** A corner goes with its neighbours, and further by as much as its potential is below theirs. */
  private double travel(
      int worker, Gauge gauge, int[] cell, double[] origin, int donor, double shared) {
    if (sites.sheet[donor] < 0 && mobility == 0) {
      return shared;
    }
    double level = gauge.neighbors.mean(curvatures.driving, 1, 0);
    double yielding = Math.min(step * (mobility + diffusion), 1 / Gauge.RESTORING);
    double own = yielding * (level - gauge.driving) - gauge.outside;
    return shared + drag.holdBack(own, gauge, donor);
  }

  /** Notes each fragment's speed, level and drag. */
  private void remember() {
    for (int n = 0; n < all.size; n++) {
      drag.update(n, speeds[n], step);
      all.memory[Fragments.MEMORY * n + Fragments.LEVEL] =
          (1 - curvatures.doubt[n]) * curvatures.driving[n];
    }
  }

  @Override
  public void reportDoubts(Listener listener) {
    specks.reportDoubts(listener);
    if (all.energy != null) {
      all.energy.reportDoubts(listener);
    }
  }

  @Override
  public void save(State state) {
    state.put("migration.allowed", allowed);
    specks.save(state);
  }

  @Override
  public void restore(State state) {
    allowed = state.number("migration.allowed");
    specks.restore(state);
  }
}
