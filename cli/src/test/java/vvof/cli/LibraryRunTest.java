package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.cases.CaseFile;
import vvof.cases.CaseResult;
import vvof.io.Snapshots;

/** A case that is run from Java is the command line's run. */
class LibraryRunTest {
  private static final String ANGLE = "boundary.ymin.contact_angle";
  private static final CaseFile DROP =
      CaseFile.named("sessile-drop").with(ANGLE, "70").withCells(40).withThreads(1);

  @TempDir Path scratch;

  @Test
  void itHasTheSameBitsAndTheSameFiles() throws IOException {
    Path typed = scratch.resolve("typed");
    Invocation.of(
        "run", "sessile-drop", "--set", ANGLE + "=70", "-n", 40, "--threads", 1, "-o", typed);
    Path called = scratch.resolve("called");
    CaseResult written = DROP.runInto(called);
    Folders.assertSameResults(called, typed);
    assertThat(called.resolve("report.html")).isNotEmptyFile();
    assertThat(called.resolve("summary.json")).hasContent(written.summaryJson());

    CaseResult inMemory = DROP.run();
    assertThat(inMemory.column("pressure")).containsExactly(written.column("pressure"));
    assertThat(inMemory.field().distanceTo(Snapshots.read(typed.resolve("fields/0001.h5"))))
        .isZero();
  }

  @Test
  void theCommandLineResumesItFromAGivenStart() throws IOException {
    CaseFile next = DROP.with(ANGLE, "100").startingFrom(DROP.run().field());
    next.runInto(scratch.resolve("whole"));
    next.withObserver(
            (state, moment) -> {
              if (state.steps() == 5) {
                state.requestStop();
              }
            })
        .runInto(scratch.resolve("stopped"));
    assertThat(Folders.resume(scratch.resolve("stopped")).err()).contains("Resuming");
    Folders.assertSameResults(scratch.resolve("stopped"), scratch.resolve("whole"));
  }
}
