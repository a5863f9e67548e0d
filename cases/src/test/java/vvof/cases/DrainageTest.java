package vvof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.solver.DrainageCurve;
import vvof.solver.DrainageCurve.Point;
import vvof.solver.Warning;

class DrainageTest {
  private static final String GRID = "size = [3, 3]\ncells = [54, 54]";

  private static CaseFile pores(String grid, String solids, double... pressures) {
    String list = pressures.length == 0 ? "" : "pressures = " + Arrays.toString(pressures);
    String axis = grid.contains("axisymmetric") ? "y" : "x";
    return CaseFile.parse(
            "pores",
            """
            [grid]
            %s
            %s
            [capillary]
            surface_tension = 1
            [drainage]
            inlet = "%smin"
            outlet = "%3$smax"
            %s
            """
                .formatted(grid, solids, axis, list))
        .withThreads(1);
  }

  /** A block less some boxes, each given as x and y of its two corners. */
  private static String carved(String angle, double... corners) {
    StringBuilder text =
        new StringBuilder(
            "[[solid]]\ntype = 'box'\nmin = [-1, -1]\nmax = [9, 9]\ncontact_angle = " + angle);
    for (int n = 0; n < corners.length; n += 4) {
      text.append(
          "\n[[solid]]\ntype = 'box'\nop = 'subtract'\nmin = [%s, %s]\nmax = [%s, %s]"
              .formatted(corners[n], corners[n + 1], corners[n + 2], corners[n + 3]));
    }
    return text.toString();
  }

  private static String disc(double x, double y, double angle) {
    return "[[solid]]\ntype = 'circle'\ncenter = [%s, %s]\nradius = 1\ncontact_angle = %s\n"
        .formatted(x, y, angle);
  }

  private static DrainageCurve curve(CaseFile pores) {
    AtomicReference<DrainageCurve> last = new AtomicReference<>();
    CaseResult result =
        pores
            .withObserver((simulation, moment) -> last.set(simulation.drainage().orElseThrow()))
            .run();
    assertThat(result.stop()).isEqualTo("equilibrium");
    return last.get();
  }

  private static double cos(double degrees) {
    return Math.cos(Math.toRadians(degrees));
  }

