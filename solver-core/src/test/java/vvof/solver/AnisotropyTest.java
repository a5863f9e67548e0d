package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CONSTRAINED;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.SEMI_IMPLICIT;
import static vvof.solver.Setups.builder;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.geometry.Vector3;

/** Lengths are in cells. */
class AnisotropyTest {
  private static final Grid SQUARE = Grid.of(new double[] {-24.2, -24.4}, 1, 48, 48);
  private static final Grid CUBE = Grid.of(new double[3], 1, 8, 8, 8);

  private static NormalFunction fourfold(double strength, double turn) {
    return (x, y, z) -> 1 + strength * Math.cos(4 * (Math.atan2(y, x) - turn));
  }

  private static double reach(Simulation simulation, double angle) {
    Vector3 far = new Vector3(23 * Math.cos(angle), 23 * Math.sin(angle));
    return simulation.crossings(new Vector3(0, 0), far).get(0).length();
  }

  @Property(tries = 20, seed = "1")
  void theHullLiesBelowTheEnergyAndIsConvex(
      @ForAll @DoubleRange(min = 0, max = 0.6) double strength,
      @ForAll @DoubleRange(min = 0, max = 2) double turn) {
    NormalFunction given = fourfold(strength, turn);
    Anisotropy hull = Anisotropy.of(SQUARE, given);
    assertThat(hull.isConvex()).isEqualTo(strength < 1.0 / 15);
    for (double angle = 0; angle < 7; angle += 0.05) {
      double here = hull.at(Math.cos(angle), Math.sin(angle), 0);
      double beside =
          hull.at(Math.cos(angle - 0.2), Math.sin(angle - 0.2), 0)
              + hull.at(Math.cos(angle + 0.2), Math.sin(angle + 0.2), 0);
      assertThat(here).isLessThan(given.at(Math.cos(angle), Math.sin(angle), 0) + 4e-4);
      assertThat(2 * Math.cos(0.2) * here).isLessThan(beside + 4e-4);
    }
    double low = turn + Math.PI / 4;
    assertThat(hull.at(Math.cos(low), Math.sin(low), 0)).isCloseTo(1 - strength, within(4e-4));
  }

  /** Raising a cube's energy between its faces leaves the cube, and so its energy, as the hull. */
  @Test
  void theHullOfACubeIsFoundIn3d() {
    Anisotropy hull =
        Anisotropy.of(CUBE, (x, y, z) -> Math.pow(Math.abs(x) + Math.abs(y) + Math.abs(z), 2));
    assertThat(hull.isConvex()).isFalse();
    assertThat(hull.at(1.0 / 3, -2.0 / 3, 2.0 / 3)).isCloseTo(5.0 / 3, within(1e-6));
  }

  /** The Wulff shape of 1 + ε cos 4φ has the area π (1 - 7.5 ε²) for the radii 1 ± ε. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothLawsFindATurnedWulffShape(boolean diffuses) {
    Motion law =
        diffuses
            ? Motion.none().withSurfaceDiffusion(64)
            : CONSTRAINED.withCurvature(SQUARE, (x, y, z) -> 1 + x * x);
    Motion motion = law.withAnisotropy(Anisotropy.of(SQUARE, fourfold(0.04, 0.3)));
    Simulation simulation =
        runTo(builder(SQUARE, disk(0, 0, 16), motion).scheme(SEMI_IMPLICIT).build(), 300);
    double scale = 16 / Math.sqrt(1 - 7.5 * 0.04 * 0.04);
    assertThat(reach(simulation, 0.3)).isCloseTo(1.04 * scale, within(0.05));
    assertThat(reach(simulation, 0.3 + Math.PI / 4)).isCloseTo(0.96 * scale, within(0.05));
    assertThat(simulation.measure().energy().orElseThrow().total())
        .isCloseTo(2 * Math.PI * 256 / scale, withinPercentage(0.1));
    assertThat(simulation.warnings()).isEmpty();
  }

  /** Any closed curve loses area at ∮ M (γ + γ'') dφ. */
  @Test
  void mobilityAndStiffnessSetTheLossOfArea() {
    NormalFunction energy = fourfold(0.06, 0);
    Motion motion =
        Motion.none().withCurvature(SQUARE, energy).withAnisotropy(Anisotropy.of(SQUARE, energy));
    double left = runTo(start(SQUARE, disk(0, 0, 20), motion), 50).measure().volume();
    assertThat((400 * Math.PI - left) / 50).isCloseTo(6.113539, withinPercentage(0.3));
  }

