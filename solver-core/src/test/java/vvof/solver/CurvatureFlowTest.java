package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.periodic;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.run;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;
import static vvof.solver.Setups.unit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

class CurvatureFlowTest {
  @ParameterizedTest
  @CsvSource({"64, 0, 1.2e-3", "128, 0, 3e-4", "256, 0, 1e-4", "256, 0.0137, 2e-5"})
  void aCircleShrinksAsItShould(int cells, double shift, double tolerance) {
    Shape circle = disk(0.5 + shift, 0.5 - shift / 3, 0.25);
    double area = runTo(start(unit(cells, cells), circle, CURVATURE), 0.02).field().volume();
    assertThat(Math.sqrt(area / Math.PI) / 0.15).isCloseTo(1, within(tolerance));
  }

  @Test
  void aSphereShrinksAndThenEndsTheRun() {
    Simulation sphere = start(unit(40, 40, 40), ball(0.51, 0.5, 0.49, 0.25), CURVATURE);
    double volume = runTo(sphere, 0.01).field().volume();
    assertThat(Math.cbrt(0.75 * volume / Math.PI)).isCloseTo(0.15, withinPercentage(0.4));
    assertThat(run(sphere, Schedule.until(0.02))).isEqualTo(Stop.VANISHED);
    assertThat(sphere.time()).isCloseTo(0.25 * 0.25 / 4, withinPercentage(1.5));
    assertThat(sphere.events()).containsExactly(new TopologyEvent(sphere.time(), 0));
  }

  @Test
  void areaAndCurvatureConvergeAtSecondOrder() {
    for (int cells : List.of(32, 64, 128)) {
      double bound = 0.05 / Math.pow(0.25 * cells, 2);
      Measurements circle =
          start(unit(cells, cells), disk(0.513, 0.507, 0.25), CURVATURE).measure();
      assertThat(circle.area() / (0.5 * Math.PI)).isCloseTo(1, within(bound));
      assertThat(circle.meanCurvature() / 4).isCloseTo(1, within(2 * bound));
      Measurements sphere =
          start(unit(cells, cells, cells), ball(0.513, 0.507, 0.5, 0.25), CURVATURE).measure();
      assertThat(sphere.area() / (0.25 * Math.PI)).isCloseTo(1, within(bound));
      assertThat(sphere.meanCurvature() / 8).isCloseTo(1, within(2 * bound));
    }
  }

  @Test
  void theWideCurvatureHalvesTheErrorOfABallAndOfAThread() {
    Grid rings = Grid.of(new double[2], 1, 16, 8).withAxisymmetry();
    assertWideIsBetter(
        unit(60, 60, 60), ball(0.51, 0.5, 0.49, 0.3), 0.01, 4 * Math.PI / 3 * Math.pow(0.05, 1.5));
    assertWideIsBetter(rings, rectangle(-1, -1, 10.3, 9), 40, 8 * Math.PI * (10.3 * 10.3 - 80));
  }

  private static void assertWideIsBetter(Grid grid, Shape shape, double time, double exact) {
    ToDoubleFunction<Scheme.Curvature> error =
        curvature -> {
          Scheme scheme = Scheme.standard().withCurvature(curvature);
          Simulation run = builder(grid, shape, CURVATURE).scheme(scheme).build();
          return Math.abs(runTo(run, time).field().volume() - exact);
        };
    assertThat(error.applyAsDouble(Scheme.Curvature.WIDE))
        .isLessThan(0.5 * error.applyAsDouble(Scheme.Curvature.LOCAL));
  }

  @Test
  void aSquareOnGridLinesMoves() {
    Simulation square = start(unit(32, 32), rectangle(0.25, 0.25, 0.75, 0.75), CURVATURE);
    assertThat(runTo(square, 0.01).field().volume())
        .isCloseTo(0.25 - 0.02 * Math.PI, withinPercentage(0.5));
  }

