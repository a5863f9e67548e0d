package vvof.cases.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.PointRunner.Keep;
import vvof.cases.internal.study.PointRunner.Point;
import vvof.io.internal.folder.StudyFolder;

class PointRunnerTest {
  private static final int BREAK = 7;

  @TempDir Path path;
  private final List<Long> firstSteps = new ArrayList<>();

  private Optional<RunResult> run(CaseSource source, Keep keep, long stopAt) {
    Pool pool = new Pool(1);
    StudyFolder study = StudyFolder.open(path, Fingerprints.plan("test", List.of(source.load())));
    RunObserver stopper =
        RunObserver.of(
            (simulation, moment) -> {
              if (simulation.steps() == stopAt) {
                pool.requestStop();
              }
            });
    Point point =
        new Point(source.load(), source.stored())
            .watchedBy(
                run -> {
                  firstSteps.add(run.simulation().steps());
                  return List.of(stopper);
                });
    PointRunner runner = new PointRunner(study, pool, keep, Duration.ofHours(1), warning -> {});
    return pool.alone(seat -> runner.result(0, point, seat));
  }

  private static String summary(RunResult result) {
    return Summary.toJson(result).replaceFirst("(?s)\"seconds\".*", "");
  }

  /** The vortex's error is against its field at time 0, which no checkpoint holds. */
  @ParameterizedTest
  @CsvSource({"meniscus, LAST", "meniscus, STATE", "meniscus, ALL", "vortex, STATE"})
  void aStoppedPointGoesOnToTheSameResult(String name, Keep keep) {
    CaseSource source = CaseSource.named(name).withCells(16).with("output.report", "false");
    RunResult unbroken = CaseRun.inMemory(source.load(), 1);

    assertThat(run(source, keep, BREAK)).isEmpty();
    RunResult resumed = run(source, keep, -1).orElseThrow();

    assertThat(firstSteps).containsExactly(0L, (long) BREAK);
    assertThat(summary(resumed)).isEqualTo(summary(unbroken));
    assertThat(resumed.finalField().distanceTo(unbroken.finalField())).isZero();
    if (keep == Keep.STATE) {
      assertThat(summary(run(source, keep, -1).orElseThrow())).isEqualTo(summary(unbroken));
      assertThat(firstSteps).endsWith(unbroken.steps());
    }
  }
}
