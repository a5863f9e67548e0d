package vvof.cases.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.shape.MemoryNeed;
import vvof.cases.internal.source.CaseSource;
import vvof.solver.FractionField;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PoolTest {
  private static final Case CASE = CaseSource.named("circle").withCells(16).load();
  private static final FractionField FIELD = CASE.initialField(1);

  /** The jobs wait for each other in groups, so too few at once would hang. */
  @ParameterizedTest
  @CsvSource({"100, 4, 1", "2.1, 2, 1", "1.5, 1, 2", "0.5, 1, 4"})
  void asManyRunAtOnceAsFit(double roomInRuns, int atOnce, int leastThreads) {
    Pool pool = new Pool(4, (long) (roomInRuns * MemoryNeed.ample(FIELD, 0)));
    Phaser group = new Phaser(atOnce);
    AtomicInteger running = new AtomicInteger();
    List<Integer> seen = new CopyOnWriteArrayList<>();
    List<Integer> threads = new CopyOnWriteArrayList<>();

    pool.forEach(
        12,
        (seat, index) -> {
          seat.admit(CASE, count -> FIELD);
          seen.add(running.incrementAndGet());
          threads.add(seat.threads());
          group.arriveAndAwaitAdvance();
          running.decrementAndGet();
        },
        () -> {});

    assertThat(seen).hasSize(12).contains(atOnce).allMatch(count -> count <= atOnce);
    assertThat(threads).contains(leastThreads).allMatch(count -> count >= leastThreads);
  }

  @Test
  void aJobThatRunsOutOfMemoryIsDoneAgainAlone() {
    List<Integer> done = new CopyOnWriteArrayList<>();

    new Pool(2)
        .forEach(
            4,
            (seat, index) -> {
              seat.admit(CASE, count -> FIELD);
              if (index == 1 && !seat.isAlone()) {
                throw new OutOfMemoryError();
              }
              done.add(index);
            },
            () -> {});

    assertThat(done).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void theFirstFailureInOrderIsThrown() {
    Phaser both = new Phaser(2);

    assertThatThrownBy(
            () ->
                new Pool(2)
                    .forEach(
                        9,
                        (seat, index) -> {
                          both.arriveAndAwaitAdvance();
                          throw new IllegalStateException("job " + index);
                        },
                        () -> {}))
        .hasMessage("job 0");
  }
}
