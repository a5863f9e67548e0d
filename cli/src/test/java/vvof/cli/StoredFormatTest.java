package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import vvof.io.Snapshots;

/**
 * Unfinished runs of format version 1 open, give a report and resume. Never write these folders or
 * {@code resumed.csv} again to mend a test.
 *
 * <table>
 *   <caption>The state that each folder holds</caption>
 *   <tr><td>circle<td>explicit curvature flow
 *   <tr><td>drop<td>a pinned rim, a held volume and a pressure table, on the way to rest
 *   <tr><td>bubble<td>a Rayleigh–Plesset collapse
 *   <tr><td>ellipsoid<td>3D semi-implicit steps at a held volume; killed, so it has no summary
 *   <tr><td>level-set<td>a level set with reinitialisation
 *   <tr><td>sessile<td>a sliding contact line about an axis, on the way to rest
 *   <tr><td>vortex<td>a prescribed flow
 *   <tr><td>zone<td>two pinned rims, one of which holds an angle
 * </table>
 */
class StoredFormatTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  /**
   * In percent. It is about these coarse grids' own error, and so leaves room for the numerics to
   * improve. {@code -Dstored.tolerance=0} asks for the same bits, as after a mere reorganisation.
   */
  private static final double TOLERANCE =
      Double.parseDouble(System.getProperty("stored.tolerance", "0.1"));

  @TempDir Path scratch;

  /** {@code resumed.csv} has what vvof 0.1.0 gives when it resumes each folder. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/format-1/resumed.csv", numLinesToSkip = 1)
  void aRunEndsAsItDidInTheVersionThatWroteIt(
      String name, String stop, double volume, double area, double curvature) throws IOException {
    JsonObject summary = resume(copy(name));
    assertThat(summary.get("stop").getAsString()).isEqualTo(stop);
    Map.of("volume", volume, "area", area, "mean_curvature", curvature)
        .forEach(
            (key, value) ->
                assertThat(summary.get(key).getAsDouble())
                    .as(key)
                    .isCloseTo(value, withinPercentage(TOLERANCE)));
    double start = summary.get("initial_volume").getAsDouble();
    if (Math.abs(volume / start - 1) < 1e-12) {
      assertThat(summary.get("volume").getAsDouble())
          .as("a volume that was held")
          .isCloseTo(start, withinPercentage(1e-10));
    }
  }

  /** Curvature flow takes 2π from the area in each unit of time. */
  @Test
  void aShrinkingCircle() throws IOException {
    Path folder = copy("circle");
    assertThat(Snapshots.read(folder.resolve("fields/0001.h5")).volume())
        .isCloseTo(Math.PI * (0.0625 - 2 * 0.001), withinPercentage(0.2));
    JsonObject summary = resume(folder);
    assertThat(summary.get("volume").getAsDouble())
        .isCloseTo(Math.PI * (0.0625 - 2 * 0.01), withinPercentage(1));
    assertThat(summary.getAsJsonArray("reference")).isNotEmpty();
    assertThat(folder.resolve("case.toml")).content().contains("curvature = \"local\"");
  }

  /** A weightless drop on a pinned rim becomes a half disk of radius 1/4, under a pressure of 2. */
  @Test
  void aPinnedDropUnderATableOfPressures() throws IOException {
    JsonObject summary = resume(copy("drop"));
    assertThat(summary.get("stop").getAsString()).isEqualTo("equilibrium");
    assertThat(summary.get("volume").getAsDouble()).isCloseTo(Math.PI / 32, withinPercentage(1e-7));
    assertThat(summary.get("pressure").getAsDouble()).isCloseTo(4 + 2, withinPercentage(1));
  }

  /** The stored history must stand, but for the row of the interruption. */
  private static JsonObject resume(Path folder) throws IOException {
    List<String> rows = Files.readAllLines(folder.resolve("history.csv"));
    assertThat(Snapshots.read(folder.resolve("fields/0000.h5")).volume())
        .isCloseTo(Double.parseDouble(rows.get(1).split(",", -1)[2]), withinPercentage(1e-10));
    assertThat(Invocation.of("report", folder).exitCode()).isZero();
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    Invocation resumed = Invocation.of("resume", folder, "--json");
    assertThat(resumed.err()).doesNotContain("warning", "from t = 0 ");
    assertThat(resumed.exitCode()).isZero();
    List<String> now = Files.readAllLines(folder.resolve("history.csv"));
    for (int row = 1; row < rows.size() - 1; row++) {
      assertThat(now.get(row).split(",")).contains(rows.get(row).split(","));
    }
    assertThat(now.get(0)).contains("centroid_x,centroid_y");
    assertThat(now.get(now.size() - 1)).doesNotEndWith("NaN");
    return resumed.json();
  }

  private Path copy(String name) throws IOException {
    try (Stream<Path> files = Files.walk(STORED.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, scratch.resolve(STORED.relativize(file)));
      }
    }
    return scratch.resolve(name);
  }
}
