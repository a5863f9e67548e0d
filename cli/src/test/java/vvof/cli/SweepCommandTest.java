package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.io.internal.table.TextTable;

class SweepCommandTest {
  private static final Path EXAMPLES = Path.of("../examples");

  /** The area of a disk of radius r is then π (r² - 0.002 × curvature). */
  private static final String DISKS =
      "circle -n 24 --end-time 0.001 --vary shape.radius=0.2:0.3:3 --vary motion.curvature=1,2";

  @TempDir Path folder;

  private Invocation sweep(String out, String arguments, Object... more) {
    return Invocation.of(
        Stream.of(
                Stream.of("sweep", "-o", folder.resolve(out)),
                Arrays.stream(arguments.split(" ")),
                Arrays.stream(more))
            .flatMap(words -> words)
            .toArray());
  }

  private Path succeed(String out, String arguments, Object... more) {
    Invocation sweep = sweep(out, arguments, more);
    assertThat(sweep.exitCode()).as(sweep.err()).isZero();
    return folder.resolve(out);
  }

  private static List<String> column(Path sweep, String name) {
    List<List<String>> lines = new ArrayList<>();
    TextTable.forEachLine(sweep.resolve("sweep.csv"), lines::add);
    assertThat(lines.get(0)).contains(name);
    return lines.stream().skip(1).map(row -> row.get(lines.get(0).indexOf(name))).toList();
  }

