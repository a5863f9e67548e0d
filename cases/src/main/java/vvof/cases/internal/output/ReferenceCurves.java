package vvof.cases.internal.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.table.Csv;
import vvof.solver.Simulation;

/** Writes {@code reference.csv}: what the known answers say of the history's columns over time. */
final class ReferenceCurves implements ResultFile {
  private static final List<String> COLUMNS = List.of("time", "volume", "area", "radius");

  /** A body whose area is this close to that of the ball of its volume is that ball. */
  private static final double ROUND = 0.01;

  @Override
  public String name() {
    return RunFolder.REFERENCE;
  }

  @Override
  public Optional<String> text(RunResult run, Simulation last) {
    if (!Comparison.startsAsExpected(run)) {
      return Optional.empty();
    }
    List<double[]> rows =
        IntStream.range(0, run.history().size()).mapToObj(row -> known(run, row)).toList();
    long known =
        rows.stream().filter(row -> Double.isFinite(row[1]) || Double.isFinite(row[2])).count();
    return known > 1 ? Optional.of(Csv.format(COLUMNS, rows)) : Optional.empty();
  }

  private static double[] known(RunResult run, int row) {
    History history = run.history();
    double time = history.value(row, "time");
    double volume = answer(run, "volume", time);
    double area = answer(run, "area", time);
    double radius = answer(run, "radius", time);
    double start = history.value(0, "volume");
    int power = run.source().grid().isPlanar() ? 2 : 3;
    double unitBall = power == 2 ? Math.PI : 4 * Math.PI / 3;
    if (history.columns().contains("ode_radius")) {
      radius = history.value(row, "ode_radius");
      volume = start * Math.pow(radius / history.value(0, "ode_radius"), power);
    } else if (Double.isNaN(volume)) {
      volume =
          Double.isNaN(radius)
              ? start - answer(run, "volume_lost", time)
              : unitBall * Math.pow(radius, power);
    }
    double roundArea = power * unitBall * Math.pow(start / unitBall, 1 - 1.0 / power);
    if (Double.isNaN(area) && Math.abs(history.value(0, "area") / roundArea - 1) < ROUND) {
      area = power * unitBall * Math.pow(radius, power - 1);
    }
    return new double[] {time, volume, area, radius};
  }

  /** NaN where no answer gives the quantity as a function of time. */
  private static double answer(RunResult run, String quantity, double time) {
    return run.source().reference().answers().stream()
        .filter(answer -> answer.quantity().equals(quantity) && answer.covers(time))
        .filter(
            answer ->
                answer.kind() == Reference.Kind.AT_END
                    || answer.kind() == Reference.Kind.THROUGHOUT)
        .mapToDouble(answer -> answer.expectedAt(time))
        .findFirst()
        .orElse(Double.NaN);
  }
}