  /** Winterbottom's shape is Wulff's, cut by the wall at cos θ times its scale from its centre. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWallOrASolidCutsTheWulffShape(boolean solid) {
    Grid grid = Grid.of(new double[] {0, solid ? -2.3 : 0}, 1, 36, 24);
    Solid floor = Solid.of("", rectangle(-9, -9, 99, 0), ContactAngle.of(60));
    FractionField body =
        solid
            ? Solids.of(grid, List.of(floor), 1).fill(disk(0, 0, 17), 1)
            : FractionField.of(
                grid.withBoundary(Side.YMIN, Boundary.contactAngle(60)), disk(0, 0, 17), 1);
    Motion motion =
        Motion.none()
            .withSurfaceDiffusion(1)
            .withAnisotropy(Anisotropy.of(grid, fourfold(0.04, 0)));
    Simulation simulation = runTo(Simulation.builder(body).motion(motion).threads(1).build(), 3e5);
    double scale = simulation.measure().energy().orElseThrow().total();
    scale = 2 * simulation.measure().volume() / scale;
    assertThat(reach(simulation, Math.PI / 2 - 1e-3)).isCloseTo((1.04 - 0.5) * scale, within(0.08));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResumedRunHasTheSameBits(boolean solid) {
    Solid floor = Solid.of("", rectangle(-99, -99, 99, -9.3), ContactAngle.of(120));
    FractionField body =
        solid
            ? Solids.of(SQUARE, List.of(floor), 1).fill(disk(0, 0, 14), 1)
            : FractionField.of(SQUARE, disk(0, 0, 14), 1);
    Motion motion =
        Motion.none()
            .withSurfaceDiffusion(1)
            .withAnisotropy(Anisotropy.of(SQUARE, fourfold(0.1, 1)));
    Simulation first = runTo(Simulation.builder(body).motion(motion).threads(1).build(), 100);
    try (Simulation second =
        Simulation.builder(first.field()).motion(motion).threads(2).resume(first.state()).build()) {
      second.run(Schedule.until(300), (now, moment) -> now.surface());
      assertThat(second.field().distanceTo(runTo(first, 300).field())).isZero();
      assertThat(second.field().distanceTo(body)).isGreaterThan(1);
    }
  }

  @Test
  void aSpeedInTheNormalGrowsCornersAndNoSpikes() {
    NormalFunction speed = fourfold(0.3, 0);
    Motion motion =
        Motion.none().withSpeed((point, time) -> speed.at(point.normal(0), point.normal(1), 0));
    Grid grid = Grid.of(new double[] {-40.2, -40.4}, 1, 80, 80);
    assertThat(runTo(start(grid, disk(0, 0, 8), motion), 24).measure().volume())
        .isCloseTo(2.274228 * 32 * 32, withinPercentage(0.1));
  }

  @Test
  void badEnergiesAreDoubtedOrRefused() {
    Motion cornered = CURVATURE.withAnisotropy(Anisotropy.of(SQUARE, fourfold(0.1, 0)));
    assertThat(start(SQUARE, disk(0, 0, 16), cornered).warnings())
        .extracting(Warning::kind)
        .containsExactly("nonconvex");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Anisotropy.of(SQUARE, fourfold(1, 0)))
        .withMessageContaining("must be positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Motion.none().withCurvature(SQUARE, (x, y, z) -> x))
        .withMessageContaining("zero or positive");
    Grid wetted = SQUARE.withBoundary(Side.YMIN, Boundary.contactAngle(20));
    Motion weak = CURVATURE.withAnisotropy(Anisotropy.of(wetted, (x, y, z) -> 0.9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> start(wetted, disk(0, 0, 16), weak))
        .withMessageContaining("no angle at ymin");
  }
}
