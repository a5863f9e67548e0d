package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.run;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

/** Lengths are in cells. */
class SurfaceDiffusionTest {
  private static final Motion DIFFUSION = Motion.none().withSurfaceDiffusion(1);

  private static Grid grid(int... cells) {
    return Grid.of(new double[cells.length], 1, cells);
  }

  private static double width(Simulation simulation, Vector3 from, Vector3 to) {
    List<Vector3> crossings = simulation.crossings(from, to);
    return crossings.get(crossings.size() - 1).minus(crossings.get(0)).length();
  }

  /** A mode m of a circle decays at m² (m² - 1) / R⁴. */
  @Property(tries = 3, seed = "1")
  void aSmallModeDecaysAtItsRateAnywhereOnTheGrid(
      @ForAll @DoubleRange(min = 20, max = 21) double x,
      @ForAll @DoubleRange(min = 20, max = 21) double y) {
    Shape oval = Shapes.ellipsoid(new Vector3(x, y), new Vector3(16 * 1.03, 16 / 1.03, 1));
    Simulation simulation = start(grid(42, 42), oval, DIFFUSION);
    double before = simulation.measure().curvatureSpread();
    runTo(simulation, Math.pow(16, 4) / 12);
    assertThat(Math.log(before / simulation.measure().curvatureSpread()))
        .isCloseTo(1, withinPercentage(1.5));
    assertThat(simulation.steps()).isLessThan(60);
  }

  @Property(tries = 2, seed = "1")
  void anIslandComesToRestAsACap(@ForAll @DoubleRange(min = 30, max = 150) double degrees) {
    Grid grid = grid(56, 32).withBoundary(Side.YMIN, Boundary.contactAngle(degrees));
    Simulation simulation = start(grid, disk(0, 0, 17.3), DIFFUSION);
    assertThat(run(simulation, Schedule.untilEquilibrium())).isEqualTo(Stop.EQUILIBRIUM);
    double angle = Math.toRadians(degrees);
    double radius = 17.3 * Math.sqrt(Math.PI / (2 * angle - Math.sin(2 * angle)));
    Contact contact = simulation.contacts(Side.YMIN).get(0);
    assertThat(contact.angle()).isCloseTo(degrees, within(0.6));
    assertThat(contact.position().x()).isCloseTo(radius * Math.sin(angle), within(0.1));
  }

  @Test
  void aPoreKeepsItsOwnVolume() {
    Shape ring = disk(24.3, 24.1, 20).subtract(rectangle(16.2, 20.4, 32.2, 27.4));
    Simulation simulation = runTo(start(grid(48, 48), ring, DIFFUSION), 2000);
    double[] cells = new double[24 * 24];
    simulation.field().read(12, 12, 0, 24, 24, 1, cells);
    assertThat(Arrays.stream(cells).map(c -> 1 - c).sum()).isCloseTo(112, within(1e-6));
    assertThat(simulation.measure().area())
        .isCloseTo(40 * Math.PI + Math.sqrt(4 * Math.PI * 112), withinPercentage(0.1));
  }

  /** Curvature flow takes 2π of the area in a unit of time, and diffusion takes none. */
  @Test
  void itAddsToCurvatureFlowAndToASpeed() {
    Shape oval = Shapes.ellipsoid(new Vector3(24.3, 24.1), new Vector3(20, 10, 1));
    Motion both = Motion.none().withSurfaceDiffusion(100).withCurvature(1);
    assertThat(runTo(start(grid(48, 48), oval, both), 20).measure().volume())
        .isCloseTo(160 * Math.PI, withinPercentage(0.1));
    Motion pushed = Motion.none().withSurfaceDiffusion(100).withSpeed((point, time) -> 1);
    assertThat(runTo(start(grid(48, 48), disk(24.3, 24.1, 10), pushed), 8).measure().volume())
        .isCloseTo(18 * 18 * Math.PI, withinPercentage(0.1));
  }

  @Test
  void aFilmGoesOnAfterItRuptures() {
    Grid grid = grid(648, 56).withBoundary(Side.YMIN, Boundary.contactAngle(120));
    Simulation simulation = start(grid, rectangle(-1, -1, 640.3, 3.2), DIFFUSION);
    double volume = simulation.measure().volume();
    runTo(simulation, 3e6);
    assertThat(simulation.components()).isGreaterThan(1);
    assertThat(simulation.steps()).isLessThan(3000);
    assertThat(simulation.measure().volume()).isCloseTo(volume, within(1e-13 * volume));
  }

  @Test
  void mergingKeepsTheVolumeAndTheBitsOnAnyThreadsAndAfterAResume() {
    Shape balls = ball(11.2, 12.1, 12.3, 8).add(ball(27.1, 12.6, 12.2, 8));
    Grid grid = grid(40, 24, 24);
    Schedule schedule = Schedule.until(8).withOutputTimes(List.of(2.0));
    Simulation alone = start(grid, balls, DIFFUSION);
    double volume = alone.measure().volume();
    alone.run(
        schedule,
        (now, moment) -> {
          if (now.time() == 2 && moment == Moment.OUTPUT) {
            now.requestStop();
          }
        });
    try (Simulation resumed =
        Simulation.builder(alone.field())
            .motion(DIFFUSION)
            .threads(3)
            .resume(alone.state())
            .build()) {
      run(alone, schedule);
      resumed.run(schedule, (now, moment) -> now.measure());
      assertThat(resumed.time()).isEqualTo(8);
      assertThat(resumed.field().distanceTo(alone.field())).isZero();
    }
    assertThat(alone.measure().volume()).isCloseTo(volume, within(1e-13 * volume));
    assertThat(width(alone, new Vector3(19.2, 0, 12.2), new Vector3(19.2, 24, 12.2)))
        .isGreaterThan(6);
  }

  /** The self-similar groove at 120° is 0.413412 (B t)^¼ deep. */
  @Test
  void aSolidCutsTheGrooveThatAWallDoes() {
    Solid boundary = Solid.of("", rectangle(-9, -9, 4.4, 99), ContactAngle.of(120));
    FractionField body =
        Solids.of(grid(110, 24), List.of(boundary), 1).fill(rectangle(-9, -9, 200, 16.2), 1);
    Simulation simulation = Simulation.builder(body).motion(DIFFUSION).threads(1).build();
    Measurements before = simulation.measure();
    Measurements after = runTo(simulation, Math.pow(12, 4)).measure();
    assertThat(before.solids().get(0).wettedArea() - after.solids().get(0).wettedArea())
        .isCloseTo(0.413412 * 12, withinPercentage(0.5));
    assertThat(after.volume()).isCloseTo(before.volume(), within(1e-13 * before.volume()));
    assertThat(after.energy().orElseThrow().total())
        .isLessThan(before.energy().orElseThrow().total());
  }

  @Test
  void whatItCannotObeyIsRefused() {
    Scheme other = Scheme.standard().withAdvection(Scheme.Advection.CIAM);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder(grid(16, 16), disk(8, 8, 5), DIFFUSION).scheme(other).build())
        .withMessageContaining("cannot go with surface diffusion");
    assertThatIllegalArgumentException().isThrownBy(() -> Motion.none().withSurfaceDiffusion(-1));
  }
}