  /** The peak of cos(θ - α) / (1 + w - cos α) for a throat of half-width w = 1/2. */
  private static double purcell(double angle) {
    return IntStream.range(0, 1800)
        .mapToDouble(n -> cos(angle - 0.1 * n) / (1.5 - cos(0.1 * n)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"20", "60", "120"})
  void aThroatBetweenDiscsOpensAtPurcellsPressure(double angle) {
    DrainageCurve curve =
        curve(
            pores(
                "origin = [-1.53, -1.47]\nsize = [4, 3]\ncells = [56, 42]",
                disc(0.13, 1.49436, angle) + disc(-0.13, -1.49436, angle),
                0.2,
                2.37));
    assertThat(curve.breakthroughPressure().orElseThrow())
        .isCloseTo(purcell(angle), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"20", "60", "120"})
  void aTorusOpensAtTwiceThat(double angle) {
    DrainageCurve curve =
        curve(
            pores(
                "origin = [0, -1.53]\nsize = [1.5, 4]\ncells = [21, 56]\naxisymmetric = true",
                disc(1.5, 0, angle),
                0.4,
                4.7));
    assertThat(curve.breakthroughPressure().orElseThrow())
        .isCloseTo(2 * purcell(angle), withinPercentage(1));
  }

  private static final String BUNDLE =
      carved("40", -2, 0.13, 10, 0.53, -2, 0.83, 10, 1.43, -2, 1.71, 10, 2.71);

  @Test
  void aBundleOfSlitsGivesItsStaircase() {
    double[] pressures =
        DoubleStream.of(1, 0.6, 0.4)
            .flatMap(width -> DoubleStream.of(0.96, 1.04).map(part -> part * 2 * cos(40) / width))
            .toArray();
    List<Point> points = curve(pores(GRID, BUNDLE, pressures)).points();
    double[] full = {1, 0.5, 0.5, 0.2, 0.2, 0};
    for (int n = 0; n < full.length; n++) {
      // The menisci at the inlet hold up to 3% of the pores.
      assertThat(points.get(n).saturation()).isBetween(0.97 * full[n] - 1e-9, full[n] + 1e-9);
      assertThat(points.get(n).pressure()).isEqualTo(pressures[n]);
      assertThat(points.get(n).trapped()).isZero();
    }
  }

  @Test
  void chosenPressuresFindEachStepOfTheStaircase() {
    List<Point> points = curve(pores(GRID, BUNDLE)).points();
    double[] steps =
        IntStream.range(1, points.size())
            .filter(n -> points.get(n - 1).saturation() - points.get(n).saturation() > 0.1)
            .mapToDouble(n -> points.get(n).pressure() / (2 * cos(40)))
            .toArray();
    assertThat(Arrays.stream(steps).map(step -> 1 / step).toArray())
        .containsExactly(new double[] {0.99, 0.59, 0.39}, within(0.02));
    assertThat(points.get(points.size() - 1).saturation()).isZero();
  }

  /** A meniscus pinned on the bottle's edges passes as a half circle, at 1 / half-width. */
  @Test
  void anInkBottleEmptiesAtItsNeckAndFillsAtItsBody() {
    double neck = 1 / 0.25;
    double body = cos(20) / 0.5;
    String bottle = carved("20", -2, 1.26, 1, 1.76, 1, 1.01, 10, 2.01);
    List<Point> points =
        curve(pores(GRID, bottle, 1.05 * body, 0.95 * neck, 1.05 * neck, 1.05 * body, 0.95 * body))
            .points();
    double half = Math.asin(0.95);
    double bulge = (half - 0.5 * Math.sin(2 * half)) / Math.pow(0.95 * neck, 2);
    assertThat(points.get(1).saturation()).isCloseTo((2 - bulge) / 2.5, within(0.01));
    // The same pressure finds the bottle full on the way up, and empty on the way down.
    assertThat(points.get(0).saturation()).isGreaterThan(0.99);
    assertThat(points.get(2).saturation()).isLessThan(0.02);
    assertThat(points.get(3).saturation()).isLessThan(0.06);
    assertThat(points.get(4).saturation()).isGreaterThan(0.99);
  }

  @Test
  void aDeadEndKeepsItsVolumeUntilTheBodyReturns() {
    String tee = carved("40", -2, 0.51, 10, 1.51, 1.2, 1, 1.7, 2.7);
    List<Point> points = curve(pores(GRID, tee, 1, 2, 4, 8, 2, 0)).points();
    double trapped = points.get(1).trapped();
    assertThat(trapped).isCloseTo(0.5 * 1.19 / (3 + 0.5 * 1.19), within(0.02));
    assertThat(points.subList(2, 5))
        .allSatisfy(point -> assertThat(point.trapped()).isCloseTo(trapped, within(1e-13)));
    assertThat(points.get(5).trapped()).isZero();
    assertThat(points.get(5).saturation()).isCloseTo(1, within(1e-3));
  }

  @Test
  void hysteresisDrainsAtTheRecedingAngleAndFillsAtTheAdvancingOne() {
    String slit = carved("{ advancing = 60, receding = 30 }", -2, 1.01, 10, 2.01);
    DrainageCurve curve = curve(pores(GRID, slit, 1, 2, 2.2 * cos(60), 1.8 * cos(60)));
    assertThat(curve.breakthroughPressure().orElseThrow())
        .isCloseTo(2 * cos(30), withinPercentage(2));
    assertThat(curve.points().get(2).saturation()).isLessThan(0.1);
    assertThat(curve.points().get(3).saturation()).isGreaterThan(0.9);
  }

  @Test
  void aBreakthroughBelowTheFirstPressureIsFoundToo() {
    DrainageCurve curve = curve(pores(GRID, carved("140", -2, 1.01, 10, 2.01), 0));
    assertThat(curve.breakthroughPressure().orElseThrow())
        .isCloseTo(2 * cos(140), withinPercentage(2));
    assertThat(curve.points()).singleElement().extracting(Point::saturation).isEqualTo(0.0);
  }

  @Test
  void gravityHoldsTheColumnAtJurinsHeight() {
    CaseFile slit =
        pores(GRID, carved("40", -2, 1.01, 10, 2.01), 2 * cos(40) + 1, 2 * cos(40) + 2)
            .with("capillary.density", "1")
            .with("capillary.gravity", "[1, 0]");
    assertThat(curve(slit).points().stream().mapToDouble(Point::saturation).toArray())
        .containsExactly(new double[] {2.0 / 3, 1.0 / 3}, within(0.005));
  }

  @Test
  void aPackHasTheSameBitsOnAnyThreads() {
    CaseFile pack = CaseFile.named("sphere-pack").withCells(32).with("drainage.pressures", "[300]");
    assertThat(pack.withThreads(3).run().field().distanceTo(pack.withThreads(1).run().field()))
        .isZero();
  }

  @Test
  void theBodyHasTheHeldPressureEvenWhereItLiesFlatOnTheInlet() {
    assertThat(pores(GRID, BUNDLE, -1).run().last("pressure")).isCloseTo(1, within(1e-9));
  }

  @Test
  void narrowThroatsAreCounted() {
    CaseResult result = pores(GRID, carved("40", -2, 0.5, 10, 0.61, -2, 1.01, 10, 2.01), 0.5).run();
    assertThat(result.warnings())
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .startsWith("50% of the throats (1 of 2)");
    assertThat(result.summaryJson()).contains("\"breakthrough_pressure\": null");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 10, the inlet xmin is all solid",
    "-2, 2, the outlet xmax is all solid",
  })
  void aShutPortIsRefused(double from, double to, String message) {
    assertThatThrownBy(() -> pores(GRID, carved("40", from, 1, to, 2), 1).run())
        .isInstanceOf(CaseException.class)
        .hasMessageContaining(message);
  }

  @Test
  void poresThatDoNotJoinAreRefused() {
    assertThatThrownBy(() -> pores(GRID, carved("40", -2, 1, 1.4, 2, 1.6, 1, 10, 2), 1).run())
        .isInstanceOf(CaseException.class)
        .hasMessageContaining("the pores do not join the inlet xmin to the outlet xmax");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          drainage.outlet | "xmin" | both xmin
          drainage.outlet | "zmax" | cannot be 'zmax'
          drainage.pressures | [] | is empty
          capillary.volume | 1 | cannot be given with [drainage]
          capillary.body_pressure | 1 | cannot be given with [drainage]
          motion.conserve_volume | true | cannot be given with [drainage]
          boundary.xmin.contact_angle | 30 | the inlet xmin cannot be periodic or have a contact angle
          time.until | "end" | holds each pressure until rest
          """)
  void whatCannotBeObeyedIsRefused(String key, String value, String message) {
    assertThatThrownBy(() -> pores(GRID, BUNDLE, 1).with(key, value).run())
        .isInstanceOf(CaseException.class)
        .hasMessageContaining(message);
  }
}
