package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.solver.Setups.CURVATURE;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.periodic;
import static vvof.solver.Setups.rectangle;
import static vvof.solver.Setups.runTo;
import static vvof.solver.Setups.start;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;

class SurveyTest {
  private static Grid pixels(int... cells) {
    return Grid.of(new double[cells.length], 1, cells);
  }

  private static FractionField field(Grid grid, Shape shape) {
    return FractionField.of(grid, shape, 1);
  }

  private static FractionField of(Grid grid, double[] values) {
    return FractionField.builder(grid)
        .set(0, 0, 0, grid.cells(0), grid.cells(1), grid.cells(2), values)
        .build();
  }

  /** With so many steps from black to white. */
  private static FractionField image(Grid grid, Shape shape, int steps) {
    return of(
        grid,
        Arrays.stream(cells(field(grid, shape))).map(c -> Math.rint(steps * c) / steps).toArray());
  }

  private static Survey survey(FractionField field) {
    return Survey.of(field, 1, done -> {});
  }

  private static Survey smoothed(FractionField field) {
    return Survey.ofSmoothed(field, 1, 1, done -> {});
  }

  private static Shape cap(double degrees, double radius) {
    return disk(radius + 9.3, -radius * Math.cos(Math.toRadians(degrees)), radius);
  }

  @Example
  void smoothingGivesABallAndAPoreTheirAreaAndCurvature() {
    Shape pore =
        Shapes.box(new Vector3(-1, -1, -1), new Vector3(41, 41, 41)).subtract(ball(0, 0, 0, 35));
    FractionField ball = image(pixels(26, 26, 26), ball(13.2, 12.6, 13.1, 10), 1);
    assertThat(survey(ball).isStaircase()).isTrue();
    Piece round = smoothed(ball).whole();
    assertThat(round.volume()).isCloseTo(ball.volume(), withinPercentage(1e-9));
    assertThat(round.area()).isCloseTo(400 * Math.PI, withinPercentage(2));
    assertThat(round.meanCurvature()).isCloseTo(0.2, withinPercentage(2));
    Piece eighth = smoothed(image(pixels(40, 40, 40), pore, 1)).whole();
    assertThat(eighth.area()).isCloseTo(35 * 35 * Math.PI / 2, withinPercentage(2));
    assertThat(eighth.meanCurvature()).isCloseTo(-2.0 / 35, withinPercentage(2));
  }

  @Example
  void aBoxAlongTheGridLinesIsNoStaircase() {
    Survey box = survey(field(pixels(40, 40), rectangle(8, 8, 30, 24)));
    assertThat(box.isStaircase()).isFalse();
    assertThat(box.warnings()).isEmpty();
  }

  @Property(seed = "4", tries = 30)
  void aGreyDropShowsItsAngle(@ForAll @IntRange(min = 20, max = 160) int degrees) {
    Survey drop = survey(image(pixels(140, 128), cap(degrees, 60), 255));
    assertThat(drop.contacts())
        .hasSize(2)
        .allSatisfy(contact -> assertThat(contact.angle()).isCloseTo(degrees, within(0.5)));
    assertThat(drop.whole().meanCurvature()).isCloseTo(1.0 / 60, withinPercentage(2));
    assertThat(drop.warnings()).isEmpty();
  }

  @Property(seed = "5", tries = 4)
  void soDoesOneIn3D(@ForAll @IntRange(min = 20, max = 160) int degrees) {
    double angle = Math.toRadians(degrees);
    double radius = degrees < 90 ? 17 / Math.sin(angle) : 17;
    Survey drop =
        survey(image(pixels(40, 40, 36), ball(20.2, 19.7, -radius * Math.cos(angle), radius), 255));
    assertThat(drop.contacts()).hasSize(1);
    assertThat(drop.contacts().get(0).angle()).isCloseTo(degrees, within(1.0));
    assertThat(drop.contacts().get(0).radius())
        .isCloseTo(radius * Math.sin(angle), withinPercentage(1));
  }

  @Example
  void aBlurredDropShowsItsAngleButNotItsCurvature() {
    double[] values = new double[140 * 100];
    Arrays.setAll(
        values,
        n -> 0.5 + 0.5 * Math.tanh((55 - Math.hypot(n % 140 - 69.8, n / 140 + 0.5 - 27.5)) / 1.5));
    Survey drop = survey(of(pixels(140, 100), values));
    assertThat(drop.contacts())
        .hasSize(2)
        .allSatisfy(contact -> assertThat(contact.angle()).isCloseTo(120, within(1.0)));
    assertThat(drop.warnings()).extracting(Warning::kind).contains("blurred");
  }

