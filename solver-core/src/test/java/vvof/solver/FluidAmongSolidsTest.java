package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.FluidTest.ball;
import static vvof.solver.FluidTest.below;
import static vvof.solver.FluidTest.box;
import static vvof.solver.FluidTest.flow;
import static vvof.solver.FluidTest.periodic;
import static vvof.solver.FluidTest.run;
import static vvof.solver.FluidTest.stopAfter;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Shape;
import vvof.geometry.Vector3;

class FluidAmongSolidsTest {
  private static Simulation.Builder builder(
      Grid grid, Shape solid, double angle, Shape body, Fluid fluid) {
    Solid only = Solid.of("only", solid, ContactAngle.between(angle, angle));
    return Simulation.builder(Solids.of(grid, List.of(only), 1).fill(body, 1))
        .motion(Motion.fluid(fluid))
        .threads(1);
  }

  /** The floor lies within a cell. It bears the film's whole weight, along it and across it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void aFilmRunsDownASolidAtNusseltsSpeed(double slip) {
    Fluid fluid = Fluid.of(1, 1).withGravity(new Vector3(3, -2, 0)).withSlipOn("only", slip);
    Grid grid = periodic(box(0.0625, 4, 24), Side.XMIN);
    Simulation end = run(builder(grid, below(0.27), 90, below(1.27), fluid), 5);
    assertThat(flow(end).meanVelocity().x()).isCloseTo(1 + 3 * slip, withinPercentage(3));
    Vector3 force = end.measure().solids().get(0).force();
    assertThat(force.x()).isCloseTo(0.75, withinPercentage(3));
    assertThat(force.y()).isCloseTo(-0.5, withinPercentage(0.1));
  }

  @Test
  void aSlipLengthOnAnUnknownSolidIsRefused() {
    Fluid fluid = Fluid.of(1, 1).withSlipOn("flor", 0.1);
    Grid grid = box(0.1, 8, 8);
    Simulation.Builder bare =
        Simulation.builder(FractionField.of(grid, below(0.5), 1)).motion(Motion.fluid(fluid));
    for (Simulation.Builder start :
        List.of(bare, builder(grid, below(0.27), 90, below(0.5), fluid))) {
      assertThatIllegalArgumentException().isThrownBy(start::build).withMessageContaining("'flor'");
    }
  }

  @Test
  void aSunkenBallFeelsArchimedesForce() {
    Fluid fluid = Fluid.of(2, 0.1).withGravity(new Vector3(0, -1, 0));
    Grid grid = box(0.05, 10, 24).withAxisymmetry();
    Simulation end = run(builder(grid, ball(0, 0.43, 0, 0.3), 90, below(1.02), fluid), 0.2);
    assertThat(flow(end).maxSpeed()).isLessThan(1e-6);
    assertThat(end.measure().solids().get(0).force().y())
        .isCloseTo(2 * 4 * Math.PI * 0.027 / 3, withinPercentage(1));
  }

  @Test
  void aDropRecedesToItsCapAndKeepsItsVolume() {
    Fluid fluid = Fluid.of(1, 0.2).withSurroundings(0.01, 0.002).withSurfaceTension(1);
    Simulation end =
        run(builder(box(0.1, 15, 20), below(0.33), 120, ball(0, 0.33, 0, 1), fluid), 15);
    double angle = Math.toRadians(120);
    double radius = Math.sqrt(0.5 * Math.PI / (angle - Math.sin(angle) * Math.cos(angle)));
    assertThat(end.measure().solids().get(0).wettedArea())
        .isCloseTo(radius * Math.sin(angle), withinPercentage(1));
    assertThat(end.statistics().removedVolume()).isBetween(-1e-12, 1e-12);
  }

  @Test
  void resumingLeavesTheBitsAlone() {
    Fluid fluid = Fluid.of(1, 0.02).withSurfaceTension(1).withGravity(new Vector3(1, -9, 0));
    Simulation.Builder start =
        builder(box(0.1, 20, 20), ball(1, 0.3, 0, 0.6), 50, ball(1, 1.1, 0, 0.5), fluid);
    Schedule schedule = Schedule.until(2);
    try (Simulation whole = start.build();
        Simulation first = start.build()) {
      stopAfter(whole, schedule, 40);
      stopAfter(first, schedule, 20);
      Simulation.Builder rest = Simulation.builder(first.field()).motion(Motion.fluid(fluid));
      try (Simulation second = rest.resume(first.state()).build()) {
        stopAfter(second, schedule, 40);
        assertThat(second.field().distanceTo(whole.field())).isZero();
        assertThat(second.state()).containsExactlyEntriesOf(whole.state());
      }
    }
  }
}
