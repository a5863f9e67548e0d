package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.cases.internal.source.CaseSource;
import vvof.io.Snapshots;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.Moment;

class ResumeTest {
  private static final CaseSource CIRCLE =
      CaseSource.named("circle")
          .withCells(24)
          .with("time.end", "0.01")
          .with("time.dt", "5e-5")
          .with("output.times", "[0.004, 0.007]")
          .with("output.report", "false");

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "star, 50, ",
    "star, 50, scheme.method=level-set",
    "sphere, 16, scheme.stepping=semi-implicit",
    "ellipsoid, 20, motion.conserve_volume=each",
    "rayleigh-plesset, 16, ",
    "vortex, 24, ",
    "meniscus, 24, ",
    "floating-zone, 24, ",
    "drop-on-slope, 60, ",
  })
  void anInterruptedRunEndsWithTheFilesOfAnUndisturbedOne(String name, int cells, String setting)
      throws IOException {
    CaseSource source = CaseSource.named(name).withCells(cells);
    if (setting != null) {
      source = source.with(setting.split("=")[0], setting.split("=")[1]);
    }
    Path whole = Folders.undisturbed(source, scratch.resolve("whole"));
    Path parts = Folders.interrupted(source, scratch.resolve("parts"), 37);
    assertThat(RunFolder.open(parts).summaryText()).contains("\"steps\": 37,");
    Folders.resume(parts);
    Folders.assertSameResults(parts, whole);
  }

  @Test
  void aDamagedCheckpointGivesWayToTheOneBefore() throws IOException {
    Path whole = Folders.undisturbed(CIRCLE, scratch.resolve("whole"));
    for (int part = 0; part < 4; part++) {
      Path out = Folders.interrupted(CIRCLE, scratch.resolve("out" + part), 150);
      Path newest = RunFolder.open(out).checkpoints().get(1);
      byte[] bytes = Files.readAllBytes(newest);
      bytes[part * bytes.length / 4] ^= 4;
      Files.write(newest, bytes);
      assertThat(Folders.resume(out).err()).contains("is damaged", "from t = 0.007 ");
      Folders.assertSameResults(out, whole);
    }
  }

  @Test
  void withNoSoundCheckpointNothingIsTouched() throws IOException {
    Path out = Folders.interrupted(CIRCLE, scratch.resolve("out"), 150);
    for (Path checkpoint : RunFolder.open(out).checkpoints()) {
      Files.write(checkpoint, new byte[0]);
    }
    assertRefused(out, "no sound checkpoint");
    Path empty = Files.createDirectory(scratch.resolve("empty"));
    assertRefused(empty, "holds no run");
  }

  /** A folder in the place of a temporary file makes its next write fail. */
  @Test
  void aWriteThatFailsAtAnyPointLeavesAFolderThatResumes() throws IOException {
    CaseSource source = CIRCLE.with("output.report", "true");
    List<Long> outputSteps = new ArrayList<>();
    Path whole = scratch.resolve("whole");
    Folders.run(
        source,
        whole,
        (run, moment) -> {
          if (moment == Moment.OUTPUT) {
            outputSteps.add(run.simulation().steps());
          }
        });
    List<String> names =
        List.of("fields/0002.h5", "surface/0002.vtp", "fields.xdmf", "surface.pvd", "history.csv");
    Stream<String> others =
        Stream.of(
            "frames/%010d.json".formatted(outputSteps.get(2)),
            "checkpoints/%010d.checkpoint".formatted(outputSteps.get(1)),
            "checkpoints/%010d.checkpoint".formatted(outputSteps.get(3)),
            "profile.csv",
            "reference.csv",
            "summary.json");
    for (String name : Stream.concat(names.stream(), others).toList()) {
      Path out = scratch.resolve(name.replace('/', '-'));
      Path obstacle = out.resolve(name + ".part/x");
      assertThatThrownBy(() -> Folders.run(source, out, (run, moment) -> obstruct(obstacle)))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageStartingWith("cannot write " + out.resolve(name));
      Files.delete(obstacle);
      Files.delete(obstacle.getParent());
      Folders.resume(out);
      Folders.assertSameResults(out, whole);
    }
  }

  /** It fails while the writer has a file of that name, and is tried again at the next step. */
  private static void obstruct(Path obstacle) {
    obstacle.toFile().mkdirs();
  }

  @Test
  void aFinishedRunIsLeftAloneOrExtendedWithItsOwnStepping() throws IOException {
    Path out = scratch.resolve("out");
    Invocation.of("run", "sphere", "-n", 32, "--end-time", 0.001, "-o", out);
    String summary = RunFolder.open(out).summaryText();
    assertThat(Invocation.of("resume", out, "--json").out()).isEqualTo(summary);
    assertRefused(out, "must be a later time", "--end-time", 0.0005);
    assertRefused(out, "cannot reach", "--end-time", 0.01, "--snapshots", 0.0005);

    Invocation longer =
        Invocation.of("resume", out, "--end-time", 0.006, "--snapshots", 0.003, "--json");
    double start = longer.json().get("initial_volume").getAsDouble();
    double radius = Math.sqrt(Math.pow(0.75 * start / Math.PI, 2.0 / 3) - 4 * 0.006);
    assertThat(longer.json().get("volume").getAsDouble())
        .isCloseTo(4 * Math.PI / 3 * Math.pow(radius, 3), withinPercentage(2));
    assertThat(longer.json().getAsJsonArray("reference")).isNotEmpty();
    assertThat(RunFolder.open(out).snapshots().stream().map(Snapshots::time))
        .containsExactly(0.0, 0.001, 0.003, 0.006);

    // A new run this long would step semi-implicitly.
    assertThat(CaseSource.named("sphere").withCells(32).with("time.end", "1").load().toToml())
        .contains("stepping = \"semi-implicit\"");
    Invocation.of("resume", out, "--end-time", 1);
    assertThat(out.resolve("case.toml")).content().contains("end = 1\n", "stepping = \"explicit\"");
  }

  @Test
  void anEditedCaseIsRefusedAndAMissingOneIsRestored() throws IOException {
    Path out = Folders.interrupted(CIRCLE, scratch.resolve("out"), 50);
    Path file = out.resolve("case.toml");
    Files.writeString(file, Files.readString(file).replace("curvature = 1", "curvature = 2"));
    assertRefused(out, "has changed");
    Files.delete(file);
    Folders.resume(out);
    Folders.assertSameResults(out, Folders.undisturbed(CIRCLE, scratch.resolve("whole")));
  }

  @Test
  void aMovedFolderResumesWithoutItsImageAndItsPressureTable() throws IOException {
    BufferedImage image = new BufferedImage(24, 24, BufferedImage.TYPE_BYTE_GRAY);
    for (int n = 0; n < 14 * 10; n++) {
      image.setRGB(5 + n % 14, 7 + n / 14, 0xFFFFFF);
    }
    Path picture = scratch.resolve("drop.png");
    ImageIO.write(image, "png", picture.toFile());
    Path table = Files.writeString(scratch.resolve("p.csv"), "x,pressure\n0,3\n0.5,0\n1,3\n");
    String toml =
        """
        grid = { size = [1, 1], cells = [24, 24] }
        shape = { type = "image", file = "drop.png" }
        capillary = { surface_tension = 1, pressure = { file = "p.csv" } }
        """;
    CaseSource source = CaseSource.file(Files.writeString(scratch.resolve("drop.toml"), toml));
    Path whole = Folders.undisturbed(source, scratch.resolve("whole"));
    Path out = Folders.interrupted(source, scratch.resolve("out"), 20);
    Files.delete(picture);
    Files.delete(table);
    Path moved = Files.move(out, scratch.resolve("moved here"));
    Folders.resume(moved);
    Folders.assertSameResults(moved, whole);
    Files.writeString(moved.resolve(RunFolder.PRESSURE_TABLE), "x,pressure\n0,1\n1,1\n");
    assertRefused(moved, "pressure table");
  }

  @Test
  void aFormulaThatTurnsNaNKeepsTheLastGoodState() {
    Path out = scratch.resolve("out");
    Invocation failed =
        Invocation.of(
            "run", "circle", "-n", 24, "--set", "motion.speed=sqrt(0.005-t)", "-o", out, "--json");
    assertThat(failed.exitCode()).isOne();
    assertThat(failed.err()).contains("at t = 0.005", "NaN").containsPattern("\\(0\\.\\d+, 0\\.");
    Path last = RunFolder.open(out).snapshots().get(1);
    assertThat(Snapshots.time(last)).isEqualTo(failed.json().get("time").getAsDouble());
    assertThat(Snapshots.read(last).volume())
        .isCloseTo(Math.PI * (0.0625 - 2 * 0.005), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"0.1, true", "0.11, false"})
  void aBodyUnderFiveCellsAcrossGetsAWarning(double radius, boolean warned) {
    Invocation run =
        Invocation.of(
            "run",
            "circle",
            "-n",
            24,
            "--end-time",
            0,
            "--set",
            "shape.radius=" + radius,
            "-o",
            scratch);
    assertThat(run.err().contains("too small for this grid")).isEqualTo(warned);
  }

  private static void assertRefused(Path folder, String cause, Object... options)
      throws IOException {
    Map<String, String> before = Folders.results(folder);
    Invocation refused =
        Invocation.of(Stream.concat(Stream.of("resume", folder), Stream.of(options)).toArray());
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains(cause);
    assertThat(Folders.results(folder)).isEqualTo(before);
  }
}
