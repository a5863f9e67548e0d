package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.SEMI_IMPLICIT;
import static vvof.solver.Setups.run;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

class CoarseDescentTest {
  private static final Motion TENSION = Motion.capillary(Capillary.of(1));
  private static final Schedule TO_REST = Schedule.untilEquilibrium();

  /** Its height is odd, so that the coarse cells do not fill it evenly. */
  private static final Grid BOX =
      Grid.of(new double[3], 1, 48, 48, 31).withBoundary(Side.ZMIN, Boundary.contactAngle(120));

  private static final Shape HALF_BALL = Shapes.sphere(new Vector3(24.2, 23.7, 0), 14);

  private static Simulation.Builder builder(FractionField field) {
    return Simulation.builder(field).motion(TENSION).scheme(SEMI_IMPLICIT);
  }

  private static Simulation atRest(FractionField field, Schedule schedule) {
    Simulation run = builder(field).build();
    assertThat(run(run, schedule)).isEqualTo(Stop.EQUILIBRIUM);
    return run;
  }

  @Test
  void aDropComesToItsCapWithLessWorkAndStaysThere() {
    FractionField start = FractionField.of(BOX, HALF_BALL, 1);
    Simulation leaping = atRest(start, TO_REST);
    Simulation stepping = atRest(start, TO_REST.withOutputTimes(List.of(1e9)));
    // A cap of the angle θ holds π R³ (2 + cos θ) (1 - cos θ)² / 3.
    double radius = Math.cbrt(start.volume() * 3 / (Math.PI * 1.5 * 1.5 * 1.5));
    assertThat(leaping.measure().pressure().orElseThrow())
        .isCloseTo(2 / radius, withinPercentage(0.2));
    assertThat(leaping.field().volume()).isCloseTo(start.volume(), withinPercentage(1e-12));
    assertThat(leaping.statistics().interfaceCellSteps())
        .isLessThan(2 * stepping.statistics().interfaceCellSteps() / 3);
    // What is at rest already is not passed through a coarser grid.
    assertThat(atRest(stepping.field(), TO_REST).field().distanceTo(stepping.field()))
        .isLessThan(0.003 * stepping.measure().area());
  }

  @Test
  void aRunResumedBeforeOrAfterALeapHasTheSameBits() {
    FractionField start = FractionField.of(BOX, HALF_BALL, 1);
    FractionField whole = atRest(start, TO_REST).field();
    for (long steps : new long[] {0, 1}) {
      Simulation first = builder(start).build();
      first.run(
          TO_REST,
          (state, moment) -> {
            if (state.steps() >= steps) {
              state.requestStop();
            }
          });
      assertThat(first.steps() > 1).isEqualTo(steps > 0);
      Map<String, double[]> state = first.state();
      Simulation second = builder(first.field()).resume(state).build();
      assertThat(run(second, TO_REST)).isEqualTo(Stop.EQUILIBRIUM);
      assertThat(second.field().distanceTo(whole)).isZero();
    }
  }

  /** The gap is a cell and a half wide, and opens as the drops draw up. */
  @Test
  void dropsThatACoarserGridWouldJoinStayApart() {
    Grid grid =
        Grid.of(new double[3], 1, 72, 36, 28).withBoundary(Side.ZMIN, Boundary.contactAngle(120));
    Shape pair =
        Shapes.sphere(new Vector3(21.25, 18, 0), 14)
            .add(Shapes.sphere(new Vector3(50.75, 18, 0), 14));
    Simulation run =
        builder(FractionField.of(grid, pair, 1))
            .motion(TENSION.withConservation(Conservation.EACH))
            .build();
    assertThat(run(run, TO_REST)).isEqualTo(Stop.EQUILIBRIUM);
    assertThat(run.events()).isEmpty();
    assertThat(run.pieces())
        .hasSize(2)
        .allSatisfy(
            piece ->
                assertThat(piece.volume())
                    .isCloseTo(2 * Math.PI * 14 * 14 * 14 / 3, withinPercentage(1e-7)));
  }
}
