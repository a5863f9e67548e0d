package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheRunFolder() throws IOException {
    Invocation run =
        Invocation.of("run", "circle", "-n", 32, "--snapshots", 0.013, "-o", folder, "--json");
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("Finished at t = 0.02", "radius at t = 0.02", folder.toString());
    assertThat(folder.resolve("summary.json")).hasContent(run.out());
    assertThat(run.json().keySet())
        .contains(
            "format_version",
            "case",
            "cells",
            "spacing",
            "threads",
            "steps",
            "time",
            "stop",
            "initial_volume",
            "volume",
            "area",
            "components",
            "events",
            "seconds");
    assertThat(run.json().get("volume").getAsDouble())
        .isCloseTo(Math.PI * 0.0225, withinPercentage(2));
    assertThat(folder.resolve("fields").toFile().list())
        .containsExactlyInAnyOrder("0000.h5", "0001.h5", "0002.h5");
    assertThat(Files.readString(folder.resolve("history.csv")))
        .startsWith("step,time,volume,area,components")
        .contains(",0.013,");
    assertThat(Files.readString(folder.resolve("fields.xdmf")))
        .contains("fields/0002.h5:/fraction");
  }

  @Test
  void aRefusalNamesTheOptionThatSettlesIt() throws IOException {
    Path counts = folder.resolve("counts.h5");
    try (WritableHdfFile hdf = HdfFile.write(counts)) {
      hdf.putDataset("counts", new int[][] {{-3, 7}, {0, 0}});
    }
    assertThat(Invocation.of("measure", counts).err()).contains("(--set shape.threshold=VALUE)");
    assertThat(Invocation.of("run", "circle", "-n", 16, "-o", folder).err())
        .contains("choose another folder, or add --overwrite");
  }

  @Test
  void theSavedCaseGivesTheSameBitsOnOtherThreads() {
    Path first = folder.resolve("first");
    Path second = folder.resolve("second");
    Invocation.of(
        "run",
        "sphere",
        "-n",
        48,
        "--end-time",
        0.002,
        "--threads",
        1,
        "-o",
        first,
        "--set",
        "motion.velocity=[0, 'sin(pi*x)*cos(t)', 1]",
        "--set",
        "boundary.z=periodic");
    Invocation.of("run", first.resolve("case.toml"), "--threads", 4, "-o", second);
    for (String file : List.of("case.toml", "history.csv", "fields/0001.h5")) {
      assertThat(second.resolve(file)).hasSameBinaryContentAs(first.resolve(file));
    }
  }

  @Test
  void aShownCaseRuns() throws IOException {
    assertThat(Invocation.of("list").out().lines()).anyMatch(line -> line.startsWith("star "));
    Path file =
        Files.writeString(folder.resolve("my star.toml"), Invocation.of("show", "star").out());
    JsonObject summary =
        Invocation.of("run", file, "--end-time", 0, "-o", folder.resolve("out"), "--json").json();
    assertThat(summary.get("case").getAsString()).isEqualTo("my star");
    assertThat(summary.get("volume").getAsDouble())
        .isCloseTo(675 * Math.PI, withinPercentage(1e-4));
  }

  @Test
  void aNumericalFailureKeepsTheHistory() {
    Invocation run =
        Invocation.of(
            "run",
            "circle",
            "-n",
            32,
            "--set",
            "motion.speed=sqrt(0.01 - t)",
            "-o",
            folder,
            "--json");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("stop").getAsString()).isEqualTo("failed");
    assertThat(run.json().get("time").getAsDouble()).isCloseTo(0.01, within(1e-3));
    assertThat(folder.resolve("history.csv")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      run stra | did you mean 'star'?
      rnu star | did you mean 'run'?
      run missing.toml | cannot read missing.toml: no such file
      run star --end-tim 3 | did you mean '--end-time'?
      run star --end-time NaN | must be a finite number
      run star --dt -1 | --dt: time.dt must be positive
      run star --set time.end=soon | --set time.end=soon: time.end must be a number
      run star -n 0 | must be 1 or more
      run star -n many | 'many' is not an int
      run star --threads 0 | --threads must be from 1
      run star --set radius | expected KEY=VALUE
      run star --set shape.center=[900,0] | wholly outside the box
      """)
  void badInputGetsOneLineAndNoFolder(String arguments, String message) {
    Path out = folder.resolve("out");
    Invocation run =
        Invocation.of(
            Stream.concat(Arrays.stream(arguments.split(" ")), Stream.of("-o", out)).toArray());
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(run.out()).isEmpty();
    assertThat(out).doesNotExist();
  }
}
