package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

/** Liquids on solids that are shifted and turned at random, against exact caps and invariants. */
class SolidsTest {
  private static final Grid PLANE = Grid.of(new double[] {-4, -4}, 1.0 / 16, 128, 128);
  private static final Motion WEIGHTLESS = Motion.capillary(Capillary.of(1));

  private static Measurements rest(FractionField start) {
    try (Simulation run = Simulation.builder(start).motion(WEIGHTLESS).threads(1).build()) {
      assertThat(run.run(Schedule.untilEquilibrium(), (state, moment) -> {}))
          .isEqualTo(Stop.EQUILIBRIUM);
      return run.measure();
    }
  }

  private static Solids solid(Grid grid, Shape shape, double angle) {
    return Solids.of(grid, List.of(Solid.of("solid", shape, ContactAngle.of(angle))), 1);
  }

  /** The area of a circular cap of radius 1. */
  private static double cap(double degrees) {
    double angle = Math.toRadians(degrees);
    return angle - Math.sin(angle) * Math.cos(angle);
  }

  @Property(tries = 6, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void aDropOnAnyPlaneIsACap(
      @ForAll @DoubleRange(min = 15, max = 165) double angle,
      @ForAll @DoubleRange(max = 6.28) double turn,
      @ForAll @DoubleRange(max = 0.06) double shift) {
    Vector3 foot = new Vector3(shift, 0.3 * shift);
    Solids floor =
        solid(PLANE, Shapes.halfspace(foot, new Vector3(Math.cos(turn), Math.sin(turn))), angle);
    Measurements drop = rest(floor.resize(floor.fill(Shapes.sphere(foot, 0.8), 1), 1, 1));

    double pressure = Math.sqrt(cap(angle));
    SolidLoad load = drop.solids().get(0);
    assertThat(drop.pressure().orElseThrow()).isCloseTo(pressure, withinPercentage(0.05));
    assertThat(load.wettedArea())
        .isCloseTo(2 * Math.sin(Math.toRadians(angle)) / pressure, withinPercentage(0.5));
    assertThat(load.force().length()).isLessThan(2e-3);
  }

  /** Most errors are far smaller, but a cell that the edge crosses can put a line a cell off. */
  @Property(tries = 6, seed = "2", edgeCases = EdgeCasesMode.NONE)
  void aSquareEdgeHoldsAnyAngleWithinGibbssRange(
      @ForAll @DoubleRange(min = 20, max = 60) double angle,
      @ForAll @DoubleRange(min = 10, max = 75) double excess,
      @ForAll @DoubleRange(max = 6.28) double turn) {
    Vector3 up = new Vector3(Math.cos(turn), Math.sin(turn));
    Vector3 top = up.times(-0.7);
    Solids pillar = solid(PLANE, Shapes.cylinder(up.times(-9), top, 1), angle);
    double pressure = Math.sin(Math.toRadians(angle + excess));
    double volume = cap(angle + excess) / (pressure * pressure);
    Measurements drop = rest(pillar.resize(pillar.fill(Shapes.sphere(top, 0.5), 1), volume, 1));

    assertThat(drop.pressure().orElseThrow()).isCloseTo(pressure, withinPercentage(1.5));
    assertThat(drop.solids().get(0).wettedArea()).isCloseTo(2, withinPercentage(5));
  }

  @Test
  void pastThatRangeTheLineGoesDownTheSide() {
    Solids pillar = solid(PLANE, Shapes.box(new Vector3(-0.7, -9), new Vector3(0.7, 0.02)), 20);
    // The edge holds no more than a cap of 110°.
    double radius = 0.7 / Math.sin(Math.toRadians(110));
    double volume = 1.3 * cap(110) * radius * radius;
    FractionField start = pillar.fill(Shapes.sphere(new Vector3(0, 0), 0.5), 1);

    assertThat(rest(pillar.resize(start, volume, 1)).solids().get(0).wettedArea()).isGreaterThan(2);
  }

  @Test
  void underGravityTheErrorFallsAtSecondOrder() {
    assertThat(heavyDropError(8) / heavyDropError(32)).isGreaterThan(Math.pow(4, 1.8));
  }

  /** By the Young-Laplace equation, a half ball of radius 1 comes to wet 5.57864 at 60°. */
  private static double heavyDropError(int cells) {
    Grid grid =
        Grid.of(new double[] {0, -0.529}, 1.0 / cells, 2 * cells, 2 * cells).withAxisymmetry();
    Vector3 origin = new Vector3(0, 0);
    FractionField start =
        solid(grid, Shapes.halfspace(origin, new Vector3(0, 1)), 60)
            .fill(Shapes.sphere(origin, 1), 1);
    Motion heavy = Motion.capillary(Capillary.of(1).withWeight(1, new Vector3(0, -1)));
    try (Simulation run = Simulation.builder(start).motion(heavy).threads(1).build()) {
      run.run(Schedule.untilEquilibrium(), (state, moment) -> {});
      return Math.abs(run.measure().solids().get(0).wettedArea() - 5.57864);
    }
  }

  /** Each sphere loses a cap of height 1 - distance / 2 to the other. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 1.3})
  void spheresThatTouchOrOverlapKeepTheirOwnAreas(double distance) {
    Grid grid = Grid.of(new double[] {-2.5, -2.5, -2.5}, 0.125, 40, 40, 40);
    Vector3 center = new Vector3(1, 2, 3).normalized().times(distance / 2);
    List<Solid> pair =
        Stream.of(center, center.times(-1))
            .map(at -> Solid.of(at.toString(), Shapes.sphere(at, 1), ContactAngle.of(90)))
            .toList();
    FractionField bath = Solids.of(grid, pair, 1).fill(Shapes.sphere(new Vector3(0, 0, 0), 2.4), 1);

    try (Simulation still = Simulation.builder(bath).threads(1).build()) {
      for (SolidLoad load : still.measure().solids()) {
        assertThat(load.wettedArea()).isCloseTo(Math.PI * (2 + distance), withinPercentage(0.4));
      }
    }
  }

  private static FractionField inPack(long seed, double angle, boolean scanned) {
    Random random = new Random(seed);
    List<Solid> grains = new ArrayList<>();
    for (int n = 0; n < 7; n++) {
      Vector3 center = new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble());
      Solid grain = Solid.of("grain" + n, Shapes.sphere(center, 0.3), ContactAngle.of(angle));
      grains.add(scanned ? grain.smoothed(0.05) : grain);
    }
    return Solids.of(Grid.of(new double[3], 0.05, 20, 20, 20), grains, 1)
        .fill(Shapes.sphere(new Vector3(0.5, 0.5, 0.5), 0.35), 1);
  }

  @ParameterizedTest
  @CsvSource({"2, 140, false", "3, 50, true"})
  void liquidInAPackComesToRestOutsideTheGrains(long seed, double angle, boolean scanned) {
    FractionField start = inPack(seed, angle, scanned);
    try (Simulation run = Simulation.builder(start).motion(WEIGHTLESS).threads(1).build()) {
      double energy = run.measure().energy().orElseThrow().total();

      assertThat(run.run(Schedule.untilEquilibrium(), (state, moment) -> {}))
          .isEqualTo(Stop.EQUILIBRIUM);
      assertThat(run.measure().energy().orElseThrow().total()).isLessThan(energy);
      assertThat(run.field().volume()).isCloseTo(start.volume(), withinPercentage(1e-10));
      assertThat(start.solids().orElseThrow().hold(run.field()).distanceTo(run.field())).isZero();
    }
  }

  @Test
  void threadsAndARestartChangeNoBit() {
    FractionField start = inPack(4, 40, /* scanned= */ false);
    try (Simulation whole = Simulation.builder(start).motion(WEIGHTLESS).threads(1).build();
        Simulation first = Simulation.builder(start).motion(WEIGHTLESS).threads(3).build()) {
      stepTo(whole, 16);
      stepTo(first, 7);
      try (Simulation second =
          Simulation.builder(first.field())
              .motion(WEIGHTLESS)
              .threads(2)
              .resume(first.state())
              .build()) {
        stepTo(second, 16);

        assertThat(second.field().distanceTo(whole.field())).isZero();
        assertThat(second.measure().solids()).isEqualTo(whole.measure().solids());
      }
    }
  }

  private static void stepTo(Simulation run, long steps) {
    run.run(
        Schedule.untilEquilibrium(),
        (state, moment) -> {
          if (state.steps() == steps) {
            state.requestStop();
          }
        });
  }
}
