package vvof.cases.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import vvof.cases.CaseFile;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.source.CaseSource;

/** Each key reaches the solver with the meaning that the manual gives it. */
class MotionKeysTest {
  private static final String DISK =
      """
      grid = { size = [1, 1], cells = [48, 48] }
      shape = [{ type = "circle", center = [0.5, 0.5], radius = 0.2 }]
      probe = [{ name = "x", from = [0.5, 0.5], to = [1, 0.5] }]
      """;

  private static RunResult run(String... keysAndValues) {
    CaseSource source = CaseSource.text("disk", DISK);
    for (int n = 0; n < keysAndValues.length; n += 2) {
      source = source.with(keysAndValues[n], keysAndValues[n + 1]);
    }
    return CaseRun.inMemory(source.load(), 1);
  }

  @Test
  void aVelocityWithADivergenceChangesTheVolume() {
    History history =
        run(
                "grid.cells",
                "[96, 96]",
                "motion.velocity",
                "['x - 0.5', 'y - 0.5']",
                "time.end",
                "0.5")
            .history();
    assertThat(history.last("volume")).isCloseTo(0.04 * Math.PI * Math.E, withinPercentage(0.1));
    assertThat(history.last("probe_x")).isCloseTo(0.2 * Math.exp(0.5), withinPercentage(0.2));
  }

  @Test
  void aStreamFunctionThatGrowsWithYFlowsAlongX() {
    History history = run("motion.stream_function", "y", "time.end", "0.1").history();
    assertThat(history.last("probe_x")).isCloseTo(0.3, within(1e-3));
  }

  @Test
  void anEllipseComesToRestAsADisk() {
    RunResult result =
        run(
            "shape", "[{type='ellipse', center=[0.5, 0.5], radii=[0.4, 0.1]}]",
            "motion", "{curvature=1, conserve_volume=true}",
            "time.until", "equilibrium");
    assertThat(result.stopName()).isEqualTo("equilibrium");
    assertThat(result.history().last("circularity")).isCloseTo(1, within(2e-3));
    assertThat(result.history().last("probe_x")).isCloseTo(0.2, withinPercentage(0.2));
  }

  @Test
  void aSmallDropLastsOnlyIfEachPieceKeepsItsVolume() {
    String drops =
        "[{type='circle', center=[0.3, 0.5], radius=0.2}, {type='circle', center=[0.8, 0.5], radius=0.1}]";
    assertThat(
            run(
                    "shape",
                    drops,
                    "motion",
                    "{curvature=1, conserve_volume='each'}",
                    "time.end",
                    "0.05")
                .components())
        .isEqualTo(2);
    assertThat(
            run("shape", drops, "motion", "{curvature=1, conserve_volume=true}", "time.end", "0.05")
                .components())
        .isEqualTo(1);
  }

  @Test
  void aBubbleCutByTheAxisAndAMirrorHasBothRadii() {
    History history =
        run(
                "grid.axisymmetric", "true",
                "shape", "[{type='circle', center=[0, 0], radius=0.5}]",
                "bubble", "{density=4, far_pressure=1}",
                "time.end", "0.4573406785")
            .history();
    assertThat(history.last("ode_radius")).isCloseTo(0.5 * 0.886970673, within(1e-8));
    assertThat(history.last("radius")).isCloseTo(0.5 * 0.886970673, within(1e-4));
  }

  @Test
  void aHeldPressureRefusesAnotherMotionByName() {
    for (CaseFile held :
        List.of(
            CaseFile.named("throat"),
            CaseFile.named("cavity").with("capillary.body_pressure", "1"))) {
      assertThatThrownBy(held.with("motion.speed", "1")::initialField)
          .hasMessageContaining("motion.speed cannot go with [capillary]");
    }
  }
}
