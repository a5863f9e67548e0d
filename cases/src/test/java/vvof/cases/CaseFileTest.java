package vvof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.solver.FractionField;

class CaseFileTest {
  /** A weightless half disk of radius 1/4 on a floor. */
  private static final String DROP =
      """
      grid = { size = [1, 0.5], cells = [48, 24] }
      boundary = { ymin = { contact_angle = 90 } }
      shape = [{ type = "circle", center = [0.5, 0], radius = 0.25 }]
      capillary = { surface_tension = 1 }
      """;

  private static final String ANGLE = "boundary.ymin.contact_angle";
  private static final CaseFile CIRCLE = CaseFile.named("circle").withCells(32);

  @TempDir Path folder;

  /** A cap of radius R has the area R² (θ - sin θ cos θ) and the pressure σ / R. */
  private static double capPressure(double degrees) {
    double angle = Math.toRadians(degrees);
    return Math.sqrt((angle - Math.sin(angle) * Math.cos(angle)) / (Math.PI / 32));
  }

  @Test
  void aChangeLeavesTheOriginalAsItWas() throws IOException {
    CaseFile drop = CaseFile.read(Files.writeString(folder.resolve("drop.toml"), DROP));
    CaseResult changed = drop.with(ANGLE, "70").withCells(64).run();
    assertThat(changed.stop()).isEqualTo("equilibrium");
    assertThat(changed.last("pressure")).isCloseTo(capPressure(70), withinPercentage(0.5));
    assertThat(changed.field().grid().cells(1)).isEqualTo(32);
    assertThat(drop.run().last("pressure")).isCloseTo(4, withinPercentage(0.5));
  }

  @Test
  void aColumnHasEveryRow() {
    CaseResult result = CIRCLE.run();
    double[] times = result.column("time");
    double[] areas = result.column("volume");
    assertThat(times).startsWith(0).endsWith(0.02).hasSizeGreaterThan(100);
    for (int row = 0; row < times.length; row++) {
      assertThat(areas[row]).isCloseTo(Math.PI * (0.0625 - 2 * times[row]), withinPercentage(0.5));
    }
    assertThat(result.field().volume()).isEqualTo(result.last("volume"));
  }

  @Test
  void observersSeeEachStepInOrderAndMayStopTheRun() {
    List<String> seen = new ArrayList<>();
    CaseResult result =
        CIRCLE
            .withObserver((state, moment) -> seen.add("a" + state.steps()))
            .withObserver(
                (state, moment) -> {
                  seen.add("b" + state.steps());
                  if (state.steps() == 2) {
                    state.requestStop();
                  }
                })
            .run();
    assertThat(seen).startsWith("a0", "b0", "a1", "b1", "a2", "b2");
    assertThat(result.stop()).isEqualTo("interrupted");
    assertThat(result.last("step")).isEqualTo(2);
  }

  @Test
  void aGivenStartTakesOnTheNewWalls() {
    CaseFile drop = CaseFile.parse("drop", DROP);
    FractionField spread = drop.with(ANGLE, "60").run().field();
    CaseFile next = drop.with(ANGLE, "110").startingFrom(spread);
    assertThat(next.initialField().distanceTo(spread)).isZero();
    assertThat(next.run().last("pressure")).isCloseTo(capPressure(110), withinPercentage(0.5));
  }

  @Test
  void theCasesOwnFieldAsAStartGivesItsBitsButNoAnswers() {
    CaseFile sphere = CaseFile.named("sphere").withCells(36).with("time.end", "1e-3");
    CaseResult own = sphere.run();
    CaseResult given = sphere.startingFrom(sphere.initialField()).run();
    assertThat(given.column("area")).containsExactly(own.column("area"));
    assertThat(own.summaryJson()).contains("\"radius\"");
    assertThat(given.summaryJson()).contains("\"reference\": []");
  }

  @Test
  void aFailedRunHasAResult() {
    CaseResult result = CIRCLE.with("motion.speed", "sqrt(0.01 - t)").run();
    assertThat(result.succeeded()).isFalse();
    assertThat(result.stop()).isEqualTo("failed");
    assertThat(result.failure().orElseThrow()).startsWith("at t = ");
    assertThat(result.last("time")).isCloseTo(0.01, withinPercentage(10));
  }

  @Test
  void badInputIsRefusedByItsKey() throws IOException {
    assertRefused(() -> CaseFile.named("stra"), "did you mean 'star'?");
    assertRefused(() -> CaseFile.read(folder.resolve("absent.toml")), "no such file");
    assertRefused(() -> CaseFile.parse("a", "grid = =").run(), "a.toml:1:");
    assertRefused(() -> CIRCLE.with("shape.radius", "-1").run(), "shape.radius must be positive");
    assertRefused(() -> CIRCLE.with("time.end", "soon", "row 3").run(), "row 3: time.end");
    assertRefused(() -> CIRCLE.withThreads(0), "1 or more");
    assertRefused(() -> CIRCLE.with("time.end", "0").run().last("volum"), "did you mean 'volume'?");

    FractionField start = CIRCLE.initialField();
    assertRefused(() -> CIRCLE.withCells(16).startingFrom(start).run(), "has 32 x 32 cells");
    assertRefused(
        () -> CIRCLE.with("grid.origin", "[0.1, 0]").startingFrom(start).run(), "from (0.1, 0)");
    FractionField empty = FractionField.builder(start.grid()).build();
    assertRefused(() -> CIRCLE.startingFrom(empty).run(), "all empty");

    Path out = folder.resolve("out");
    assertRefused(() -> CIRCLE.with("shape.center", "[9, 9]").runInto(out), "outside the box");
    assertThat(out).doesNotExist();
    Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThatExceptionOfType(CaseException.class).isThrownBy(() -> CIRCLE.runInto(folder));
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatExceptionOfType(CaseException.class)
        .isThrownBy(call)
        .withMessageContaining(message)
        .withMessageNotContaining("--");
  }
}
