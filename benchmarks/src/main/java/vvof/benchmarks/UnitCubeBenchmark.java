package vvof.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import vvof.geometry.UnitCube;

/** The two cuts that every sweep makes in every interface cell, on random planes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(UnitCubeBenchmark.PLANES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class UnitCubeBenchmark {
  static final int PLANES = 1 << 14;

  private final double[] values = new Random(1).doubles(4 * PLANES, -0.5, 0.5).toArray();

  @Benchmark
  public double offset() {
    double sum = 0;
    for (int n = 0; n < values.length; n += 4) {
      sum += UnitCube.offset(values[n], values[n + 1], values[n + 2], 0.5 + values[n + 3]);
    }
    return sum;
  }

  @Benchmark
  public double fraction() {
    double sum = 0;
    for (int n = 0; n < values.length; n += 4) {
      sum += UnitCube.fraction(values[n], values[n + 1], values[n + 2], 0.5 * values[n + 3]);
    }
    return sum;
  }
}
