package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.io.Snapshots;

/** Interrupted runs of format version 1 resume. Never write these folders again to mend a test. */
class StoredFormatTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path scratch;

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
    assertThat(Invocation.of("report", folder).exitCode()).isZero();
    Invocation resumed = Invocation.of("resume", folder, "--json");
    assertThat(resumed.err()).doesNotContain("warning", "from t = 0 ");
    assertThat(resumed.exitCode()).isZero();
    List<String> now = Files.readAllLines(folder.resolve("history.csv"));
    for (int row = 1; row < rows.size() - 1; row++) {
      assertThat(now.get(row).split(",")).contains(rows.get(row).split(","));
    }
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
