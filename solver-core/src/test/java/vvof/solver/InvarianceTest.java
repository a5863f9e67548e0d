package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vvof.solver.Setups.SEMI_IMPLICIT;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

/** What must hold for any body, on seeded random unions of balls. Lengths are in cells. */
class InvarianceTest {
  enum Space {
    PLANE,
    AXIS,
    VOLUME
  }

  record Ball(Vector3 center, double radius) {}

  record Sample(Space space, int seed) {
    int side() {
      return space == Space.VOLUME ? 26 : 52;
    }

    Grid grid(double spacing) {
      Grid grid =
          space == Space.VOLUME
              ? Grid.of(new double[3], spacing, side(), side(), side())
              : Grid.of(new double[2], spacing, side(), side());
      return space == Space.AXIS ? grid.withAxisymmetry() : grid;
    }

    /** Balls that may overlap, and stay clear of the walls but for the axis. */
    List<Ball> balls(int count) {
      SplittableRandom random = new SplittableRandom(31L * seed + space.ordinal());
      List<Ball> balls = new ArrayList<>();
      for (int n = 0; n < count; n++) {
        double[] at = random.doubles(3, 0.35 * side(), 0.65 * side()).toArray();
        Vector3 center =
            new Vector3(space == Space.AXIS ? 0 : at[0], at[1], space == Space.VOLUME ? at[2] : 0);
        balls.add(new Ball(center, side() * random.nextDouble(0.13, 0.18)));
      }
      return balls;
    }
  }

  static Stream<Sample> samples() {
    return Stream.of(Space.values())
        .flatMap(
            space ->
                IntStream.range(0, Integer.getInteger("seeds", space == Space.VOLUME ? 1 : 3))
                    .mapToObj(seed -> new Sample(space, seed)));
  }

  private static Shape union(
      List<Ball> balls, UnaryOperator<Vector3> move, double scale, double offset) {
    return balls.stream()
        .map(
            ball ->
                Shapes.sphere(move.apply(ball.center).times(scale), (ball.radius + offset) * scale))
        .reduce(Shape::add)
        .orElseThrow();
  }

  private static Shape union(List<Ball> balls, double offset) {
    return union(balls, point -> point, 1, offset);
  }

  /** The mean distance between two surfaces, in cells. */
  private static double distance(Simulation run, Shape exact) {
    return run.field().distanceTo(FractionField.of(run.field().grid(), exact, 1))
        / run.measure().area();
  }

