package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vvof.solver.Setups.CONSTRAINED;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.SEMI_IMPLICIT;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.run;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;
import static vvof.solver.Setups.uniform;
import static vvof.solver.Setups.unit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

class SimulationTest {
  static Stream<Arguments> motions() {
    Grid plane = unit(40, 28);
    Scheme standard = Scheme.standard();
    Motion heavy = Motion.capillary(Capillary.of(1).withWeight(20, new Vector3(0, -1)));
    Schedule brief = Schedule.until(0.01);
    Schedule rest = Schedule.untilEquilibrium();
    return Stream.of(
        Arguments.of(plane, CURVATURE, standard, brief),
        Arguments.of(plane, CURVATURE, standard.withLevelSet(1), brief),
        Arguments.of(plane, Motion.none().withFlow(uniform(9, 12)), standard, brief),
        Arguments.of(
            plane,
            Motion.none().withFlow(uniform(9, 12)),
            standard.withAdvection(Scheme.Advection.MOMENTS),
            brief),
        Arguments.of(plane, Motion.none().withSpeed((point, time) -> 900 * time), standard, brief),
        Arguments.of(plane, CURVATURE.withConservation(Conservation.EACH), SEMI_IMPLICIT, rest),
        Arguments.of(
            plane.withBoundary(Side.YMIN, Boundary.contactAngle(120)), heavy, SEMI_IMPLICIT, rest),
        Arguments.of(
            plane.withBoundary(Side.YMIN, Boundary.pinnedHolding(60)),
            heavy,
            SEMI_IMPLICIT,
            Schedule.until(0.1)));
  }

  @ParameterizedTest
  @MethodSource("motions")
  void aRunResumedAfterEveryFewStepsEndsWithTheSameBits(
      Grid grid, Motion motion, Scheme scheme, Schedule schedule) {
    Shape shape = rectangle(0.2, -1, 0.5, 0.25).add(disk(0.8, 0.45, 0.07));
    Simulation whole = builder(grid, shape, motion).scheme(scheme).build();
    Stop expected = run(whole, schedule);
    Simulation part = builder(grid, shape, motion).scheme(scheme).build();
    Observer interrupter =
        (state, moment) -> {
          state.measure();
          state.surface();
          state.pieces();
          state.contacts();
          if (state.steps() % 7 == 6 && state.steps() > lastResume) {
            state.requestStop();
          }
        };
    lastResume = 0;
    Stop stop;
    while ((stop = part.run(schedule, interrupter)) == Stop.INTERRUPTED) {
      lastResume = part.steps();
      FractionField stored =
          FractionField.builder(grid).set(0, 0, 0, 40, 28, 1, cells(part.field())).build();
      part = Simulation.builder(stored).motion(motion).scheme(scheme).resume(part.state()).build();
    }
    assertThat(lastResume).isPositive();
    assertThat(stop).isEqualTo(expected);
    assertThat(cells(part.field())).isEqualTo(cells(whole.field()));
    Map<String, double[]> state = part.state();
    whole.state().forEach((name, values) -> assertThat(state.get(name)).as(name).isEqualTo(values));
  }

  private long lastResume;

  @Test
  void constrainedSemiImplicitStepsHaveTheSameBitsOnAnyThreads() {
    Grid grid = unit(64, 40, 64).withBoundary(Side.YMIN, Boundary.contactAngle(50));
    Simulation.Builder drop =
        builder(grid, ball(0.5, 0.1, 0.5, 0.35), CONSTRAINED).scheme(SEMI_IMPLICIT);
    Observer briefly =
        (state, moment) -> {
          if (state.steps() == 20) {
            state.requestStop();
          }
        };
    try (Simulation one = drop.threads(1).build();
        Simulation three = drop.threads(3).build()) {
      one.run(Schedule.untilEquilibrium(), briefly);
      three.run(Schedule.untilEquilibrium(), briefly);
      assertThat(cells(three.field())).isEqualTo(cells(one.field()));
      assertThat(three.measure().area()).isEqualTo(one.measure().area());
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.Stepping.class)
  void aSteadyStepAllocatesNextToNothing(Scheme.Stepping stepping) {
    Shape ellipsoid = Shapes.ellipsoid(new Vector3(0.5, 0.5, 0.5), new Vector3(0.35, 0.2, 0.15));
    Simulation run =
        builder(unit(40, 40, 40), ellipsoid, CONSTRAINED)
            .scheme(Scheme.standard().withStepping(stepping))
            .build();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] bytes = new long[81];
    run.run(
        Schedule.until(0.1),
        (state, moment) -> {
          bytes[(int) state.steps()] = threads.getCurrentThreadAllocatedBytes();
          if (state.steps() == 80) {
            state.requestStop();
          }
        });
    assertThat((bytes[80] - bytes[30]) / 50).isLessThan(100);
  }

  @Test
  void aSpeedThatBlowsUpStopsTheRunAndSaysWhere() {
    Simulation run =
        start(
            unit(16, 16),
            rectangle(-1, -1, 2, 0.5),
            Motion.none()
                .withFlow(Flow.velocity((x, y, z, t) -> t < 0.5 ? 0 : 1e20, (x, y, z, t) -> 0)));
    assertThatThrownBy(() -> runTo(run, 1))
        .isInstanceOf(NumericalException.class)
        .hasMessageContainingAll("at t = 0.5", "collapsed", "near (");
  }

  @Test
  void aPlanarFieldHasNoDistanceToASingleLayerOfSpace() {
    FractionField planar = FractionField.of(unit(8, 8), disk(0.5, 0.5, 0.3), 1);
    FractionField layer = FractionField.of(unit(8, 8, 1), disk(0.5, 0.5, 0.3), 1);
    assertThatThrownBy(() -> planar.distanceTo(layer)).hasMessageContaining("different grids");
    assertThatThrownBy(() -> layer.distanceTo(planar)).hasMessageContaining("different grids");
  }

  @Test
  void theSurfaceOfABoxOnGridLinesHasAllItsFaces() {
    Shape box = Shapes.box(new Vector3(2, 2, 2), new Vector3(6, 5, 4));
    Surface surface = start(Grid.of(new double[3], 1, 8, 8, 8), box, Motion.none()).surface();
    assertThat(surface.size()).isEqualTo(2 * (12 + 8 + 6));
  }

  @Test
  void theSurfaceCarriesTheSpeedOfLawAndFlow() {
    Surface surface =
        start(unit(64, 64), disk(0.5, 0.5, 0.25), CURVATURE.withFlow(uniform(3, 0))).surface();
    assertThat(IntStream.range(0, surface.size()))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            n -> {
              assertThat(surface.vertexCount(n)).isEqualTo(2);
              assertThat(surface.point(n).minus(new Vector3(0.5, 0.5)).length())
                  .isCloseTo(0.25, within(2e-4));
              assertThat(surface.speed(n)).isCloseTo(3 * surface.normal(n).x() - 4, within(0.01));
            });
  }
}
