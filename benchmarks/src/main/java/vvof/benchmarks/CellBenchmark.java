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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import vvof.geometry.Box;
import vvof.geometry.Cell;
import vvof.geometry.CellWorkspace;
import vvof.geometry.StandardCell;
import vvof.geometry.Vector3;

/** Placing planes in general cells and cutting them, on random normals and fractions. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CellBenchmark.PLANES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class CellBenchmark {
  /** Too many for the processor to learn their branches. */
  static final int PLANES = 1 << 14;

  /** A general cell, even where it is a box. */
  @State(Scope.Thread)
  public static class General {
    @Param({
      "SQUARE",
      "STELLATED_HEXAGON",
      "CUBE",
      "DODECAHEDRON",
      "STELLATED_CUBE",
      "STELLATED_ICOSAHEDRON"
    })
    public StandardCell kind = StandardCell.SQUARE;

    final CellWorkspace workspace = new CellWorkspace();
    Cell cell = kind.cell();
    double[] planes = {};

    @Setup
    public void build() {
      cell = kind.cell();
      planes = planes(cell);
    }
  }

  /** A box known as one. */
  @State(Scope.Thread)
  public static class Boxed {
    @Param({"SQUARE", "CUBE"})
    public StandardCell kind = StandardCell.SQUARE;

    Box box = kind.cell().bounds();
    double[] planes = {};

    @Setup
    public void build() {
      box = kind.cell().bounds();
      planes = planes(kind.cell());
    }
  }

  /** For each plane: a unit normal, a fraction, and the constant that goes with them. */
  static double[] planes(Cell cell) {
    Random random = new Random(1);
    double[] planes = new double[5 * PLANES];
    for (int n = 0; n < planes.length; n += 5) {
      double z = cell.dimension() == 2 ? 0 : random.nextGaussian();
      Vector3 normal = new Vector3(random.nextGaussian(), random.nextGaussian(), z).normalized();
      planes[n] = normal.x();
      planes[n + 1] = normal.y();
      planes[n + 2] = normal.z();
      planes[n + 3] = random.nextDouble();
      planes[n + 4] = cell.placePlane(normal, planes[n + 3]).constant();
    }
    return planes;
  }

  @Benchmark
  public double place(General state) {
    double[] p = state.planes;
    double sum = 0;
    for (int n = 0; n < p.length; n += 5) {
      sum += state.workspace.load(state.cell).placePlane(p[n], p[n + 1], p[n + 2], p[n + 3]);
    }
    return sum;
  }

  /** Builds the cut cell with its cut faces, leaving the original, and measures it. */
  @Benchmark
  public double cut(General state) {
    double[] p = state.planes;
    double sum = 0;
    for (int n = 0; n < p.length; n += 5) {
      sum += state.workspace.load(state.cell).cut(p[n], p[n + 1], p[n + 2], p[n + 4]).volume();
    }
    return sum;
  }

  @Benchmark
  public double placeInBox(Boxed state) {
    double[] p = state.planes;
    double sum = 0;
    for (int n = 0; n < p.length; n += 5) {
      sum += state.box.placePlane(new Vector3(p[n], p[n + 1], p[n + 2]), p[n + 3]).constant();
    }
    return sum;
  }
}
