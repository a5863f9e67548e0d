package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandsTest {
  /** Its area is π (1/16 - 2t), so it is gone at t = 1/32. */
  private static final String DISK =
      """
      grid = { size = [1, 1], cells = [32, 32] }
      shape = [{ type = "circle", center = [0.51, 0.47], radius = 0.25 }]
      motion = { curvature = 1 }
      time = { end = 0.01 }
      """;

  @TempDir Path folder;

  private static JsonElement level(JsonObject study, int index, String key) {
    return study.getAsJsonArray("levels").get(index).getAsJsonObject().get(key);
  }

  @Test
  void aLevelIsWhatRunGives() {
    Path out = folder.resolve("study");
    Invocation study = Invocation.of("converge", "circle", "-n", "32,16", "-o", out, "--json");
    JsonObject run =
        Invocation.of("run", "circle", "-n", 32, "-o", folder.resolve("run"), "--json").json();
    assertThat(level(study.json(), 1, "error"))
        .isEqualTo(run.getAsJsonArray("reference").get(0).getAsJsonObject().get("error"));
    assertThat(study.json().get("order").getAsDouble())
        .isGreaterThan(1.8)
        .isCloseTo(level(study.json(), 1, "order").getAsDouble(), within(1e-9));
    assertThat(out.resolve("convergence.json")).hasContent(study.out());
    assertThat(out.resolve("convergence.csv")).content().hasLineCount(3);
  }

  @Test
  void theSameStudyAgainTakesUpItsRuns() throws IOException {
    Path file = Files.writeString(folder.resolve("disk.toml"), DISK);
    Path out = folder.resolve("out");
    Object[] command = {"converge", file, "-n", "8,16,32", "-o", out, "--json"};
    Invocation first = Invocation.of(command);

    Invocation again = Invocation.of(command);

    assertThat(again.err()).contains("Taking up -n 32").doesNotContain("Running");
    assertThat(again.out().replaceAll("\"seconds.*", ""))
        .isEqualTo(first.out().replaceAll("\"seconds.*", ""));
    Files.writeString(file, DISK.replace("0.25", "0.3"));
    assertThat(Invocation.of(command).err()).contains("holds another study", "radius = 0.25");
    assertThat(Invocation.of("converge", file, "-n", "8,16", "-o", out, "--overwrite").exitCode())
        .isZero();
    assertThat(out.resolve("points/00002")).doesNotExist();
  }

  @Test
  void aValidationInAFolderIsNotRunTwice() throws IOException {
    Path out = folder.resolve("out");
    Invocation first = Invocation.of("validate", "circle", "zalesak", "-o", out);
    String summary = Files.readString(out.resolve("points/00000/summary.json"));

    Invocation again = Invocation.of("validate", "circle", "zalesak", "-o", out);

    assertThat(again.exitCode()).isZero();
    assertThat(again.out()).isEqualTo(first.out()).containsSubsequence("circle", "zalesak");
    assertThat(out.resolve("points/00000/summary.json")).hasContent(summary);
  }

  @Test
  void stepsShrinkWithTheCells() throws IOException {
    Path file = Files.writeString(folder.resolve("disk.toml"), DISK);
    Path out = folder.resolve("out");
    Invocation.of(
        "converge", file, "-n", "16,32", "--set", "motion.speed=1", "--dt", "1e-4", "-o", out);
    assertThat(out.resolve("case.toml"))
        .content()
        .contains("step_factor = 0.5")
        .containsPattern("dt = (5.0?[eE]-0?5|0.00005)");
  }

  @Test
  void gridsThatDoNotResolveTheCaseGiveNoOrder() throws IOException {
    String squeezed = DISK.replace("curvature = 1", "velocity = [\"400*(0.5-x)\", 0]");
    Path file = Files.writeString(folder.resolve("disk.toml"), squeezed);
    Invocation study =
        Invocation.of("converge", file, "-n", "16,32,64", "-o", folder.resolve("out"), "--json");
    assertThat(study.json().get("order").isJsonNull()).isTrue();
    assertThat(study.json().getAsJsonObject("richardson").get("value").isJsonNull()).isTrue();
    assertThat(study.err()).contains("at 64 cells, from t = ", "no order or extrapolation");
  }

  @ParameterizedTest
  @CsvSource({"zalesak, '32,64,128', 1.5", "circle, '32,64,128,256', 1.8"})
  void theErrorFallsAtItsOrder(String name, String cells, double order) {
    JsonObject study =
        Invocation.of("converge", name, "-n", cells, "-o", folder.resolve("out"), "--json").json();
    assertThat(study.get("order").getAsDouble()).isGreaterThan(order);
  }

  @ParameterizedTest
  @CsvSource({"'16,32,64', L1 distance", "'18,27,40', difference of the volume"})
  void withoutAnAnswerTheNextFinerGridStandsIn(String cells, String meaning) throws IOException {
    Path file = Files.writeString(folder.resolve("disk.toml"), DISK);
    JsonObject study =
        Invocation.of("converge", file, "-n", cells, "-o", folder.resolve("out"), "--json").json();
    assertThat(study.get("error").getAsString()).startsWith(meaning);
    assertThat(level(study, 2, "error").isJsonNull()).isTrue();
    assertThat(study.get("order").getAsDouble()).isGreaterThan(1.5);
    assertThat(study.getAsJsonObject("richardson").get("value").getAsDouble())
        .isCloseTo(Math.PI * (0.0625 - 0.02), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0.01 | quantity='volume', value='pi*(1/16 - 2*t)', when='always' | 0 | pass
          0.01 | quantity='volume', value='pi*(1/16 - 3*t)' | 1 | FAIL
          0.01 | quantity='mean', formula='area*mean_curvature', value='2*pi' | 0 | pass
          0.05 | quantity='volume', times=[0.04], values=[1] | 1 | not reached
          0.05 | quantity='pinch_time', value=0.04 | 1 | not reached
          0.01 | quantity='volume', times=[0.04], values=[1] | 1 | ends before
          """)
  void validationFailsOnAWrongOrMissingValue(String end, String answer, int exit, String word)
      throws IOException {
    Path file = Files.writeString(folder.resolve("disk.toml"), DISK.replace("0.01", end));
    Files.writeString(
        folder.resolve("disk.reference.toml"), "answer = [{" + answer + ", tolerance=0.01}]");
    Invocation validation = Invocation.of("validate", file);
    assertThat(validation.exitCode()).isEqualTo(exit);
    assertThat(validation.out()).contains(word);
  }

  @Test
  void onlyAFullValidationRunsSlowVariants() throws IOException {
    Path file = Files.writeString(folder.resolve("disk.toml"), DISK);
    Files.writeString(
        folder.resolve("disk.reference.toml"),
        """
        answer = [{ quantity = "volume_lost", value = "2*pi*t", tolerance = 0.01 }]
        variant = [{ name = "faster", slow = true, set = ["motion.curvature=2"] }]
        """);
    assertThat(Invocation.of("validate", file).exitCode()).isZero();
    Invocation full = Invocation.of("validate", "--full", "--json", file);
    assertThat(full.json().get("pass").getAsBoolean()).isFalse();
    assertThat(full.err()).contains("Failed: disk, faster.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          converge circle -n 32,32 | two or more different grids
          converge circle -n 32,0 | must be 1 or more
          converge circle --quantity raduis | did you mean 'radius'?
          converge circle --set shape.center=[9,9] | outside the box
          """)
  void aBadStudyGetsOneLineAndNoFolder(String arguments, String message) {
    Path out = folder.resolve("out");
    Invocation study =
        Invocation.of(
            Stream.concat(Arrays.stream(arguments.split(" ")), Stream.of("-o", out)).toArray());
    assertThat(study.exitCode()).isEqualTo(2);
    assertThat(study.err()).hasLineCount(1).contains(message);
    assertThat(out).doesNotExist();
  }
}
