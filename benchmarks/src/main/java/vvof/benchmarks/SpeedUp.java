package vvof.benchmarks;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.source.CaseSource;

/**
 * What a second core gains, in each of several rounds. A core's speed depends on what its
 * neighbours do, so each round also times two separate runs at once, which share nothing.
 *
 * @param threads one thread's time over that of two
 * @param separate the same gain for the separate runs
 * @param difference the largest distance between the final fields of one and two threads
 */
record SpeedUp(Spread threads, Spread separate, double difference) {
  private static final int ROUNDS = 5;

  record Spread(double least, double median, double most) {
    static Spread of(double[] values) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      return new Spread(sorted[0], sorted[sorted.length / 2], sorted[sorted.length - 1]);
    }
  }

  static SpeedUp of(CaseSource source) {
    double[] threads = new double[ROUNDS];
    double[] separate = new double[ROUNDS];
    double difference = 0;
    // Unmeasured, for the compiler.
    run(source, 2);
    for (int round = 0; round < ROUNDS; round++) {
      RunResult one = run(source, 1);
      RunResult two = run(source, 2);
      CompletableFuture<RunResult> other = CompletableFuture.supplyAsync(() -> run(source, 1));
      double together = (run(source, 1).steppingSeconds() + other.join().steppingSeconds()) / 2;
      threads[round] = one.steppingSeconds() / two.steppingSeconds();
      separate[round] = 2 * one.steppingSeconds() / together;
      difference = Math.max(difference, one.finalField().distanceTo(two.finalField()));
    }
    return new SpeedUp(Spread.of(threads), Spread.of(separate), difference);
  }

  private static RunResult run(CaseSource source, int threads) {
    return CaseRun.inMemory(source.load(), threads);
  }
}