  @Example
  void aBlackAndWhiteDropShowsItsAngleOrIsDoubted() {
    Survey steep = smoothed(image(pixels(140, 100), cap(115, 60), 1));
    assertThat(steep.contacts())
        .hasSize(2)
        .allSatisfy(contact -> assertThat(contact.angle()).isCloseTo(115, within(2.0)));
    assertThat(steep.whole().meanCurvature()).isCloseTo(1.0 / 60, withinPercentage(3));
    assertThat(survey(image(pixels(140, 20), cap(20, 60), 1)).warnings())
        .extracting(Warning::kind)
        .contains("angle");
  }

  @Example
  void aStartThatAPlainWallCutsKeepsItsAngle() {
    Simulation start = start(pixels(120, 40), cap(55, 50), Motion.none());
    assertThat(start.measure().meanCurvature()).isCloseTo(0.02, withinPercentage(0.1));
    assertThat(start.contacts())
        .hasSize(2)
        .allSatisfy(contact -> assertThat(contact.angle()).isCloseTo(55, within(0.1)));
  }

  @Example
  void aQuarterOfADropHasTheRadiusOfTheWhole() {
    Grid plain = pixels(24, 24, 16);
    for (Grid grid :
        List.of(plain, plain.withBoundary(Side.of(2, false), Boundary.contactAngle(60)))) {
      Contact rim =
          start(grid, ball(24, 0, -10, 20), Motion.none()).contacts(Side.of(2, false)).get(0);
      assertThat(rim.radius()).isCloseTo(10 * Math.sqrt(3), withinPercentage(1));
      assertThat(rim.position().minus(new Vector3(24, 0, 0)).length()).isLessThan(1e-12);
    }
  }

  @Property(seed = "6", tries = 12)
  void aSheetThinnerThanACellIsDoubted(
      @ForAll @IntRange(min = 0, max = 9) int place,
      @ForAll @IntRange(min = 1, max = 8) int tenths) {
    Shape sheet =
        Shapes.box(
            new Vector3(3, 3, 4 + 0.1 * place), new Vector3(27, 19, 4 + 0.1 * (place + tenths)));
    assertThat(survey(field(pixels(30, 22, 10), sheet)).warnings())
        .extracting(Warning::kind)
        .contains("thin");
  }

  @Example
  void everySpeckHasAnAreaAndIsCounted() {
    Survey specks =
        survey(
            of(
                pixels(64, 64),
                new Random(8).doubles(64 * 64).map(x -> x < 0.25 ? 1 : 0).toArray()));
    int count = specks.pieces().size();
    assertThat(count).isGreaterThan(400);
    assertThat(specks.pieces())
        .allSatisfy(piece -> assertThat(piece.size().area()).isGreaterThan(1));
    assertThat(specks.warnings())
        .anySatisfy(
            warning ->
                assertThat(warning.message()).startsWith(count + " of " + count + " pieces"));
  }

  @Example
  void piecesHaveTheirCentroidsSphericitiesAndEulerNumbers() {
    Shape shell = ball(14.3, 14, 14, 12).subtract(ball(14.3, 14, 14, 6));
    Shape bead =
        ball(42, 13.6, 14.2, 10)
            .subtract(Shapes.box(new Vector3(39, 10.6, 0), new Vector3(45, 16.6, 28)));
    List<PieceMeasures> pieces =
        survey(field(pixels(76, 28, 28), shell.add(bead).add(ball(64.4, 12.2, 15.7, 7)))).pieces();
    assertThat(pieces).extracting(PieceMeasures::eulerNumber).containsExactly(2, 0, 1);
    assertThat(pieces.get(0).sphericity())
        .isCloseTo(Math.pow(1728 - 216, 2.0 / 3) / 180, withinPercentage(0.5));
    assertThat(pieces.get(2).sphericity()).isCloseTo(1, withinPercentage(0.5));
    assertThat(pieces.get(2).centroid().minus(new Vector3(64.4, 12.2, 15.7)).length())
        .isLessThan(0.005);
  }

