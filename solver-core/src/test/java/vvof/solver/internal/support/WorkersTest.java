package vvof.solver.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WorkersTest {
  /** Without this, the tests that compare thread counts would compare one thread with itself. */
  @Test
  void aShortLoopOfAStepIsShared() {
    CompletableFuture<Integer> helper = new CompletableFuture<>();
    try (Workers workers = Workers.forSteps(2)) {
      workers.run(
          0,
          16,
          1,
          (worker, from, to) -> {
            if (worker > 0) {
              helper.complete(worker);
            }
            helper.orTimeout(1, TimeUnit.MINUTES).join();
          });
    }
    assertThat(helper).isCompletedWithValue(1);
  }

  @Test
  void everyItemIsVisitedOnceInEachPass() {
    int[] visits = new int[1003];
    try (Workers workers = new Workers(3)) {
      for (int pass = 0; pass < 200; pass++) {
        workers.run(
            0,
            visits.length,
            1 + pass,
            (worker, from, to) -> {
              for (int item = from; item < to; item++) {
                visits[item]++;
              }
            });
      }
    }
    assertThat(visits).containsOnly(200);
  }

  @Test
  void theFailureIsTheOneThatOneThreadWouldMeetFirst() {
    Workers.Task failing =
        (worker, from, to) -> {
          if (from >= 30) {
            throw new IllegalStateException("item " + from);
          }
        };
    try (Workers workers = new Workers(3)) {
      assertThatThrownBy(() -> workers.run(0, 100, 1, failing)).hasMessage("item 30");
    }
  }
}
