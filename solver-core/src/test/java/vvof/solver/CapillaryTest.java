package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.SEMI_IMPLICIT;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.run;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;
import static vvof.solver.Setups.unit;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

class CapillaryTest {
  private static final Capillary SILICON =
      Capillary.of(0.88).withWeight(2580, new Vector3(0, -9.81));
  private static final Motion TENSION = Motion.capillary(Capillary.of(1));

  private static Simulation atRest(Grid grid, Shape shape, Motion motion) {
    Simulation run = builder(grid, shape, motion).scheme(SEMI_IMPLICIT).build();
    assertThat(run(run, Schedule.untilEquilibrium())).isEqualTo(Stop.EQUILIBRIUM);
    return run;
  }

  private static Grid withAngle(Grid grid, Side side, double degrees) {
    return grid.withBoundary(side, Boundary.contactAngle(degrees));
  }

  @ParameterizedTest
  @CsvSource({"70, 1.423081, 0.5, 0.5", "130, -2.861250, 0.5, 0.5", "11, 5.704029, 2, 1.5"})
  void aMeniscusObeysYoungLaplace(double angle, double rise, double percentage, double degrees) {
    Grid slot =
        withAngle(
            withAngle(Grid.of(new double[2], 0.02 / 64, 64, 96), Side.XMIN, angle),
            Side.XMAX,
            angle);
    Simulation run = atRest(slot, rectangle(-1, -1, 1, 0.015), Motion.capillary(SILICON));
    double middle = run.crossings(new Vector3(0.01, -1), new Vector3(0.01, 1)).get(0).y();
    assertThat(run.contacts())
        .hasSize(2)
        .allSatisfy(
            contact -> {
              assertThat(1e3 * (contact.position().y() - middle))
                  .isCloseTo(rise, withinPercentage(percentage));
              assertThat(contact.angle()).isCloseTo(angle, within(degrees));
            });
    // The walls carry the weight of what is lifted: p₀ W = ρ g V - 2 σ cos θ.
    double pressure = (2580 * 9.81 * 3e-4 - 1.76 * Math.cos(Math.toRadians(angle))) / 0.02;
    assertThat(run.measure().pressure().orElseThrow()).isCloseTo(pressure, withinPercentage(0.1));
  }

  /** A contact line may come to rest anywhere in its cell, also where the curvature jumps. */
  @Test
  void slotsAndDropsComeToRestAtAnyAngleOnAnyGrid() {
    Random random = new Random(5);
    for (int trial = 0; trial < 24; trial++) {
      double angle = 90 + (trial % 2 == 0 ? 1 : -1) * random.nextDouble(55, 80);
      int cells = random.nextInt(32, 65);
      Grid grid = Grid.of(new double[2], 0.02 / cells, cells, 3 * cells / 2);
      Grid slot = withAngle(withAngle(grid, Side.XMIN, angle), Side.XMAX, angle);
      double pressure = (2580 * 9.81 * 3e-4 - 1.76 * Math.cos(Math.toRadians(angle))) / 0.02;
      assertThat(
              atRest(slot, rectangle(-1, -1, 1, 0.015), Motion.capillary(SILICON))
                  .measure()
                  .pressure()
                  .orElseThrow())
          .isCloseTo(pressure, withinPercentage(0.5));
      atRest(
          withAngle(grid.withAxisymmetry(), Side.YMIN, angle),
          disk(0, 0, 0.007),
          Motion.capillary(SILICON));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 30, 60, 120, 150, 170})
  void aHalfDiscBecomesTheArcOfItsAngleAndItsEnergyFalls(double degrees) {
    Grid grid = withAngle(Grid.of(new double[2], 1, 160, 32), Side.YMIN, degrees);
    Simulation run = builder(grid, disk(80, 0, 16), TENSION).scheme(SEMI_IMPLICIT).build();
    double[] lowest = {Double.POSITIVE_INFINITY};
    Stop stop =
        run.run(
            Schedule.untilEquilibrium(),
            (state, moment) -> {
              Measurements now = state.measure();
              double energy = now.energy().orElseThrow().total();
              // The free surface is measured to about a thousandth.
              assertThat(energy).isLessThan(lowest[0] + 1e-3 * now.area());
              lowest[0] = Math.min(lowest[0], energy);
            });
    assertThat(stop).isEqualTo(Stop.EQUILIBRIUM);
    double angle = Math.toRadians(degrees);
    double radius = Math.sqrt(128 * Math.PI / (angle - Math.sin(angle) * Math.cos(angle)));
    assertThat(1 / run.measure().meanCurvature()).isCloseTo(radius, withinPercentage(0.33));
    assertThat(run.field().volume()).isCloseTo(128 * Math.PI, within(1e-10));
    assertThat(lowest[0]).isCloseTo(256 * Math.PI / radius, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 150})
  void aDropIn3dBecomesTheCapOfItsAngle(double degrees) {
    Grid quarter = withAngle(Grid.of(new double[3], 1, 24, 24, 24), Side.ZMAX, degrees);
    Simulation run = atRest(quarter, ball(0, 0, 24, 10), TENSION);
    double cosine = Math.cos(Math.toRadians(degrees));
    double radius = 10 * Math.cbrt(2 / (2 - 3 * cosine + Math.pow(cosine, 3)));
    assertThat(2 / run.measure().meanCurvature()).isCloseTo(radius, withinPercentage(0.68));
    assertThat(run.contacts().get(2).angle()).isCloseTo(degrees, within(1.0));
  }

