package vvof.cases.internal.run;

import org.jspecify.annotations.Nullable;
import vvof.io.internal.RunFolder;
import vvof.io.internal.WholeFile;
import vvof.solver.Grid;
import vvof.solver.Moment;
import vvof.solver.Simulation;

/** Writes {@code profile.csv} at the end of a 2D run that has succeeded. */
final class ProfileWriter implements RunObserver {
  private final RunFolder folder;
  private @Nullable Simulation simulation;

  ProfileWriter(RunFolder folder) {
    this.folder = folder;
  }

  @Override
  public void observe(Simulation simulation, Moment moment, History history) {
    this.simulation = simulation;
  }

  @Override
  public void finish(RunResult result) {
    Grid grid = result.source().grid();
    if (simulation != null && grid.dimensions() == 2 && result.succeeded()) {
      WholeFile.writeText(
          folder.profile(),
          Profile.toCsv(grid, simulation.surface(), result.readings().contacts()));
    }
  }
}
