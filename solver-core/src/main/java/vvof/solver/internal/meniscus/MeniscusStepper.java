package vvof.solver.internal.meniscus;

import java.util.Arrays;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.step.Clock;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/**
 * One time step among solids: read the curvatures, solve for the displacements, and shift the
 * planes. A step that would go too far is scaled back, which is still a descent.
 */
public final class MeniscusStepper implements Mover {
  /** The Laplacian is this much stiffer than the fits, whose ends respond more than it does. */
  private static final double OVERDAMPING = 1.5;

  /** The farthest step, in cells, on the way to rest and where the path in time matters. */
  private static final double LONG_STRIDE = 0.4;

  private static final double SHORT_STRIDE = 0.2;

  /** The error of a step that is aimed at where time matters, in cells. */
  private static final double TOLERANCE = 0.001;

  /**
   * No step is shortened below this, in h² / mobility, for its error. An explicit one is as long.
   */
  private static final double EXPLICIT = 0.2;

  /** A smaller swelling is made in full, even in a step that is scaled back. */
  private static final double LAST_SWELL = 0.01;

  private static final int SMOOTHING_STEPS = 6;

  private static final double FASTEST_GROWTH = 1.5;

  /** A step that goes more strides than this is scaled back, or solved again if time matters. */
  private static final double OVERSHOOT = 1.25;

  /** On the way to rest, it is solved again only beyond this. */
  private static final double RESTING_OVERSHOOT = 4;

  private static final int MOST_RETRIES = 8;

  private static final double DRAG_DECAY = 0.85;

  /** Without curvature, irregular places are smoothed with this mobility for each cell of speed. */
  private static final double SMOOTHING = 0.5;

  /** The distance over which ∂speed/∂n is taken, in cells. */
  private static final double PROBE = 0.125;

  public final Fragments all;
  public final Curvatures curvatures;
  public final Tally tally = new Tally();
  private final Law law;
  private final Workers workers;
  private final Relaxation relaxation;
  private final Shifting shifting;
  private final Regions regions;
  private final Drag drag;
  private final GivenSpeeds givenSpeeds;
  private final double[][] points;
  private final StepSize.Bounds bounds;

  /** In cells² for each unit of time. */
  private final double mobility;

  /** The piece of each fragment. Those below {@link #held} keep their volumes. */
  private int[] piece = {};

  private int held;
  private double[] gains = {};
  private double[] given = {};
  private double time;
  private double step;
  private double allowed;

  /** The longest step on the way to rest; 0 where time matters. */
  private double restingStep;

  /** The mean depth by which the body is to grow in a step. */
  private double swell;

  private double farthest;
  private final Workers.Task evaluate = this::evaluate;

  /** Takes over a field, and cuts what it holds in the solids. */
  public MeniscusStepper(
      Tiles tiles, Substrate substrate, Law law, Workers workers, StepSize.Bounds bounds) {
    this.law = law;
    this.workers = workers;
    this.bounds = bounds;
    all = new Fragments(tiles, substrate, law.energy());
    curvatures = new Curvatures(all, workers);
    relaxation = new Relaxation(all, curvatures, workers);
    shifting = new Shifting(all, curvatures, workers, this::travel);
    regions = new Regions(tiles);
    drag = new Drag(all, DRAG_DECAY);
    givenSpeeds = new GivenSpeeds(all.domain, law, workers);
    points = new double[2 * workers.count()][3];
    mobility = law.mobility() / Math.pow(all.domain.spacing(), 2);
    allowed = EXPLICIT / mobility;
    all.scan();
    curvatures.settle();
  }

  /** Lets steps be this long, whatever their error in time; 0 makes them follow the path. */
  public void seekRest(double longestStep) {
    restingStep = longestStep;
  }

  @Override
  public double farthest() {
    return farthest;
  }

