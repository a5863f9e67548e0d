package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapillaryRunTest {
  @TempDir Path folder;

  /** Runs a case with some settings, separated by semicolons, into {@link #out}. */
  private Invocation run(Object source, int cells, String settings) {
    List<Object> arguments =
        new ArrayList<>(List.of("run", source, "-n", cells, "-o", out(), "--overwrite", "--json"));
    Arrays.stream(settings.split(";"))
        .filter(setting -> !setting.isEmpty())
        .forEach(setting -> arguments.addAll(List.of("--set", setting)));
    return Invocation.of(arguments.toArray());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private List<double[]> profile() throws IOException {
    return Files.readAllLines(out().resolve("profile.csv")).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @Test
  void aSlotWithoutGravityReportsItsArc() throws IOException {
    JsonObject summary = run("cavity", 32, "boundary.x.contact_angle=60").json();
    double radius = 0.02;
    double length = radius * Math.PI / 3;
    assertThat(summary.get("stop").getAsString()).isEqualTo("equilibrium");
    assertThat(summary.get("pressure").getAsDouble())
        .isCloseTo(-0.88 / radius, withinPercentage(0.5));
    assertThat(summary.getAsJsonObject("energy").get("surface").getAsDouble())
        .isCloseTo(0.88 * length, withinPercentage(0.5));
    assertThat(summary.getAsJsonArray("contacts"))
        .hasSize(2)
        .allSatisfy(
            contact ->
                assertThat(contact.getAsJsonObject().get("angle").getAsDouble())
                    .isCloseTo(60, within(0.5)));
    double bottom =
        summary.getAsJsonArray("probes").get(0).getAsJsonObject().get("distance").getAsDouble();
    List<double[]> rows = profile();
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(Math.hypot(row[2] - 0.01, row[3] - bottom - radius))
                    .isCloseTo(radius, within(2e-5)));
    assertThat(rows.get(0)[2]).isCloseTo(0.02, within(1e-9));
    assertThat(rows.get(rows.size() - 1)[1]).isCloseTo(length, withinPercentage(0.1));
  }

  @Test
  void theProfileOfARingIsTwoCurves() throws IOException {
    run(
        "circle",
        64,
        "time.end=0;shape=[{type='torus', center=[0.5,0.49], major_radius=0.3, minor_radius=0.1}]");
    assertThat(profile().stream().map(row -> row[0]).distinct()).hasSize(2);
  }

  @Test
  void millimetresGiveTheSameShapeAsMetres() throws IOException {
    run("meniscus", 32, "");
    List<double[]> metres = profile();
    run(
        "meniscus",
        32,
        "grid.size=[20,20];shape.point=[0,10];capillary.density=2580e-9;capillary.gravity=[0,-9810]");
    List<double[]> millimetres = profile();
    assertThat(millimetres).hasSameSizeAs(metres).isNotEmpty();
    for (int n = 0; n < metres.size(); n++) {
      assertThat(millimetres.get(n)[3]).isCloseTo(1000 * metres.get(n)[3], within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          meniscus | time.end=1e-7
          sessile-drop | capillary.gravity=[0, 30];grid.size=[0.02, 0.06]
          floating-zone | boundary.ymin={pinned=true};capillary.gravity=[0,0];grid.size=[0.01,0.06];shape.inside=x - 0.004 - 0.001*sin(y*pi/0.03)
          """)
  void aShapeThatIsNotAtRestIsNoResult(String name, String settings) {
    Invocation run = run(name, 20, settings);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("stop").getAsString()).isEqualTo("no-equilibrium");
    assertThat(run.err()).contains(run.json().get("failure").getAsString());
    assertThat(run.json().get("pressure").isJsonNull()).isTrue();
    assertThat(out().resolve("history.csv")).isNotEmptyFile();
    assertThat(out().resolve("profile.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cavity | boundary.x.contact_angle=5 | from 10 to 170
          cavity | boundary.x=70 | must name its angle
          cavity | boundary.x.hold_angle=70 | needs pinned = true
          cavity | boundary.x={pinned=true, hold_angle=70} | only one side
          cavity | capillary.gravity=[0,-9.81] | density is missing
          cavity | motion.curvature=1 | cannot go with [capillary]
          cavity | probe.to=[0.01,0] | must differ
          cavity | scheme.method=level-set | only plain curvature flow
          sessile-drop | capillary.gravity=[1,0] | must be along y
          sessile-drop | boundary.xmin.contact_angle=60 | is the axis
          sphere | grid.axisymmetric=true | two dimensions
          sphere | motion.stream_function=x | use vector_potential
          zalesak | motion.stream_function=x | keep one of them
          zalesak | time.until=equilibrium | only with motion.curvature
          circle | motion.conserve_volume=all | true, false, "each" or "apart"
          circle | scheme.reinitialization_steps=2 | needs method
          circle | bubble={density=1, far_pressure=1} | needs a 3D or an axisymmetric grid
          rayleigh-plesset | motion.speed=1 | cannot go with [bubble]
          """)
  void badInputGetsOneLine(String name, String settings, String message) {
    Invocation run = run(name, 20, settings);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(out()).doesNotExist();
  }
}
