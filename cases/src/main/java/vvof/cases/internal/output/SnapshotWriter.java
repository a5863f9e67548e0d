package vvof.cases.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.OutputTable;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.Snapshot;
import vvof.io.internal.folder.SnapshotFormat;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Simulation;

/** Writes each output time in the case's formats, and keeps their indexes up to date. */
final class SnapshotWriter {
  private final RunFolder folder;
  private final Executor queue;
  private final Grid grid;
  private final OutputTable output;
  private final SnapshotFormat.Contents contents;
  private final List<Double> times = new ArrayList<>();

  /** Goes on after snapshots that were taken at the {@code earlier} times. */
  SnapshotWriter(RunFolder folder, Executor queue, Case source, double[] earlier) {
    this.folder = folder;
    this.queue = queue;
    grid = source.grid();
    output = source.output();
    contents = source.contents();
    Arrays.stream(earlier).forEach(times::add);
  }

  double[] times() {
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Writes the present state, given a copy of its field, unless that is the last snapshot. */
  void write(Simulation simulation, FractionField field) {
    double time = simulation.time();

    int index = times.size();
    if (index > 0 && times.get(index - 1) == time) {
      return;
    }
    times.add(time);
    Snapshot now = new Snapshot(index, simulation, field, output.vertical());
    output.formats().forEach(format -> queue.execute(format.capture(now, folder)));
    writeIndexes();
  }

  void writeIndexes() {
    List<Double> listed = List.copyOf(times);
    for (SnapshotFormat format : output.formats()) {
      queue.execute(() -> format.writeIndex(folder, grid, contents, listed));
    }
  }

  /** Removes the files of snapshots after these, in whatever format. */
  void rewind() {
    OutputTable.FORMATS.forEach(format -> format.rewind(folder, times.size()));
  }
}
