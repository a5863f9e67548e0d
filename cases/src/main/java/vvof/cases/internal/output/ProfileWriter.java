package vvof.cases.internal.output;

import org.jspecify.annotations.Nullable;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.Profile;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.RunObserver;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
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
