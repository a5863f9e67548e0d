package vvof.cases.internal.output;

import java.util.List;
import java.util.Optional;
import vvof.cases.internal.result.RunResult;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.Csv;
import vvof.solver.DrainageCurve;
import vvof.solver.Simulation;

/** Writes {@code drainage.csv}: a row for each pressure under which the menisci came to rest. */
final class DrainageWriter implements ResultFile {
  private static final List<String> COLUMNS =
      List.of(
          "pressure",
          "saturation",
          "trapped",
          "area",
          "wetted_area",
          "trapped_surroundings",
          "time");

  @Override
  public String name() {
    return RunFolder.DRAINAGE;
  }

  @Override
  public Optional<String> text(RunResult run, Simulation last) {
    return soFar(last);
  }

  @Override
  public Optional<String> soFar(Simulation simulation) {
    return simulation
        .drainage()
        .map(
            curve ->
                Csv.format(COLUMNS, curve.points().stream().map(DrainageWriter::row).toList()));
  }

  private static double[] row(DrainageCurve.Point point) {
    return new double[] {
      point.pressure(),
      point.saturation(),
      point.trapped(),
      point.area(),
      point.wettedArea(),
      point.trappedSurroundings(),
      point.time()
    };
  }
}