  @Override
  public double step(Clock clock) {
    curvatures.update();
    label(law.volumes());
    double remaining = clock.remaining();
    double longest =
        Math.min(bounds.maxTimeStep(), restingStep > 0 ? restingStep : clock.interval());
    step = clock.evenStep(Math.min(allowed, longest));
    double stride = restingStep > 0 ? LONG_STRIDE : bounds.factor() * SHORT_STRIDE;
    double overshoot = restingStep > 0 ? RESTING_OVERSHOOT : OVERSHOOT;
    double part = solve(clock.time()) / stride;
    for (int retry = 0; retry < MOST_RETRIES && part > overshoot; retry++) {
      step /= part;
      part = solve(clock.time()) / stride;
    }
    if (clock.hasCollapsed(step) && step < remaining) {
      throw new StepFailure(
          clock.time(),
          "the time step has collapsed, because a speed grows without bound; look for a singularity in it");
    }
    double tried = step;
    if (part > OVERSHOOT) {
      step /= part;
      for (int n = 0; n < all.size; n++) {
        relaxation.displacement[n] /= part;
      }
      if (Math.abs(swell) > LAST_SWELL) {
        gains[0] /= part;
      }
    }
    move();
    double error = remember();
    double accurate =
        restingStep > 0
            ? longest
            : Math.max(
                bounds.factor() * EXPLICIT / mobility,
                bounds.factor() * step * Math.sqrt(TOLERANCE / error));
    allowed =
        Math.min(Math.min(FASTEST_GROWTH * Math.min(allowed, longest), tried / part), accurate);
    tally.cellSteps += all.size;
    tally.fittedCurvatures += all.size;
    shifting.commit(piece, held, gains);
    tally.removedVolume += shifting.lost;
    return step;
  }

  private void move() {
    farthest = 0;
    double[] displacement = relaxation.displacement;
    for (int n = 0; n < all.size; n++) {
      displacement[n] = Vectors.clamp(displacement[n], -Shifting.FARTHEST, Shifting.FARTHEST);
      farthest = Math.max(farthest, Math.abs(displacement[n]));
    }
    shifting.prepare(displacement);
  }

  private void label(Law.Volumes volumes) {
    piece = all.fit(piece, 1);
    held = all.regime.label(piece);
    if (held < 0) {
      held = volumes == Law.Volumes.FREE ? 0 : volumes == Law.Volumes.TOTAL ? 1 : regions.find();
      for (int n = 0; n < all.size; n++) {
        piece[n] = volumes == Law.Volumes.EACH ? regions.label(all.key[n]) : 0;
      }
    }
    gains = gains.length < held ? new double[held] : gains;
  }

  /** Finds the displacements of a step, and returns the largest of those that can be trusted. */
  private double solve(double start) {
    time = start + 0.5 * step;
    relaxation.reserve();
    given = all.fit(given, 1);
    workers.run(0, all.size, Fragments.CHUNK, evaluate);
    boolean bounded = all.regime.restrain(piece, held, relaxation.speed, relaxation.inertia);
    relaxation.solve(piece, held, swell);
    double most = 0;
    for (int n = 0; !bounded && n < all.size; n++) {
      most = Math.max(most, curvatures.trust(n) * Math.abs(relaxation.displacement[n]));
    }
    return most;
  }

  private void evaluate(int worker, int from, int to) {
    double[] point = points[2 * worker];
    double[] normal = points[2 * worker + 1];
    for (int n = from; n < to; n++) {
      if (all.isStill(n)) {
        relaxation.speed[n] = 0;
        relaxation.diffusivity[n] = OVERDAMPING * mobility;
        relaxation.inertia[n] = 1 / step;
        continue;
      }
      double curvature = curvatures.curvature[n];
      for (int axis = 0; axis < 3; axis++) {
        point[axis] = curvatures.position(n, axis);
        normal[axis] = curvatures.normal[3 * n + axis];
      }
      double own = givenSpeeds.at(worker, point, normal, curvature, time);
      given[n] = own + mobility * all.regime.push();
      for (int axis = 0; axis < 3; axis++) {
        point[axis] += PROBE * normal[axis];
      }
      double slope = (givenSpeeds.probe(worker, point, normal, curvature, time) - own) / PROBE;
      slope = Double.isFinite(slope) ? slope : 0;
      double smoothing = smoothing(given[n]);
      double doubt = curvatures.doubt[n];
      relaxation.speed[n] =
          given[n] - resistance(smoothing, curvatures.driving[n], curvature, doubt);
      relaxation.diffusivity[n] = (restingStep > 0 ? OVERDAMPING : 1) * mobility;
      double growth = restingStep > 0 ? Math.min(slope, 0) : Math.min(0.5 * slope, 0.5 / step);
      relaxation.inertia[n] = 1 / step - growth + mobility * curvatures.holding(n);
    }
  }

