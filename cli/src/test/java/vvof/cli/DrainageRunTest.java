package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.folder.RunFolder;

class DrainageRunTest {
  @TempDir Path scratch;

  @Test
  void aRunWritesItsCurveAndASnapshotAtEachPressure() throws IOException {
    Path out = scratch.resolve("out");
    Invocation run = Invocation.of("run", "throat", "-n", 35, "-o", out);
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err()).contains("pressure 2.5: saturation ");
    assertThat(run.err()).contains("breakthrough pressure: 1.3");
    assertThat(Files.readAllLines(out.resolve("drainage.csv")))
        .hasSize(10)
        .first()
        .asString()
        .startsWith("pressure,saturation,trapped,area,wetted_area");
    assertThat(RunFolder.open(out).snapshots()).hasSize(10);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("imbibition", "first reach the outlet", "aria-label=\"the phases\"");
  }

  /** The stops fall in a trial that is undone, in the search, after it, and while it imbibes. */
  @Test
  void aPackResumesFromAnyStepToTheSameFiles() throws IOException {
    CaseSource pack =
        CaseSource.named("throat")
            .with("solid", "[{type='pack', count=14, radius=0.36, contact_angle=40}]")
            .with("drainage.pressures", "[1, 12, 3, -4]")
            .with("output.report", "false")
            .withCells(50);
    Path whole = Folders.undisturbed(pack, scratch.resolve("whole"));
    int steps =
        (int)
            Double.parseDouble(
                Files.readAllLines(whole.resolve("history.csv")).get(5).split(",")[0]);
    for (int stop : new int[] {steps / 10, steps / 2, steps * 9 / 10}) {
      Path parts = Folders.interrupted(pack, scratch.resolve("parts" + stop), stop);
      Folders.resume(parts);
      Folders.assertSameResults(parts, whole);
      assertThat(parts.resolve("drainage.csv"))
          .hasSameTextualContentAs(whole.resolve("drainage.csv"));
    }
  }
}