  /** Steps of a fifth of a cell: the default's 200 would only cost time. */
  private static Simulation moved(Grid grid, Shape shape, NormalSpeed speed, double end) {
    return runTo(
        builder(grid, shape, Motion.none().withSpeed(speed)).maxTimeStep(0.2).build(), end);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void growingGivesTheOffset(Sample sample) {
    List<Ball> balls = sample.balls(3);
    double travel = 0.15 * sample.side();
    Simulation run = moved(sample.grid(1), union(balls, 0), (point, time) -> 1, travel);
    assertThat(distance(run, union(balls, travel))).isLessThan(0.05);
  }

  /** Between two equal balls, the closing adds what a ball that rolls on both cannot reach. */
  @ParameterizedTest
  @MethodSource("samples")
  void growingAndThenEtchingGivesTheClosing(Sample sample) {
    List<Ball> random = sample.balls(2);
    Vector3 way = random.get(1).center.minus(random.get(0).center);
    Vector3 axis = way.times(1 / way.length());
    Vector3 middle =
        random
            .get(0)
            .center
            .times(0.1)
            .plus(
                sample.space == Space.AXIS
                    ? new Vector3(0, 0.45 * sample.side())
                    : new Vector3(1, 1, sample.space == Space.VOLUME ? 1 : 0)
                        .times(0.45 * sample.side()));
    double radius = random.get(0).radius;
    double half = radius + 0.2;
    double travel = 0.12 * sample.side();
    List<Ball> balls =
        List.of(
            new Ball(middle.plus(axis.times(half)), radius),
            new Ball(middle.minus(axis.times(half)), radius));
    Simulation run =
        moved(sample.grid(1), union(balls, 0), (point, time) -> time < travel ? 1 : -1, 2 * travel);
    assertThat(run.components()).isEqualTo(1);
    assertThat(run.field().volume())
        .isCloseTo(
            closedVolume(sample.space, radius, half, travel), within(0.06 * run.measure().area()));
  }

  private static double closedVolume(Space space, double radius, double half, double travel) {
    double height = Math.sqrt(Math.pow(radius + travel, 2) - half * half);
    double touch = half * travel / (radius + travel);
    int slices = 10_000;
    double width = (half + radius) / slices;
    return IntStream.range(0, slices)
        .mapToDouble(n -> (n + 0.5) * width)
        .map(
            x ->
                x < touch
                    ? height - Math.sqrt(travel * travel - x * x)
                    : Math.sqrt(radius * radius - (x - half) * (x - half)))
        .map(r -> 2 * width * (space == Space.PLANE ? 2 * r : Math.PI * r * r))
        .sum();
  }

  private static Simulation mixed(
      Sample sample, UnaryOperator<Vector3> move, double length, double time) {
    Motion motion =
        Motion.none()
            .withCurvature(0.2 * length * length / time)
            .withSpeed((point, t) -> length / time);
    Shape shape = union(sample.balls(3), move, length, 0);
    return runTo(
        builder(sample.grid(length), shape, motion).maxTimeStep(0.2 * time).build(), 2.5 * time);
  }

  private static double largestDifference(
      Simulation plain, Simulation other, UnaryOperator<Vector3> move) {
    Grid grid = plain.field().grid();
    double largest = 0;
    for (int k = 0; k < grid.cells(2); k++) {
      for (int j = 0; j < grid.cells(1) - 1; j++) {
        for (int i = 0; i < grid.cells(0); i++) {
          Vector3 to = move.apply(new Vector3(i + 0.5, j + 0.5, k + 0.5));
          double there = other.field().fraction((int) to.x(), (int) to.y(), (int) to.z());
          largest = Math.max(largest, Math.abs(plain.field().fraction(i, j, k) - there));
        }
      }
    }
    return largest;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aShiftAMirrorOrOtherUnitsMoveTheResultLikewise(Sample sample) {
    UnaryOperator<Vector3> stay = point -> point;
    UnaryOperator<Vector3> shift = point -> point.plus(new Vector3(0, 1));
    UnaryOperator<Vector3> mirror =
        point -> new Vector3(point.x(), sample.side() - point.y(), point.z());
    Simulation plain = mixed(sample, stay, 1, 1);
    assertThat(largestDifference(plain, mixed(sample, shift, 1, 1), shift)).isLessThan(1e-6);

    assertThat(largestDifference(plain, mixed(sample, stay, 3e-7, 5e3), stay)).isLessThan(1e-6);
    // A cell that the surface enters from two sides at once takes the normal of the first.
    assertThat(largestDifference(plain, mixed(sample, mirror, 1, 1), mirror)).isLessThan(0.02);
    if (sample.space != Space.AXIS) {
      // The sweeps then come in another order, which is felt at the creases.
      UnaryOperator<Vector3> exchange = point -> new Vector3(point.y(), point.x(), point.z());
      assertThat(largestDifference(plain, mixed(sample, exchange, 1, 1), exchange))
          .isLessThan(0.05);
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void theEnergyDoesNotRiseOnTheWayToRest(Sample sample) {
    SplittableRandom random = new SplittableRandom(sample.seed);
    double sink = 0.5 * sample.side();
    Shape body =
        union(
            sample.balls(3),
            point -> new Vector3(point.x(), Math.abs(point.y() - sink), point.z()),
            1,
            1);
    Grid grid =
        sample.grid(1).withBoundary(Side.YMIN, Boundary.contactAngle(random.nextDouble(60, 120)));
    Capillary forces = Capillary.of(1).withWeight(random.nextDouble(0.01), new Vector3(0, -1));
    Simulation run = builder(grid, body, Motion.capillary(forces)).scheme(SEMI_IMPLICIT).build();
    double[] lowest = {Double.POSITIVE_INFINITY};
    Stop stop =
        run.run(
            Schedule.untilEquilibrium(),
            (state, moment) -> {
              Measurements now = state.measure();
              double energy = now.energy().orElseThrow().total();
              // A contact line is measured to a twentieth of a cell, and the radius is 10 cells.
              assertThat(energy)
                  .as("step %s", state.steps())
                  .isLessThan(lowest[0] + 5e-3 * now.area());
              lowest[0] = Math.min(lowest[0], energy);
            });
    assertThat(stop).isEqualTo(Stop.EQUILIBRIUM);
  }

  @Test
  void aLawAddsToGravity() {
    Grid grid = Grid.of(new double[2], 1, 32, 16);
    Motion heavy = Motion.capillary(Capillary.of(1).withWeight(0.02, new Vector3(0, -1)));
    Shape drop = Setups.disk(0, 0, 12);
    FractionField alone = runTo(start(grid, drop, heavy), 100).field();
    FractionField withLaw =
        runTo(start(grid, drop, heavy.withSpeed((point, time) -> 0)), 100).field();
    assertThat(alone.distanceTo(FractionField.of(grid, drop, 1))).isGreaterThan(10);
    assertThat(withLaw.distanceTo(alone)).isLessThan(1e-6);
  }
}