  private static double[] numbers(Path sweep, String name) {
    return column(sweep, name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void everyCombinationHasARowWithTheBitsOfItsOwnRun() {
    Path out = succeed("out", DISKS);
    Path alone = folder.resolve("run");
    Invocation run =
        Invocation.of(
            "run",
            "circle",
            "-n",
            24,
            "--end-time",
            0.001,
            "--set",
            "shape.radius=0.25",
            "--set",
            "motion.curvature=2",
            "--snapshots",
            0.001,
            "-o",
            alone,
            "--json");

    assertThat(column(out, "shape.radius"))
        .containsExactly("0.2", "0.2", "0.25", "0.25", "0.3", "0.3");
    assertThat(column(out, "stop")).containsOnly("end");
    for (int n = 0; n < 6; n++) {
      double square = Math.pow(numbers(out, "shape.radius")[n], 2);
      double lost = 0.002 * numbers(out, "motion.curvature")[n];
      assertThat(numbers(out, "pieces[0].volume")[n])
          .isCloseTo(Math.PI * (square - lost), within(2e-4));
    }
    assertThat(numbers(out, "area")[3]).isEqualTo(run.json().get("area").getAsDouble());
    assertThat(out.resolve("points/00003/fields/0000.h5"))
        .hasSameBinaryContentAs(alone.resolve("fields/0001.h5"));
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Against shape.radius", "Against motion.curvature", "aria-label='area'");
  }

  @Test
  void wholeFoldersAreThoseOfARun() throws IOException {
    Path out =
        succeed("out", "meniscus -n 16 --threads 1 --keep all --vary capillary.density=2000");
    Path alone = folder.resolve("run");
    Invocation.of(
        "run",
        "meniscus",
        "-n",
        16,
        "--threads",
        1,
        "--set",
        "capillary.density=2000",
        "-o",
        alone);

    Folders.assertSameResults(out.resolve("points/00000"), alone);
    assertThat(out.resolve("points/00000/report.html")).exists();
  }

  @Test
  void theSameCommandDoesOnlyWhatIsMissing() throws IOException {
    Path out = succeed("out", DISKS);
    String table = Files.readString(out.resolve("sweep.csv"));
    String kept = Files.readString(out.resolve("points/00000/summary.json"));
    Files.delete(out.resolve("points/00002/summary.json"));
    Files.writeString(out.resolve("points/00004/summary.json"), "{\"stop\": \"en");

    assertThat(sweep("out", DISKS).err()).contains("2 of 6 points to run");
    assertThat(out.resolve("sweep.csv")).hasContent(table);
    assertThat(out.resolve("points/00000/summary.json")).hasContent(kept);
    Files.delete(out.resolve("report.html"));
    assertThat(Invocation.of("report", out).exitCode()).isZero();
    assertThat(out.resolve("report.html")).exists();
  }

  @Test
  void shardsAtOnceGiveTheWholeTable() {
    Path whole = succeed("whole", DISKS);
    assertThat(column(succeed("part", DISKS, "--shard", "1/4"), "stop"))
        .containsExactly("pending", "end", "pending", "pending", "pending", "end");

    Stream.of("0/4", "1/4", "2/4", "3/4", "0/2")
        .map(
            shard ->
                CompletableFuture.runAsync(
                    () -> succeed("out", DISKS, "--shard", shard),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(folder.resolve("out/sweep.csv")).hasSameBinaryContentAs(whole.resolve("sweep.csv"));
  }

  @Test
  void aChangedCaseIsRefusedUnlessItOverwrites() throws IOException {
    Path picture = Files.copy(EXAMPLES.resolve("blot.png"), folder.resolve("blot.png"));
    String arguments = "-n 30 --end-time 0 --vary motion.curvature=1,2";
    Path out = succeed("out", arguments, picture);
    Path notes = Files.writeString(out.resolve("points/00001/notes.txt"), "mine");

    assertThat(sweep("out", arguments, picture, "--invert").err())
        .contains("'invert = false' where");
    assertThat(sweep("out", arguments + ",3", picture).err()).contains("has 2 points, not 3");
    assertThat(sweep("out", arguments, picture, "--keep=all").err()).contains("--keep last");
    Path moved = Files.move(picture, folder.resolve("moved.png"));
    assertThat(sweep("out", arguments, moved).err()).contains("0 of 2 points to run");
    Files.write(moved, new byte[1], StandardOpenOption.APPEND);
    assertThat(sweep("out", arguments, moved).exitCode()).isEqualTo(2);

    assertThat(column(succeed("out", DISKS, "--overwrite"), "stop")).hasSize(6).containsOnly("end");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aUsersFileIsNeverReplaced() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("sweep.csv"), "mine");

    assertThat(sweep("out", DISKS).err()).contains("already holds files");
    assertThat(sweep("out", DISKS, "--overwrite").err()).contains("would be lost");
    assertThat(own).hasContent("mine");
  }

  @Test
  void aPointThatFailsOrWarnsSaysSoAndTheOthersGoOn() throws IOException {
    Path rows =
        Files.writeString(
            folder.resolve("rows.csv"),
            "motion.speed;shape.radius\nsqrt(0.0005-t);0,3\n-x;0,3\n0;0,05\n");
    String arguments = "circle --end-time 0.001 --vary grid.cells=24 --rows";

    Invocation sweep = sweep("out", arguments, rows);

    Path out = folder.resolve("out");
    assertThat(sweep.exitCode()).isEqualTo(1);
    assertThat(sweep.err()).contains("2 points succeeded, 1 failed, 1 warned", "point 0 (");
    assertThat(column(out, "stop").subList(0, 2)).containsExactly("failed", "end");
    assertThat(column(out, "failure").get(0)).isNotEmpty();
    assertThat(column(out, "warnings").get(2)).isNotEmpty();
    assertThat(column(out, "cells[1]")).containsOnly("24");
    assertThat(out.resolve("sweep.csv")).content().contains(",'-x,");
    assertThat(sweep("out", arguments, rows, "--shard=2/3").exitCode()).isZero();
    assertThat(sweep("out", arguments, rows, "--shard=2/3", "--strict").exitCode()).isEqualTo(1);
  }

  /** Continued, the bridge must follow a sphere that draws back by six cells, and then returns. */
  @ParameterizedTest
  @CsvSource({"'0.05,0.3,0.6', --strict", "'0.2,0.35,0.25', --continue"})
  void theForceOfABridgeIsTheExactOne(String gaps, String option) {
    Path known = EXAMPLES.resolve("bridge-force.csv");
    String key = "solid[1].center[1]";
    Path out =
        succeed(
            "out",
            "--vary " + key + "=" + gaps,
            EXAMPLES.resolve("bridge.toml"),
            "--known",
            known,
            option);

    List<List<String>> exact = TextTable.read(known).rows();
    for (int n = 0; n < 3; n++) {
      String gap = column(out, key).get(n);
      List<String> row =
          exact.stream().filter(each -> each.get(0).equals(gap)).findFirst().orElseThrow();
      assertThat(numbers(out, "solids.lower.force[1]")[n])
          .isCloseTo(Double.parseDouble(row.get(1)), withinPercentage(0.4));
      assertThat(numbers(out, "volume")[n]).isCloseTo(0.5, within(1e-12));
    }
    assertThat(out.resolve("report.html")).content().contains(">known<");
  }

  /** A drop's rim holds between its two angles, so its shape depends on the way that it came. */
  @Test
  void continuationFollowsAHysteresisLoop() throws IOException {
    Path drop =
        Files.writeString(
            folder.resolve("drop.toml"),
            """
            grid = { size = [2, 2], cells = [32, 32] }
            boundary = { ymin = { contact_angle = { advancing = 110, receding = 60 } } }
            shape = [{ type = "circle", center = [0, 0], radius = 0.8 }]
            capillary = { surface_tension = 1, volume = 0.5 }
            """);
    String loop = "--continue --vary boundary.ymin.contact_angle.advancing=110,70,110";

    Path out = succeed("out", loop, drop);

    assertThat(column(out, "started_from")).containsExactly("", "0", "1");
    double[] pressures = numbers(out, "pressure");
    assertThat(pressures[0]).isCloseTo(capPressure(0.5, 90), withinPercentage(2));
    assertThat(pressures[1]).isCloseTo(capPressure(0.5, 70), withinPercentage(2));
    assertThat(pressures[2]).isCloseTo(capPressure(0.5, 70), withinPercentage(2));
    String table = Files.readString(out.resolve("sweep.csv"));
    Files.delete(out.resolve("points/00002/summary.json"));
    assertThat(succeed("out", loop, drop).resolve("sweep.csv")).hasContent(table);
  }

  @Test
  void aContinuedPointHasItsOwnVolumeAndPassesOverAFailure() throws IOException {
    Path rows =
        Files.writeString(
            folder.resolve("rows.csv"), "capillary.volume,time.end\n8e-7,1\n9e-7,1e-9\n1e-6,1\n");

    assertThat(sweep("out", "sessile-drop -n 40 --continue --rows", rows).exitCode()).isEqualTo(1);

    Path out = folder.resolve("out");
    assertThat(column(out, "stop")).containsExactly("equilibrium", "no-equilibrium", "equilibrium");
    assertThat(column(out, "started_from")).containsExactly("", "0", "0");
    assertThat(numbers(out, "volume"))
        .containsExactly(new double[] {8e-7, 9e-7, 1e-6}, within(1e-17));
  }

  private static double capPressure(double halfArea, double degrees) {
    double angle = Math.toRadians(degrees);
    return Math.sqrt((angle - Math.sin(angle) * Math.cos(angle)) / (2 * halfArea));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          circle | nothing varies
          circle --vary shape.radius | expected KEY=A,B,C
          circle --vary shape.radius=0.1,,0.2 | a value is empty
          circle --vary shape.radius=0.1:0.2 | a range is FROM:TO:COUNT
          circle --vary shape.radius=0.1:0.3:0.05 | the number of values
          circle --vary shape.radius=0:1:3:log | one sign
          circle --vary shape.raduis=0.1 | did you mean 'radius'?
          circle --vary shape.radius=0.1,-1 | point 1 (shape.radius=-1)
          circle --vary shape.center[0]=0.5,9 | outside the box
          circle --vary shape.center[2]=0.5 | has 2 values
          circle --vary motion.velocity[0]=1 | has no motion.velocity
          circle --vary time.end=0:1:1e12 | the limit is 100000
          circle --vary time.end=0:1:1000 --vary time.dt=1:2:101 | the limit is 100000
          circle --vary time.end=1 --vary Time.End=2 | varied twice
          circle --vary time.end=1 --end-time 2 | both varied and set
          circle --vary grid.cells=16,32 -n 8 | both varied and set
          circle --vary time.end=1,2 --continue | until it is at rest
          meniscus --vary grid.cells=16,32 --continue | cannot follow grid.cells
          circle --vary time.end=1 --shard 2/2 | K from 0 to N - 1
          circle --vary time.end=1 --shard 0/2 --overwrite | the others' work
          circle --vary time.end=1 --shard 0/2 --slurm | its own shards
          circle --vary time.end=1 --time 5 | need --slurm
          circle --vary time.end=1 --slurm --sbatch=lab | --name=value
          circle --vary time.end=1 --keep some | 'last' or 'all'
          circle --rows none.csv | no such file
          """)
  void aBadSweepGetsOneLineAndNoFolder(String arguments, String message) {
    Invocation sweep = sweep("out", arguments);

    assertThat(sweep.exitCode()).isEqualTo(2);
    assertThat(sweep.err()).hasLineCount(1).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aBatchScriptQuotesItsWordsAndListsItsTasks() {
    String script =
        BatchScript.of(List.of("--comment=a \"b\""), "it's.toml", List.of("--vary=a[0]=$x"), 4, 1);

    assertThat(script)
        .contains("#SBATCH --comment=\"a \\\"b\\\"\"\n", "'it'\\''s.toml'", "'--vary=a[0]=$x'");
    assertThat(BatchScript.ranges(IntStream.of(0, 1, 2, 4, 7, 8).toArray())).isEqualTo("0-2,4,7-8");
  }
}
