package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import vvof.geometry.Vector3;
import vvof.io.Snapshots;
import vvof.io.internal.RunFolder;
import vvof.io.internal.Vtp;
import vvof.io.internal.WholeFile;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Writes the surface at each output time, and keeps {@code surface.pvd} up to date. */
final class SurfaceWriter implements RunObserver {
  private final RunFolder folder;
  private final Vector3 vertical;
  private final List<Double> times = new ArrayList<>();

  /** Goes on after the snapshots that the folder already holds. */
  SurfaceWriter(RunFolder folder, Vector3 vertical) {
    this.folder = folder;
    this.vertical = vertical;
    folder.snapshots().forEach(snapshot -> times.add(Snapshots.time(snapshot)));
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    if (moment == Moment.OUTPUT) {
      Vtp.write(
          folder.surface(times.size()),
          simulation.surface(),
          simulation.field().grid(),
          vertical,
          simulation.time());
      times.add(simulation.time());
      WholeFile.writeText(folder.surfaceSeries(), Vtp.series(times));
    }
  }
}
