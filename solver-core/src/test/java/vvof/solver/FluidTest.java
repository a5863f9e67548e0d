package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

/** Flows with exact answers, on small grids. */
class FluidTest {
  private static final SpaceTimeFunction ZERO = SpaceTimeFunction.constant(0);
  private static final SpaceTimeFunction ONE = SpaceTimeFunction.constant(1);

  static Grid box(double spacing, int... cells) {
    return Grid.of(new double[cells.length], spacing, cells);
  }

  static Grid periodic(Grid grid, Side... sides) {
    for (Side side : sides) {
      grid = grid.withBoundary(side, Boundary.periodic());
    }
    return grid;
  }

  static Shape below(double level) {
    return Shapes.halfspace(new Vector3(0, level, 0), new Vector3(0, 1, 0));
  }

  static Shape ball(double x, double y, double z, double radius) {
    return Shapes.sphere(new Vector3(x, y, z), radius);
  }

  private static Simulation.Builder builder(Grid grid, Shape body, Fluid fluid) {
    return Simulation.builder(FractionField.of(grid, body, 1))
        .motion(Motion.fluid(fluid))
        .threads(1);
  }

  static Simulation run(Simulation.Builder builder, double end) {
    try (Simulation simulation = builder.build()) {
      assertThat(simulation.run(Schedule.until(end), (state, moment) -> {})).isEqualTo(Stop.END);
      return simulation;
    }
  }

  static FluidState flow(Simulation simulation) {
    return simulation.fluid().orElseThrow();
  }

  @Test
  void aDropComesToRestAtLaplacesPressure() {
    Fluid fluid = Fluid.of(1, 0.01).withSurroundings(1, 0.01).withSurfaceTension(1);
    FluidState end = flow(run(builder(box(1.0 / 16, 16, 16), ball(0, 0, 0, 0.6), fluid), 70));
    assertThat(end.maxSpeed()).isLessThan(1e-10);
    assertThat(end.pressure(0, 0, 0)).isCloseTo(1 / 0.6, withinPercentage(0.1));
    assertThat(end.pressure(15, 15, 0)).isCloseTo(0, within(1e-9));
  }

  @Property(tries = 6, seed = "1")
  void aPoolLiesStillAtAnyLevelUnderItsWeight(
      @ForAll @DoubleRange(min = 0.4, max = 0.6) double level, @ForAll boolean free) {
    Fluid water = Fluid.of(1000, 1).withGravity(new Vector3(0, -10, 0)).withSurfaceTension(1);
    Fluid fluid = free ? water : water.withSurroundings(1, 0.01);
    FluidState end = flow(run(builder(box(0.1, 5, 10), below(level), fluid), 1));
    assertThat(end.maxSpeed()).isLessThan(1e-11);
    assertThat(end.pressure(2, 0, 0) - end.pressure(2, 9, 0))
        .isCloseTo(1e4 * (level - 0.05) + (free ? 0 : 10 * (0.95 - level)), within(1e-6));
  }

  @Test
  void aHeavyDropCrossesAPeriodicBoxAndStaysRound() {
    Grid grid = periodic(box(1.0 / 33, 33, 33), Side.XMIN, Side.YMIN);
    Shape drop = ball(0.5, 0.5, 0, 0.22);
    Fluid fluid = Fluid.of(1e4, 0).withSurroundings(1, 0).withInitialVelocity(ONE, ONE);
    Simulation end = run(builder(grid, drop, fluid), 1);
    FractionField start = FractionField.of(grid, drop, 1);
    assertThat(end.field().distanceTo(start)).isLessThan(0.01 * start.volume());
    assertThat(end.field().volume()).isCloseTo(start.volume(), withinPercentage(1e-11));
  }

  @Test
  void aFreeDropFallsOnAParabola() {
    Fluid fluid =
        Fluid.of(1, 0.001)
            .withSurfaceTension(0.01)
            .withGravity(new Vector3(0, -1, 0))
            .withInitialVelocity(SpaceTimeFunction.constant(0.4), ZERO);
    Simulation end = run(builder(box(1.0 / 32, 32, 32), ball(0.3, 0.75, 0, 0.2), fluid), 1);
    assertThat(end.field().centroid().minus(new Vector3(0.7, 0.25, 0)).length()).isLessThan(2e-3);
    assertThat(flow(end).meanVelocity().y()).isCloseTo(-1, within(5e-3));
  }

  /** It fails if advection, viscosity or the pressure is of first order in space or time. */
  @Test
  void aDriftingTaylorGreenVortexConvergesAtSecondOrder() {
    assertThat(vortexError(32)).isLessThan(vortexError(16) / 3.5).isLessThan(4e-3);
  }

