package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import vvof.io.Snapshots;
import vvof.io.internal.RunFolder;
import vvof.io.internal.WholeFile;
import vvof.io.internal.Xdmf;
import vvof.solver.FractionField;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Writes a snapshot at each output time, and keeps {@code fields.xdmf} up to date with them. */
final class SnapshotWriter implements RunObserver {
  private final RunFolder folder;
  private final List<Double> times = new ArrayList<>();

  SnapshotWriter(RunFolder folder) {
    this.folder = folder;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    if (moment == Moment.OUTPUT) {
      FractionField field = simulation.field();
      Snapshots.write(folder.snapshot(times.size()), field, simulation.time(), simulation.steps());
      times.add(simulation.time());
      WholeFile.writeText(folder.xdmf(), Xdmf.format(field.grid(), times));
    }
  }
}