  @Test
  void anAxisymmetricDropSagsUnderItsWeight() {
    double radius = Math.cbrt(1.5e-6 / Math.PI);
    Grid grid =
        withAngle(Grid.of(new double[2], radius / 32, 64, 48).withAxisymmetry(), Side.YMIN, 120);
    Simulation run = atRest(grid, disk(0, 0, radius), Motion.capillary(SILICON));
    assertThat(run.field().volume()).isCloseTo(1e-6, withinPercentage(1e-9));
    assertThat(run.crossings(new Vector3(0, 0), new Vector3(0, 1)).get(0).y())
        .isCloseTo(7.667702e-3, withinPercentage(0.3));
    assertThat(run.contacts().get(0).radius()).isCloseTo(7.051856e-3, withinPercentage(0.3));
  }

  @Test
  void aFloatingZoneFindsThePressureThatHoldsItsGrowthAngle() {
    Grid grid =
        Grid.of(new double[2], 0.06 / 256, 256, 64)
            .withAxisymmetry()
            .withBoundary(Side.YMIN, Boundary.pinnedHolding(101))
            .withBoundary(Side.YMAX, Boundary.pinned());
    Simulation run =
        atRest(
            grid,
            Shapes.halfspace(new Vector3(0.05, 0), new Vector3(15, 35)),
            Motion.capillary(SILICON));
    assertThat(run.measure().pressure().orElseThrow()).isCloseTo(242.0319, withinPercentage(0.2));
    assertThat(run.field().volume()).isCloseTo(7.122126e-5, withinPercentage(0.5));
    assertThat(run.contacts().stream().mapToDouble(Contact::radius).toArray())
        .containsExactly(new double[] {0.05, 0.015}, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource(Scheme.Stepping.class)
  void plainCurvatureFlowBetweenPinnedRingsEndsAsACatenoid(Scheme.Stepping stepping) {
    Grid grid =
        Grid.of(new double[] {0, 0, -6}, 1, 20, 20, 12)
            .withBoundary(Side.ZMIN, Boundary.pinned())
            .withBoundary(Side.ZMAX, Boundary.pinned());
    Shape cylinder =
        Shapes.cylinder(new Vector3(0, 0, -9), new Vector3(0, 0, 9), 12 * Math.cosh(0.5));
    Simulation run =
        builder(grid, cylinder, CURVATURE).scheme(Scheme.standard().withStepping(stepping)).build();
    assertThat(run(run, Schedule.untilEquilibrium())).isEqualTo(Stop.EQUILIBRIUM);
    List<Vector3> waist = run.crossings(new Vector3(0, 0, 0), new Vector3(20, 13, 0));
    assertThat(waist).hasSize(1);
    assertThat(waist.get(0).length()).isCloseTo(12, withinPercentage(0.3));
  }

  @Test
  void aBridgeThatIsTooLongSnaps() {
    Grid grid =
        Grid.of(new double[2], 1, 24, 80)
            .withAxisymmetry()
            .withBoundary(Side.YMIN, Boundary.pinned())
            .withBoundary(Side.YMAX, Boundary.pinned());
    Motion sagging = Motion.capillary(Capillary.of(1).withWeight(1e-4, new Vector3(0, -1)));
    Simulation run = builder(grid, rectangle(-1, -1, 8, 99), sagging).scheme(SEMI_IMPLICIT).build();
    assertThat(run(run, Schedule.untilEquilibrium())).isEqualTo(Stop.NO_EQUILIBRIUM);
    assertThat(run.stopReason().orElseThrow()).contains("2 pieces");
  }

  @ParameterizedTest
  @CsvSource({"0.001, EQUILIBRIUM", "0.02, NO_EQUILIBRIUM"})
  void aHangingDropStaysOnlyIfItIsLight(double weight, Stop expected) {
    Grid grid = withAngle(Grid.of(new double[2], 1, 40, 120).withAxisymmetry(), Side.YMAX, 80);
    Motion motion = Motion.capillary(Capillary.of(1).withWeight(weight, new Vector3(0, -1)));
    Simulation run = builder(grid, disk(0, 120, 16), motion).scheme(SEMI_IMPLICIT).build();
    assertThat(run(run, Schedule.untilEquilibrium())).isEqualTo(expected);
  }

  @Test
  void anAxisymmetricDumbbellPinchesOnTime() {
    Grid grid = Grid.of(new double[2], 0.25, 48, 400).withAxisymmetry();
    Simulation run =
        start(grid, disk(0, 30, 10).add(disk(0, 70, 10)).add(rectangle(-5, 30, 5, 70)), CURVATURE);
    assertThat(runTo(run, 16).events()).hasSize(1);
    assertThat(run.events().get(0).time()).isCloseTo(12.6865, withinPercentage(0.5));
    assertThat(run.field().volume()).isCloseTo(2491.1, withinPercentage(0.1));
  }

  @Test
  void anAxisymmetricStreamFunctionKeepsTheVolume() {
    // u = x / 2 and v = -y flatten the sphere into a spheroid.
    Flow strain = Flow.streamFunction((x, y, z, t) -> 0.5 * x * x * y);
    Grid grid = unit(64, 64).withAxisymmetry();
    Simulation run = runTo(start(grid, disk(0, 0.6, 0.3), Motion.none().withFlow(strain)), 0.5);
    Shape spheroid =
        Shapes.ellipsoid(
            new Vector3(0, 0.6 * Math.exp(-0.5)),
            new Vector3(0.3 * Math.exp(0.25), 0.3 * Math.exp(-0.5)));
    assertThat(run.field().volume()).isCloseTo(0.036 * Math.PI, within(1e-14));
    assertThat(run.field().distanceTo(FractionField.of(grid, spheroid, 1)))
        .isLessThan(2e-3 * 0.036 * Math.PI);
  }
}
