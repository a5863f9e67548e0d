package vvof.solver;

import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

/** Short ways to set up and run the tests' simulations. */
final class Setups {
  static final Motion CURVATURE = Motion.none().withCurvature(1);

  static final Motion CONSTRAINED = CURVATURE.withConservation(Conservation.TOTAL);
  static final Scheme SEMI_IMPLICIT = Scheme.standard().withStepping(Scheme.Stepping.SEMI_IMPLICIT);

  private Setups() {}

  /** A grid from the origin whose x side is 1. */
  static Grid unit(int... cells) {
    return Grid.of(new double[cells.length], 1.0 / cells[0], cells);
  }

  static Grid periodic(Grid grid) {
    Grid wrapped = grid;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      wrapped = wrapped.withBoundary(Side.of(axis, false), Boundary.periodic());
    }
    return wrapped;
  }

  static Shape disk(double x, double y, double radius) {
    return Shapes.sphere(new Vector3(x, y), radius);
  }

  static Shape ball(double x, double y, double z, double radius) {
    return Shapes.sphere(new Vector3(x, y, z), radius);
  }

  static Shape rectangle(double x0, double y0, double x1, double y1) {
    return Shapes.box(new Vector3(x0, y0), new Vector3(x1, y1));
  }

  static Flow uniform(double... velocity) {
    SpaceTimeFunction[] components = new SpaceTimeFunction[velocity.length];
    for (int axis = 0; axis < velocity.length; axis++) {
      components[axis] = SpaceTimeFunction.constant(velocity[axis]);
    }
    return Flow.velocity(components);
  }

  static Simulation.Builder builder(Grid grid, Shape shape, Motion motion) {
    return Simulation.builder(FractionField.of(grid, shape, 1)).motion(motion).threads(1);
  }

  static Simulation start(Grid grid, Shape shape, Motion motion) {
    return builder(grid, shape, motion).build();
  }

  static Stop run(Simulation simulation, Schedule schedule) {
    return simulation.run(schedule, (state, moment) -> {});
  }

  static Simulation runTo(Simulation simulation, double end) {
    run(simulation, Schedule.until(end));
    return simulation;
  }

  static double[] cells(FractionField field) {
    Grid grid = field.grid();
    double[] all = new double[grid.cells(0) * grid.cells(1) * grid.cells(2)];
    field.read(0, 0, 0, grid.cells(0), grid.cells(1), grid.cells(2), all);
    return all;
  }
}
