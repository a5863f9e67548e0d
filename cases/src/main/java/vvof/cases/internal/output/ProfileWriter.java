package vvof.cases.internal.output;

import java.util.Optional;
import vvof.cases.internal.result.Profile;
import vvof.cases.internal.result.RunResult;
import vvof.solver.Grid;
import vvof.solver.Simulation;

/** Writes {@code profile.csv} at the end of a 2D run that has succeeded. */
final class ProfileWriter implements ResultFile {
  @Override
  public String name() {
    return "profile.csv";
  }

  @Override
  public Optional<String> text(RunResult run, Simulation last) {
    Grid grid = run.source().grid();
    return grid.dimensions() == 2 && run.succeeded()
        ? Optional.of(Profile.toCsv(grid, last.surface(), run.readings().contacts()))
        : Optional.empty();
  }
}
