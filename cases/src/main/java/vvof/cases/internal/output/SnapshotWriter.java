package vvof.cases.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import vvof.cases.internal.model.OutputTable;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.vtk.Vtp;
import vvof.io.internal.vtk.Xdmf;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Simulation;
import vvof.solver.Surface;

/** Writes the field and the surface of an output time, and keeps their two indexes up to date. */
final class SnapshotWriter {
  private final RunFolder folder;
  private final Executor queue;
  private final Grid grid;
  private final OutputTable output;
  private final List<Double> times = new ArrayList<>();

  /** Goes on after snapshots that were taken at the {@code earlier} times. */
  SnapshotWriter(
      RunFolder folder, Executor queue, Grid grid, OutputTable output, double[] earlier) {
    this.folder = folder;
    this.queue = queue;
    this.grid = grid;
    this.output = output;
    Arrays.stream(earlier).forEach(times::add);
  }

  double[] times() {
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Writes the present state, given a copy of its field, unless that is the last snapshot. */
  void write(Simulation simulation, FractionField field) {
    double time = simulation.time();
    long step = simulation.steps();
    int index = times.size();
    if (index > 0 && times.get(index - 1) == time) {
      return;
    }
    times.add(time);
    queue.execute(() -> SnapshotFile.write(folder.snapshot(index), field, time, step));
    if (output.surfaces()) {
      Surface surface = simulation.surface();
      queue.execute(() -> Vtp.write(folder.surface(index), surface, grid, output.vertical(), time));
    }
    writeIndexes();
  }

  void writeIndexes() {
    List<Double> listed = List.copyOf(times);
    queue.execute(() -> WholeFile.writeText(folder.xdmf(), Xdmf.format(grid, listed)));
    if (output.surfaces()) {
      queue.execute(() -> WholeFile.writeText(folder.surfaceSeries(), Vtp.series(listed)));
    }
  }
}