  @Test
  void aThreadVanishesWhereverItLiesInTheGrid() {
    for (double shift = 0; shift < 1; shift += 0.125) {
      Vector3 foot = new Vector3(8 + shift, 8 + 0.6 * shift, -1);
      Shape thread = Shapes.cylinder(foot, foot.plus(new Vector3(0, 0, 5)), 3);
      Simulation run = start(Grid.of(new double[3], 1, 16, 16, 3), thread, CURVATURE);
      assertThat(runTo(run, 10).time()).isCloseTo(4.5, within(0.5));
    }
  }

  @Test
  void aWallIsAMirror() {
    double whole =
        runTo(start(unit(64, 64), disk(0.5, 0.5, 0.3), CURVATURE), 0.02).field().volume();
    Grid quadrant = Grid.of(new double[] {0.5, 0.5}, 1.0 / 64, 32, 32);
    assertThat(4 * runTo(start(quadrant, disk(0.5, 0.5, 0.3), CURVATURE), 0.02).field().volume())
        .isCloseTo(whole, withinPercentage(1e-4));
  }

  @Test
  void aSeamAndTileEdgesLeaveNoMark() {
    Grid grid = periodic(Grid.of(new double[3], 1, 21, 19, 22));
    Shape split = ball(0.3, 0.2, 0.1, 6);
    for (int corner = 1; corner < 8; corner++) {
      split =
          split.add(
              ball(
                  0.3 + 21 * (corner & 1),
                  0.2 + 19 * (corner >> 1 & 1),
                  0.1 + 22 * (corner >> 2),
                  6));
    }
    Simulation across = runTo(start(grid, split, CURVATURE), 3);
    Simulation inside = runTo(start(grid, ball(10.3, 9.2, 11.1, 6), CURVATURE), 3);
    assertThat(across.components()).isEqualTo(1);
    assertThat(across.field().volume()).isCloseTo(inside.field().volume(), withinPercentage(1e-6));
  }

  @Test
  void aDumbbellPinchesIntoTwoPiecesWithTheSameBitsOnAnyThreads() {
    Shape dumbbell =
        ball(30, 50, 50, 10)
            .add(ball(70, 50, 50, 10))
            .add(Shapes.cylinder(new Vector3(30, 50, 50), new Vector3(70, 50, 50), 5));
    Grid grid = Grid.of(new double[3], 1, 100, 100, 100);
    Simulation alone = runTo(start(grid, dumbbell, CURVATURE), 16);
    assertThat(alone.events()).hasSize(1);
    assertThat(alone.events().get(0).time()).isCloseTo(12.6865, withinPercentage(3));
    assertThat(alone.components()).isEqualTo(2);
    for (int i = 47; i < 53; i++) {
      double[] slice = new double[100 * 100];
      alone.field().read(i, 0, 0, 1, 100, 100, slice);
      assertThat(slice).containsOnly(0);
    }
    try (Simulation shared = builder(grid, dumbbell, CURVATURE).threads(4).build()) {
      shared.run(Schedule.until(16), (state, moment) -> state.measure());
      assertThat(shared.field().distanceTo(alone.field())).isZero();
      assertThat(shared.measure().area()).isEqualTo(alone.measure().area());
    }
  }

  /**
   * The crease between two balls has speeds that vary from cell to cell, which the step smooths.
   */
  @Test
  void longStepsLoseTheVolumeThatShortOnesDo() {
    Grid grid = Grid.of(new double[3], 1, 36, 20, 20);
    Shape pair =
        Shapes.sphere(new Vector3(12.3, 0, 0), 17).add(Shapes.sphere(new Vector3(-12.3, 0, 0), 17));
    FractionField start = FractionField.of(grid, pair, 1);
    Motion flow = Motion.none().withCurvature(1);
    Simulation shortSteps = Simulation.builder(start).motion(flow).build();
    Simulation longSteps =
        Simulation.builder(start).motion(flow).scheme(Setups.SEMI_IMPLICIT).build();
    Setups.run(shortSteps, Schedule.until(40));
    Setups.run(longSteps, Schedule.until(40));
    assertThat(longSteps.steps()).isLessThan(shortSteps.steps() / 3);
    double lost = start.volume() - shortSteps.field().volume();
    assertThat(start.volume() - longSteps.field().volume()).isCloseTo(lost, within(3.5e-4 * lost));
  }
}