  private double smoothing(double speed) {
    return law.isPushed() ? Math.max(mobility, SMOOTHING * Math.abs(speed)) : mobility;
  }

  /** Smoothing beyond the mobility spares the curvature of a well fitted surface. */
  private double resistance(double smoothing, double driving, double curvature, double doubt) {
    return smoothing * driving - (smoothing - mobility) * (1 - doubt) * curvature;
  }

  /** A corner goes with its neighbours, and further by what drives it beyond their speed. */
  private double travel(
      int worker, Gauge gauge, int[] cell, double[] origin, int donor, double shared) {
    double[] point = points[2 * worker];
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = cell[axis] + 0.5 + origin[axis] + gauge.foot[axis];
    }
    double pushed =
        givenSpeeds.at(worker, point, gauge.normal, gauge.curvature, time)
            + mobility * all.regime.push();
    double smoothing = smoothing(pushed);
    double speed =
        pushed
            + relaxation.multiplier[piece[donor]]
            - resistance(smoothing, gauge.driving, gauge.curvature, gauge.doubt);
    double response = Math.min(step, 1 / (Gauge.RESTORING * smoothing));
    double own = response * (speed - shared / step) - gauge.outside;
    return shared + drag.holdBack(own, gauge, donor);
  }

  /** Notes each fragment's speed, level and drag, and returns the step's error in cells. */
  private double remember() {
    double sum = 0;
    double total = 0;
    for (int n = 0; n < all.size; n++) {
      if (all.isStill(n)) {
        continue;
      }
      double moved = relaxation.displacement[n];
      double before = step * all.lastSpeed(n);
      drag.update(n, moved, step);
      all.memory[Fragments.MEMORY * n + Fragments.LEVEL] =
          mobility > 0 ? (given[n] + relaxation.multiplier[piece[n]]) / mobility : 0;
      double weight = before == 0 ? 0 : all.area[n] * (1 - curvatures.doubt[n]);
      sum += weight * (moved - before) * (moved - before);
      total += weight;
    }
    return total > 0 ? 0.5 * Math.sqrt(sum / total) : 0;
  }

  /** They have no semi-implicit smoothing. */
  @Override
  public double[] speeds(double now) {
    curvatures.update();
    label(law.volumes());
    step = 1;
    time = now;
    relaxation.reserve();
    given = all.fit(given, 1);
    workers.run(0, all.size, Fragments.CHUNK, evaluate);
    double[] sums = new double[2 * held + 2];
    for (int n = 0; held > 0 && n < all.size; n++) {
      sums[2 * piece[n]] += relaxation.mass[n] * relaxation.speed[n];
      sums[2 * piece[n] + 1] += relaxation.mass[n];
    }
    double[] values = new double[all.size];
    Arrays.setAll(
        values,
        n ->
            relaxation.speed[n]
                - (piece[n] < held ? sums[2 * piece[n]] / sums[2 * piece[n] + 1] : 0));
    return values;
  }

  /**
   * Takes a step towards rest in which the body gains a volume, in cells, or as much of it as the
   * surface can follow. Lines that are pinned then stay so.
   */
  public void inflate(double gain) {
    curvatures.update();
    label(Law.Volumes.TOTAL);
    double area = 0;
    for (int n = 0; n < all.size; n++) {
      area += all.weight(n);
    }
    gains[0] = Vectors.clamp(gain, -SHORT_STRIDE * area, SHORT_STRIDE * area);
    swell = area > 0 ? gains[0] / area : 0;
    relax(Settling.longestStep(SurfaceSums.diameter(all.domain, area), mobility));
    gains[0] = 0;
    swell = 0;
  }

  /** Evens out what long steps have left rough on the scale of a cell. */
  public void smooth() {
    for (int round = 0; round < SMOOTHING_STEPS; round++) {
      relax(1 / mobility);
    }
  }

  private void relax(double duration) {
    seekRest(duration);
    allowed = duration;
    Clock clock = new Clock();
    clock.aim(Double.POSITIVE_INFINITY, duration);
    step(clock);
  }

  @Override
  public void save(State state) {
    all.save(state);
    tally.save(state);
    state.put("step.allowed", allowed);
  }

  @Override
  public void restore(State state) {
    all.restore(state);
    tally.restore(state);
    allowed = state.number("step.allowed");
    curvatures.forget();
  }
}
