package vvof.solver.internal.fluid;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.StepFailure;

/**
 * Steps the velocity by leapfrog. It lies on the cells' faces, half a step ahead of the surface
 * that it is about to move, and is in cells per unit of time. One kick, from the middle of the last
 * step to the middle of this one, is
 *
 * <pre>ρ (∂u/∂t + u·∇u) = -∇p + ∇·(2 μ D) + ψ ∇C,   ∇·u = 0</pre>
 */
final class NavierStokes implements Stateful {
  /** The divergence that a projection may leave, over the largest velocity in cells. */
  private static final double TOLERANCE = 1e-3;

  /** The same for the estimate that the viscosity corrects, and for that correction's residual. */
  private static final double ROUGH_TOLERANCE = 1e-2;

  final Space space;
  final Medium medium;
  final SurfaceCells surface;
  final Mixture mixture;
  final Projection projection;
  final SurfaceForce force;
  final Viscosity viscosity;

  /** In the middle of the last step, with its ghosts. */
  double[][] velocity;

  /** In the middle of the step that is being tried. */
  double[][] next;

  private final Lattice lattice;
  private final Borders borders;
  private final TimeScales scales;
  private final Momentum momentum;
  private final Stress stress;
  private final Extension extension;
  private final Leak leak;
  private final Optional<ImplicitViscosity> implicit;

  /** Over the last kick. */
  private final float[][] acceleration;

  /** The last step's length; 0 at the start. */
  private double lastStep;

  /** The length of the kick that made {@link #next}; 0 before the step's first trial. */
  private double kick;

  private double factor;
  private double time;

  /** The largest Σ |u| of a cell, in {@link #velocity} and in {@link #next}. */
  private double rate;

  private double nextRate;
  private double sideSpeed;
  private final Rows.Task extrapolate = this::extrapolate;
  private final Rows.Task close = this::close;
  private final Rows.Task shorten = this::shorten;
  private final Rows.Task differentiate = this::differentiate;
  private final Rows.Measure findRate = this::findRate;

  NavierStokes(
      Space space, Medium medium, Tiles tiles, SurfaceCells surface, @Nullable Friction friction) {
    this.space = space;
    this.medium = medium;
    this.surface = surface;
    lattice = space.lattice;
    mixture = new Mixture(space, medium, tiles, surface);
    projection = new Projection(space, medium, mixture);
    force = new SurfaceForce(space, medium, mixture, surface, projection);
    viscosity =
        new Viscosity(space, medium, mixture, friction == null ? new boolean[0] : friction.slips);
    borders = new Borders(space, medium);
    momentum = new Momentum(space, mixture);

    extension = new Extension(space, mixture);
    leak = new Leak(space, mixture, surface);
    scales = new TimeScales(space.domain, medium, space.apertures != null);
    stress = new Stress(space, mixture, viscosity, scales.lags);
    implicit =
        scales.isImplicit
            ? Optional.of(
                new ImplicitViscosity(
                    space, mixture, stress, borders, friction == null ? null : friction.drag))
            : Optional.empty();
    velocity = lattice.vector();
    next = lattice.vector();
    acceleration = lattice.floatVector();
  }

  /**
   * Gives the body its velocity, and the surroundings what follows from it. Then finds the pressure
   * and the acceleration at time 0.
   */
  void start() {
    updateMixture();
    sideSpeed = borders.moveTo(0);
    if (!medium.start().isEmpty()) {
      lattice.closedRows.each(this::launch);
    }
    extension.toLightFaces(next);
    project(1, 0);
    finish();
    swap();
    Arrays.fill(projection.pressure, 0);
    double step = scales.longestStep(rate);
    advance(0, Double.isFinite(step) ? step : 1);
    lattice.closedRows.each(differentiate);
    kick = 0;
  }

