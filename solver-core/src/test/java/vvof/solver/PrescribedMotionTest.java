package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.periodic;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.run;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;
import static vvof.solver.Setups.uniform;
import static vvof.solver.Setups.unit;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import vvof.geometry.Shape;

class PrescribedMotionTest {
  @Example
  void zalesaksDiskComesBackSharperThanInBasilisk() {
    Shape slotted = disk(0.5, 0.75, 0.15).subtract(rectangle(0.47, 0.5, 0.53, 0.8));
    Flow rotation =
        Flow.velocity(
            (x, y, z, t) -> 2 * Math.PI * (y - 0.5), (x, y, z, t) -> -2 * Math.PI * (x - 0.5));
    double[] basilisk = {3.791e-3, 1.337e-3, 6.010e-4};
    for (int level = 0; level < 3; level++) {
      int n = 64 << level;
      Simulation run =
          builder(unit(n, n), slotted, Motion.none().withFlow(rotation))
              .maxTimeStep(0.032 / n)
              .build();
      FractionField start = run.field().copy();
      runTo(run, 1);
      assertThat(run.steps()).isEqualTo(Math.round(n / 0.032));
      assertThat(run.field().distanceTo(start)).isLessThan(basilisk[level]);
      assertThat(run.field().volume() / start.volume()).isCloseTo(1, within(1e-12));
    }
  }

  @Property(seed = "1", tries = 12)
  void aFlowFromAPotentialKeepsVolumeAndBoundsOnAnyGrid(
      @ForAll @IntRange(min = 9, max = 21) int cells,
      @ForAll @DoubleRange(min = -1, max = 1) double swirl,
      @ForAll @DoubleRange(min = -1, max = 1) double drift) {
    double k = 2 * Math.PI;
    Flow flow =
        Flow.vectorPotential(
            (x, y, z, t) -> drift * y + swirl * Math.sin(k * y) * Math.cos(k * z) / k,
            (x, y, z, t) -> z + t * Math.sin(k * x) / k,
            (x, y, z, t) -> swirl * Math.cos(k * x) * Math.sin(k * y) / k);
    Simulation run =
        start(
            periodic(unit(cells, cells, cells)),
            ball(0.4, 0.5, 0.6, 0.3),
            Motion.none().withFlow(flow));
    double volume = run.field().volume();
    assertThat(runTo(run, 0.5).field().volume() / volume).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(cells(run.field())).allMatch(c -> c >= 0 && c <= 1)).isTrue();
  }

  @Example
  void aDivergentFlowChangesTheVolumeAsItShould() {
    Flow spread = Flow.velocity((x, y, z, t) -> x - 0.5, (x, y, z, t) -> 0.5 * (y - 0.5));
    Simulation run = start(unit(128, 128), disk(0.51, 0.48, 0.2), Motion.none().withFlow(spread));
    assertThat(runTo(run, 0.5).field().volume())
        .isCloseTo(Math.PI * 0.04 * Math.exp(0.75), withinPercentage(0.2));
  }

  @Example
  void aFlowCarriesTheBodyOutThroughAWallAndBringsNothingIn() {
    Simulation run =
        start(unit(40, 24), rectangle(-1, -1, 0.5, 2), Motion.none().withFlow(uniform(1, 0)));
    assertThat(runTo(run, 0.3).field().volume()).isCloseTo(0.5 * 0.6, within(1e-13));
    assertThat(run.field().fraction(5, 5, 0)).isZero();
    assertThat(runTo(run, 0.8).field().volume()).isCloseTo(0.2 * 0.6, within(1e-13));
    assertThat(run(run, Schedule.until(2))).isEqualTo(Stop.VANISHED);
  }

  @Example
  void aGivenSpeedIsStableAndSecondOrder() {
    // With the speed r t, a circle's radius grows by the factor exp(t² / 2).
    Motion growth =
        Motion.none().withSpeed(NormalSpeed.of((x, y, z, t) -> t * Math.hypot(x - 0.51, y - 0.5)));
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Grid grid = unit(128 << 2 * level, 128 << 2 * level);
      FractionField exact = FractionField.of(grid, disk(0.51, 0.5, 0.1 * Math.exp(1.28)), 1);
      errors[level] =
          runTo(start(grid, disk(0.51, 0.5, 0.1), growth), 1.6).field().distanceTo(exact);
    }
    assertThat(errors[1]).isLessThan(errors[0] / Math.pow(4, 1.8)).isLessThan(2e-5);
  }

  @Example
  void aFormulaThatFailsNamesThePlaceAndKeepsTheLastState() {
    SpaceTimeFunction root = (x, y, z, t) -> 1 + 0 * Math.sqrt(0.8 - x);
    Motion motion = Motion.none().withFlow(Flow.velocity(root, SpaceTimeFunction.constant(0)));
    Simulation run = start(unit(32, 32), disk(0.4, 0.5, 0.2), motion);
    FractionField[] last = {run.field().copy()};
    assertThatThrownBy(
            () -> run.run(Schedule.until(1), (state, moment) -> last[0] = state.field().copy()))
        .isInstanceOf(NumericalException.class)
        .hasMessageContainingAll("at t = 0.1", "NaN", "near (0.79");
    assertThat(run.field().distanceTo(last[0])).isZero();
  }
}
