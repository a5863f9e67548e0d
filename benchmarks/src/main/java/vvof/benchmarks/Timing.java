package vvof.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.CaseSource;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** A timed run of a case in memory. Times are those of the solver's steps. */
record Timing(RunResult result) {
  /** Each contestant runs this often, in turn with the others, and its best time counts. */
  private static final int ROUNDS = 3;

  record Entry(CaseSource source, int threads) {}

  static List<Timing> race(Entry... entries) {
    Timing[][] rounds = new Timing[entries.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int n = 0; n < entries.length; n++) {
        rounds[n][round] =
            new Timing(CaseRun.inMemory(entries[n].source.load(), entries[n].threads));
      }
    }
    return IntStream.range(0, entries.length)
        .mapToObj(n -> List.of(rounds[n]).stream().min(Comparator.comparing(Timing::seconds)))
        .map(best -> best.orElseThrow())
        .toList();
  }

  /** The most heap in use after a collection, at any of a run's output times, in MB. */
  static double peakMegabytes(CaseSource source) {
    long before = liveBytes();
    long[] peak = {before};
    RunObserver watch =
        new RunObserver() {
          @Override
          public void observe(Simulation simulation, Moment moment, History history) {
            if (moment == Moment.OUTPUT) {
              peak[0] = Math.max(peak[0], liveBytes());
            }
          }
        };

    try (CaseRun run = new CaseRun(source.load(), 1)) {
      run.run(List.of(watch));
    }
    return (peak[0] - before) / 1e6;
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  double seconds() {
    return result.steppingSeconds();
  }

  double cellsPerStep() {
    return Objects.requireNonNull(result.statistics().get("interface_cell_steps")).doubleValue()
        / result.steps();
  }

  double nanosPerCellStep() {
    return 1e9 * seconds() / (cellsPerStep() * result.steps());
  }

  /** The largest error of a quantity against the case's reference. */
  double error(String quantity) {
    return Comparison.of(result).stream()
        .filter(comparison -> comparison.answer().quantity().equals(quantity))
        .mapToDouble(Comparison::error)
        .max()
        .orElse(Double.NaN);
  }
}