  private static double vortexError(int cells) {
    double h = 2 * Math.PI / cells;
    SpaceTimeFunction u = (x, y, z, t) -> 1 + Math.sin(x - t) * Math.cos(y) * Math.exp(-0.2 * t);
    Fluid fluid =
        Fluid.of(1, 0.1).withInitialVelocity(u, (x, y, z, t) -> -Math.cos(x) * Math.sin(y));
    Grid grid = periodic(box(h, cells, cells), Side.XMIN, Side.YMIN);
    FluidState end = flow(run(builder(grid, below(9), fluid), 2));
    return IntStream.range(0, cells)
        .mapToDouble(i -> end.velocity(new Vector3(i * h, h / 2, 0)).x() - u.at(i * h, h / 2, 0, 2))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  /** Steps are thousands of times the explicit limit. The rate is 20 σ / (19 μ R) for any gas. */
  @Test
  void aVeryViscousDropCreepsAtStokesRate() {
    Fluid fluid = Fluid.of(1, 100).withSurfaceTension(1);
    Shape drop = Shapes.ellipsoid(new Vector3(0, 0, 0), new Vector3(0.99, 1.02, 0.99));
    Simulation end = run(builder(box(0.125, 10, 10).withAxisymmetry(), drop, fluid), 20);
    double pole = end.crossings(new Vector3(0, 0, 0), new Vector3(0, 1.2, 0)).get(0).y();
    assertThat(Math.log(0.02 / (pole - 1)) / 20).isCloseTo(20.0 / 19 / 100, withinPercentage(10));
  }

  /** A line that recedes over a wall with no slip must leave no film behind. */
  @Test
  void aDropBeadsUpToItsAngle() {
    Grid grid = box(0.1, 12, 18).withBoundary(Side.YMIN, Boundary.contactAngle(150));
    Fluid fluid = Fluid.of(1, 0.5).withSurfaceTension(1).withSide(Side.YMIN, FluidSide.wall(0));
    Simulation end = run(builder(grid, ball(0, 0, 0, 1), fluid), 20);
    assertThat(end.contacts(Side.YMIN).get(0).angle()).isCloseTo(150, within(2.0));
    assertThat(end.field().volume()).isCloseTo(Math.PI / 4, withinPercentage(1e-10));
  }

  @Test
  void twoLayersShearWithOneStressAndSlipOnTheFloor() {
    Fluid fluid =
        Fluid.of(1, 4)
            .withSurroundings(0.1, 1)
            .withSide(Side.YMIN, FluidSide.wall(0.2))
            .withSide(Side.YMAX, FluidSide.moving(0, ONE, ZERO));
    FluidState end = flow(run(builder(periodic(box(0.1, 4, 10), Side.XMIN), below(0.5), fluid), 3));
    double stress = 1 / (0.7 / 4 + 0.5);
    assertThat(end.velocity(0, 0, 0, 0)).isCloseTo(stress * 0.25 / 4, within(1e-6));
    assertThat(end.velocity(0, 9, 0, 0)).isCloseTo(1 - stress * 0.05, within(1e-6));
  }

  @Test
  void aFilmRunsDownAWallAtNusseltsSpeed() {
    Fluid fluid =
        Fluid.of(1, 1).withGravity(new Vector3(3, -1, 0)).withSide(Side.YMIN, FluidSide.wall(0));
    Simulation end = run(builder(periodic(box(0.08, 4, 16), Side.XMIN), below(1), fluid), 5);
    assertThat(flow(end).meanVelocity().x()).isCloseTo(1, withinPercentage(1));
  }

  @Test
  void aPipeHasPoiseuillesPressureGradient() {
    Fluid fluid =
        Fluid.of(1, 1)
            .withSide(Side.XMAX, FluidSide.wall(0))
            .withSide(Side.YMIN, FluidSide.moving(0, ZERO, ONE))
            .withSide(Side.YMAX, FluidSide.open());
    FluidState end = flow(run(builder(box(0.1, 10, 50).withAxisymmetry(), below(9), fluid), 2));
    assertThat(end.velocity(0, 30, 0, 1)).isCloseTo(2, withinPercentage(1.5));
    assertThat(end.pressure(0, 30, 0)).isCloseTo(8 * 1.95, withinPercentage(2));
  }

  @Test
  void anInflowAddsExactlyWhatItBrings() {
    Fluid fluid =
        Fluid.of(1, 0.01)
            .withSurroundings(0.01, 0.001)
            .withSurfaceTension(0.01)
            .withSide(Side.YMIN, FluidSide.moving(0, ZERO, (x, y, z, t) -> x < 0.5 ? t : 0))
            .withSide(Side.YMAX, FluidSide.open());
    Simulation end = run(builder(box(1.0 / 16, 16, 16), below(0.2), fluid), 0.8);
    assertThat(end.field().volume()).isCloseTo(0.2 + 0.5 * 0.32, within(1e-12));
  }

  @Property(tries = 3, seed = "2")
  void volumeHoldsOnAnyGrid(
      @ForAll @IntRange(min = 7, max = 11) int cells, @ForAll boolean free, @ForAll boolean seam) {
    Grid walled = box(1.0 / cells, cells, cells + 3, cells - 2);
    Grid grid = seam ? periodic(walled, Side.XMIN, Side.ZMIN) : walled;
    Shape body = ball(0.45, 0.6, 0.4, 0.3).add(below(0.2));
    Fluid water = Fluid.of(1, 0.003).withSurfaceTension(0.02).withGravity(new Vector3(0, -4, 0));
    Simulation end = run(builder(grid, body, free ? water : water.withSurroundings(1e-3, 0)), 0.4);
    assertThat(end.field().volume())
        .isCloseTo(FractionField.of(grid, body, 1).volume(), withinPercentage(1e-9));
  }

  @Test
  void threadsAndResumingLeaveTheBitsAlone() {
    Grid grid = periodic(box(1.0 / 32, 32, 32, 33), Side.ZMIN);
    Fluid fluid = Fluid.of(1, 1).withSurfaceTension(1).withGravity(new Vector3(0, -9, 1));
    Shape body = Shapes.ellipsoid(new Vector3(0.5, 0.5, 0.9), new Vector3(0.3, 0.2, 0.25));
    Schedule schedule = Schedule.until(0.2);
    try (Simulation whole = builder(grid, body, fluid).threads(3).build();
        Simulation first = builder(grid, body, fluid).build()) {
      stopAfter(whole, schedule, 6);
      stopAfter(first, schedule, 3);
      Simulation.Builder rest = Simulation.builder(first.field()).motion(Motion.fluid(fluid));
      try (Simulation second = rest.threads(1).resume(first.state()).build()) {
        stopAfter(second, schedule, 6);
        assertThat(second.field().distanceTo(whole.field())).isZero();
        assertThat(second.state()).containsExactlyEntriesOf(whole.state());
      }
    }
  }

  static void stopAfter(Simulation simulation, Schedule schedule, int steps) {
    simulation.run(
        schedule,
        (state, moment) -> {
          if (state.steps() == steps) {
            state.requestStop();
          }
        });
  }

  @Test
  void aFailedSolveKeepsTheLastState() {
    Fluid fluid = Fluid.of(1, 0).withPressure((x, y, z, t) -> t < 0.05 ? x : 1e308 * x);
    try (Simulation simulation = builder(box(0.1, 10, 10), below(0.55), fluid).build()) {
      assertThatThrownBy(() -> simulation.run(Schedule.until(1), (state, moment) -> {}))
          .isInstanceOf(NumericalException.class)
          .hasMessageContaining("the solve for the pressure did not converge");
      assertThat(simulation.field().volume()).isCloseTo(0.55, within(1e-13));
      assertThat(flow(simulation).maxSpeed()).isBetween(0.01, 0.2);
      assertThat(flow(simulation).pressure(5, 5, 0)).isBetween(0.0, 1.0);
    }
  }

  @Test
  void aBubbleUnderAFreeSurfaceIsDoubted() {
    Shape hollow = below(0.8).subtract(ball(0.5, 0.4, 0, 0.2));
    Simulation end = run(builder(box(0.05, 20, 20), hollow, Fluid.of(1, 0)), 0.01);
    assertThat(end.warnings()).extracting(Warning::kind).containsExactly("trapped");
  }

  @Test
  void refusesWhatCannotBe() {
    Fluid fed = Fluid.of(1, 1).withSide(Side.XMIN, FluidSide.moving(0, ONE, ZERO));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder(box(0.1, 10, 10), below(0.5), fed).build())
        .withMessageContaining("an inflow into a closed box");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder(periodic(box(0.1, 9, 9), Side.XMIN), below(0.5), fed).build())
        .withMessageContaining("xmin is periodic");
    assertThatIllegalArgumentException().isThrownBy(() -> Fluid.of(0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> Fluid.of(1, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> fed.withSurroundings(1e-9, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FluidSide.wall(0).bringing(1))
        .withMessageContaining("unless it is open or has a velocity");
  }
}