  @Example
  void aCentroidIsFoundAcrossASeamAndOnTheAxis() {
    FractionField split = field(periodic(pixels(40, 40)), disk(2.5, 20, 8).add(disk(42.5, 20, 8)));
    assertThat(split.centroid().x()).isCloseTo(2.5, within(0.005));
    Vector3 dome = field(pixels(40, 40).withAxisymmetry(), disk(0, 0, 32)).centroid();
    assertThat(dome.x()).isZero();
    assertThat(dome.y()).isCloseTo(3.0 / 8 * 32, within(0.005));
  }

  /** The ball lies across the corner of eight blocks. */
  @Example
  void blocksGiveWhatTheWholeBandGivesOnAnyThreads() {
    FractionField ball = field(pixels(112, 112, 112), ball(95.2, 97.1, 96.4, 11));
    Piece whole = survey(ball).whole();
    Measurements band = Simulation.builder(ball).threads(1).build().measure();
    assertThat(whole.area()).isCloseTo(band.area(), withinPercentage(1e-9));
    assertThat(whole.meanCurvature()).isCloseTo(band.meanCurvature(), withinPercentage(1e-9));
    assertThat(Survey.of(ball, 3, done -> {}).whole()).isEqualTo(whole);
  }

  @Property(seed = "7", tries = 12)
  void nearDisksKeepTheirOwnVolumes(
      @ForAll @IntRange(min = 0, max = 90) int degrees,
      @ForAll @IntRange(min = 15, max = 25) int tenthsApart) {
    double distance = 11 + 5 + 0.1 * tenthsApart;
    double angle = Math.toRadians(degrees);
    Shape pair =
        disk(15.2, 15.4, 11)
            .add(disk(15.2 + distance * Math.cos(angle), 15.4 + distance * Math.sin(angle), 5));
    Simulation run =
        runTo(start(pixels(44, 44), pair, CURVATURE.withConservation(Conservation.EACH)), 20);
    assertThat(run.pieces().stream().mapToDouble(Piece::volume).toArray())
        .containsExactly(new double[] {121 * Math.PI, 25 * Math.PI}, within(1e-6));
  }

  @Example
  void grainsOneVoxelApartStayTwo() {
    Shape cut = Shapes.box(new Vector3(17, -1, -1), new Vector3(18, 25, 25));
    FractionField grains =
        image(pixels(32, 24, 24), ball(11, 12, 12, 9).add(ball(22, 12.3, 12, 7)).subtract(cut), 1);
    double[] before =
        survey(grains).pieces().stream().mapToDouble(piece -> piece.size().volume()).toArray();
    Simulation run =
        runTo(
            Simulation.builder(grains)
                .motion(CURVATURE.withConservation(Conservation.APART))
                .threads(1)
                .build(),
            8);
    assertThat(run.events()).isEmpty();
    assertThat(run.pieces().stream().mapToDouble(Piece::volume).toArray())
        .hasSize(2)
        .containsExactly(before, within(1e-6));
  }

  /** Grains that press on each other from all sides, with gaps that run askew. */
  @Property(seed = "9", tries = 10)
  void crowdedGrainsStayApart(@ForAll long seed) {
    Random random = new Random(seed);
    List<Vector3> seeds =
        IntStream.range(0, 9)
            .mapToObj(
                n ->
                    new Vector3(
                        n % 3 * 16 + 4 + 8 * random.nextDouble(),
                        n / 3 * 16 + 4 + 8 * random.nextDouble()))
            .toList();
    int[] nearest = new int[49 * 49];
    Arrays.setAll(
        nearest,
        n ->
            seeds.indexOf(
                Collections.min(
                    seeds,
                    Comparator.comparingDouble(
                        at -> at.minus(new Vector3(n % 49, n / 49)).length()))));
    double[] values = new double[48 * 48];
    Arrays.setAll(
        values,
        n -> {
          int at = n + n / 48;
          return nearest[at] == nearest[at + 1] && nearest[at] == nearest[at + 49] ? 1 : 0;
        });
    FractionField grains = of(pixels(48, 48), values);
    double[] before =
        survey(grains).pieces().stream().mapToDouble(piece -> piece.size().volume()).toArray();
    assertThat(
            smoothed(grains).pieces().stream()
                .mapToDouble(piece -> piece.size().volume())
                .toArray())
        .containsExactly(before, within(1e-6));
  }
}