  /** The body's momentum is spread over each face's mass. */
  private void launch(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int i = 0, n = start; i <= lattice.cells[0]; i++, n++) {
        float share = mixture.share[axis][n];
        boolean inBox =
            (axis == 0 || i < lattice.cells[0])
                && (axis == 1 || j < lattice.cells[1])
                && (axis == 2 || k < lattice.cells[2]);
        if (inBox && share > 0 && space.aperture(axis, n) > 0) {
          double value = space.atFace(medium.start().get(axis), axis, i, j, k, 0);
          if (!Double.isFinite(value)) {
            throw new StepFailure(
                0, "the initial velocity is " + value + " near " + space.describe(n));
          }
          double part = mixture.isFree ? 1 : share * mixture.mass(1) / mixture.mass(share);
          next[axis][n] = part * value / space.domain.spacing();
        }
      }
    }
  }

  private void updateMixture() {
    mixture.update();
    projection.update();
    viscosity.update();
  }

  /** A face's velocity at the time of the surface, between two steps. */
  double now(int axis, int face) {
    return velocity[axis][face] + 0.5 * lastStep * acceleration[axis][face];
  }

  /**
   * Sets {@link #next} for a step, at whose start {@link #surface} is known, and notes the longest
   * stable one. A step that is plainly too long is not computed.
   *
   * @return whether it was
   */
  boolean tryStep(Trial trial) {
    double step = trial.step();
    if (!noteLimit(trial, kick > 0 ? nextRate : rate)) {
      return false;
    }
    advance(trial.middle() - 0.5 * step, step);
    noteLimit(trial, nextRate);
    return true;
  }

  /** As a rate too, since that is the limit which no accepted step may pass. */
  private boolean noteLimit(Trial trial, double fastest) {
    double longest = scales.longestStep(fastest);
    trial.noteLimit(longest);
    trial.noteRate(StepSize.COURANT_TARGET / longest);
    return trial.step() * trial.rate() <= StepSize.COURANT_LIMIT;
  }

  private void advance(double time, double step) {
    this.time = time;
    double tried = kick;
    kick = 0.5 * (lastStep + step);
    try {
      if (tried > 0) {
        retry(tried, time + 0.5 * step);
      } else {
        projection.mark();
        accelerate(time + 0.5 * step);
      }
    } catch (RuntimeException failure) {
      kick = 0;
      projection.rollBack();
      implicit.ifPresent(ImplicitViscosity::forget);
      throw failure;
    }
  }

  /** The masses have moved on, so a second trial lies between the first and the last step. */
  private void retry(double tried, double end) {
    factor = kick / tried;
    lattice.closedRows.each(shorten);
    sideSpeed = borders.moveTo(end);
    projection.accelerate(next, -kick);
    project(kick, TOLERANCE * factor * nextRate);
    finish();
  }

  private void accelerate(double end) {
    lattice.closedRows.each(extrapolate);
    borders.moveTo(end - 0.5 * kick);
    borders.fill(space.scratch, Borders.Values.GIVEN);
    momentum.carry(velocity, space.scratch, kick, next);
    sideSpeed = borders.moveTo(end);
    double scale = lastStep > 0 ? rate : 0;
    force.find(time);
    updateMixture();
    if (implicit.isPresent()) {
      implicit.get().predict(next, kick);
    } else if (viscosity.largest > 0) {
      stress.accelerate(velocity, kick, next);
    }
    extension.toLightFaces(next);
    borders.followInside(velocity, next);
    force.accelerate(next, kick);
    if (implicit.isPresent()) {
      project(kick, ROUGH_TOLERANCE * scale, /* isLast= */ false);
      if (!implicit.get().correct(velocity, next, scales.theta(kick), ROUGH_TOLERANCE * scale)) {
        throw failure("the viscous stresses");
      }
      projection.accelerate(next, -kick);
    }
    project(kick, TOLERANCE * scale);
    finish();
  }

  /** Stops the flow through the faces that solids close. */
  private void close(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int n = start; n < start + lattice.cells[0]; n++) {
        next[axis][n] = space.aperture(axis, n) == 0 ? 0 : next[axis][n];
      }
    }
  }

  private void project(double duration, double tolerance) {
    project(duration, tolerance, /* isLast= */ true);
  }

  private void project(double duration, double tolerance, boolean isLast) {
    if (space.apertures != null) {
      lattice.rows.each(close);
    }
    borders.setFaces(next, Borders.Values.GIVEN);
    if (!projection.project(next, duration, tolerance, isLast)) {
      throw failure("the pressure");
    }
  }

  private StepFailure failure(String what) {
    return new StepFailure(
        time, "the solve for " + what + " did not converge; the results end with the step before");
  }

  private void finish() {
    leak.stop(next);
    extension.toEmptyCells(next);
    borders.fill(next, Borders.Values.GIVEN);
    nextRate = Math.max(sideSpeed, lattice.rows.max(findRate));
  }

  /** Makes the last trial's velocity the present one. */
  void commit(double step) {
    lattice.closedRows.each(differentiate);
    swap();
    lastStep = step;
    kick = 0;
  }

  private void swap() {
    double[][] old = velocity;
    velocity = next;
    next = old;
    rate = nextRate;
  }

  /** The velocity at the time of the surface, which is the middle of the kick. */
  private void extrapolate(int start, int j, int k) {
    double half = 0.5 * kick;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] u = velocity[axis];
      double[] middle = space.scratch[axis];
      float[] rise = acceleration[axis];
      for (int n = start; n <= start + lattice.cells[0]; n++) {
        middle[n] = u[n] + half * rise[n];
      }
    }
  }

  private void shorten(int start, int j, int k) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      for (int n = start; n <= start + lattice.cells[0]; n++) {
        next[axis][n] = velocity[axis][n] + factor * (next[axis][n] - velocity[axis][n]);
      }
    }
  }

  private void differentiate(int start, int j, int k) {
    double inverse = 1 / kick;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] before = velocity[axis];
      double[] after = next[axis];
      float[] rise = acceleration[axis];
      for (int n = start; n <= start + lattice.cells[0]; n++) {
        rise[n] = (float) (inverse * (after[n] - before[n]));
      }
    }
  }

  private double findRate(int start, int j, int k) {
    double[] u = next[0];
    double[] v = next[1];
    double[] w = next[lattice.dimensions - 1];
    int y = lattice.stride[1];
    int z = lattice.stride[2];
    double most = 0;
    for (int n = start; n < start + lattice.cells[0]; n++) {
      double sum = Math.abs(u[n]) + Math.abs(u[n + 1]) + Math.abs(v[n]) + Math.abs(v[n + y]);
      sum += z == 0 ? 0 : Math.abs(w[n]) + Math.abs(w[n + z]);
      most = sum > most && !mixture.isVoid(n) ? sum : most;
    }
    return 0.5 * most;
  }

  @Override
  public void reportDoubts(Listener listener) {
    force.reportDoubts(listener);
  }

  @Override
  public void save(State state) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      state.lend("fluid.velocity." + axis, velocity[axis]);
      Packing.put(state, "fluid.acceleration." + axis, acceleration[axis]);
    }
    state.put("fluid.step", lastStep);
    state.put("fluid.rate", rate);
    mixture.save(state);
    projection.save(state);
    stress.save(state);
    force.save(state);
    implicit.ifPresent(part -> part.save(state));
  }

  @Override
  public void restore(State state) {
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      Packing.get(state, "fluid.velocity." + axis, velocity[axis]);
      Packing.get(state, "fluid.acceleration." + axis, acceleration[axis]);
    }
    lastStep = state.number("fluid.step");
    rate = state.number("fluid.rate");
    mixture.restore(state);
    projection.restore(state);
    stress.restore(state);
    force.restore(state);
    implicit.ifPresent(part -> part.restore(state));
  }
}
