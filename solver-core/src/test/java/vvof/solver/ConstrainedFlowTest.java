package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CONSTRAINED;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.SEMI_IMPLICIT;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

class ConstrainedFlowTest {
  private static final Shape ELLIPSE =
      Shapes.ellipsoid(new Vector3(0.51, 0.5), new Vector3(0.35, 0.15));

  /** Runs, and checks the volume after every step. */
  private static Stop runExactly(Simulation run, Schedule schedule) {
    double volume = run.field().volume();
    return run.run(
        schedule,
        (state, moment) -> assertThat(state.field().volume() / volume).isCloseTo(1, within(1e-13)));
  }

  @ParameterizedTest
  @EnumSource(Scheme.Stepping.class)
  void anOctahedronComesToRestAsTheSphereOfItsVolume(Scheme.Stepping stepping) {
    Simulation run =
        builder(unit(32, 32, 32), Shapes.octahedron(new Vector3(0.5, 0.5, 0.5), 0.4), CONSTRAINED)
            .scheme(Scheme.standard().withStepping(stepping))
            .build();
    assertThat(runExactly(run, Schedule.untilEquilibrium())).isEqualTo(Stop.EQUILIBRIUM);
    double volume = 4.0 / 3 * Math.pow(0.4, 3);
    assertThat(run.measure().area())
        .isCloseTo(Math.cbrt(36 * Math.PI * volume * volume), withinPercentage(0.1));
  }

  @Test
  void semiImplicitStepsFollowTheEllipsoidsAreaInFarFewerSteps() {
    Shape ellipsoid =
        Shapes.ellipsoid(new Vector3(0.5, 0.5, 0.5), new Vector3(0.35, 0.15625, 0.15625));
    Simulation run =
        builder(unit(50, 50, 50), ellipsoid, CONSTRAINED).scheme(SEMI_IMPLICIT).build();
    List<Double> times = List.of(0.005, 0.01, 0.02, 0.05);
    double[] areas = {0.552754, 0.538680, 0.527850, 0.525239};
    double[] measured = new double[4];
    run.run(
        Schedule.until(0.1).withOutputTimes(times),
        (state, moment) -> {
          if (times.contains(state.time())) {
            measured[times.indexOf(state.time())] = state.measure().area();
          }
        });
    assertThat(measured).containsExactly(areas, within(6e-4));
    assertThat(run.steps()).isLessThan(1250 / 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e3})
  void theCriterionOfRestDoesNotDependOnUnits(double scale) {
    Simulation plain = start(unit(32, 32), ELLIPSE, CONSTRAINED);
    Shape scaled =
        Shapes.ellipsoid(new Vector3(0.51, 0.5).times(scale), new Vector3(0.35, 0.15).times(scale));
    Simulation other =
        start(Grid.of(new double[2], scale / 32, 32, 32), scaled, CONSTRAINED.withCurvature(7));
    run(plain, Schedule.untilEquilibrium());
    assertThat(run(other, Schedule.untilEquilibrium())).isEqualTo(Stop.EQUILIBRIUM);
    assertThat(other.steps()).isEqualTo(plain.steps());
    assertThat(cells(other.field())).containsExactly(cells(plain.field()), within(1e-8));
  }

  @Test
  void theVolumeHoldsInABackgroundFlowThatCompresses() {
    Flow squeeze =
        Flow.velocity((x, y, z, t) -> 20 + 10 * Math.sin(2 * Math.PI * x), (x, y, z, t) -> 7);
    Simulation run = start(periodic(unit(48, 48)), ELLIPSE, CONSTRAINED.withFlow(squeeze));
    assertThat(runExactly(run, Schedule.until(0.05))).isEqualTo(Stop.END);
    assertThat(run.components()).isEqualTo(1);
  }

  @Test
  void withOneMultiplierASmallDropDissolvesIntoALargeOne() {
    Simulation run = start(unit(64, 40), disk(0.3, 0.3, 0.2).add(disk(0.8, 0.3, 0.1)), CONSTRAINED);
    runExactly(run, Schedule.until(0.03));
    assertThat(run.pieces()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(Scheme.Stepping.class)
  void withOneEachEveryPieceKeepsItsVolumeDownToAGrain(Scheme.Stepping stepping) {
    Shape pieces =
        rectangle(4, 4, 24, 20)
            .add(rectangle(25.2, 6, 33, 18))
            .add(disk(50, 9, 3))
            .add(disk(45, 25, 0.6));
    Simulation run =
        builder(
                Grid.of(new double[2], 1, 64, 32),
                pieces.subtract(rectangle(23, 0, 30, 32)),
                CURVATURE.withConservation(Conservation.EACH))
            .scheme(Scheme.standard().withStepping(stepping))
            .build();
    runExactly(run, Schedule.until(100));
    assertThat(run.pieces().stream().mapToDouble(Piece::volume).toArray())
        .containsExactly(new double[] {304, 36, 9 * Math.PI, 0.36 * Math.PI}, within(1e-9));
    assertThat(run.pieces().get(0).meanCurvature())
        .isCloseTo(Math.sqrt(Math.PI / 304), withinPercentage(0.5));
  }

  @Test
  void piecesThatMergeKeepTheirSum() {
    Shape pieces = rectangle(6, 6, 12, 40).add(rectangle(15, 6, 21, 40)).add(disk(40, 20, 4));
    Simulation run =
        start(
            Grid.of(new double[2], 1, 50, 46),
            pieces,
            CURVATURE.withConservation(Conservation.EACH));
    runExactly(run, Schedule.until(100));
    assertThat(run.pieces().stream().mapToDouble(Piece::volume).toArray())
        .containsExactly(new double[] {408, 16 * Math.PI}, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"DELTA", "GRADIENT"})
  void thePapersMultipliersHoldTheVolumeOnlyRoughly(Scheme.Multiplier multiplier) {
    Simulation run =
        builder(unit(64, 64), ELLIPSE, CONSTRAINED)
            .scheme(Scheme.standard().withMultiplier(multiplier))
            .build();
    double volume = run.field().volume();
    assertThat(Math.abs(runTo(run, 0.05).field().volume() / volume - 1)).isBetween(1e-6, 0.05);
  }
}
