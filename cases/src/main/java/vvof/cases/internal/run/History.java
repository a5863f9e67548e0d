package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import vvof.cases.internal.Case;
import vvof.io.internal.Csv;
import vvof.solver.Measurements;
import vvof.solver.Simulation;

/** The measurements of a run over time: the rows of {@code history.csv}. */
public final class History {
  private static final int TIME_COLUMN = 1;

  private final List<Columns.Column> columns;
  private final List<String> names;
  private final List<double[]> rows = new ArrayList<>();

  History(Case source) {
    columns = Columns.of(source);
    names = Columns.names(source);
  }

  public List<String> columns() {
    return names;
  }

  /** Adds a row for the present state, unless the last row is already that. */
  void record(Simulation simulation) {
    if (rows.isEmpty() || last("step") != (double) simulation.steps()) {
      Measurements measured = simulation.measure();
      double initialVolume = rows.isEmpty() ? measured.volume() : value(0, "volume");
      Columns.Sample now = new Columns.Sample(simulation, measured, initialVolume);
      rows.add(columns.stream().mapToDouble(column -> column.value().applyAsDouble(now)).toArray());
    }
  }

  public int size() {
    return rows.size();
  }

  public double value(int row, String column) {
    return rows.get(row)[columns().indexOf(column)];
  }

  public double last(String column) {
    return value(rows.size() - 1, column);
  }

  /** The row at exactly this time. Every snapshot has one. */
  OptionalInt rowAt(double time) {
    return IntStream.range(0, rows.size())
        .filter(row -> rows.get(row)[TIME_COLUMN] == time)
        .findFirst();
  }

  public String toCsv() {
    return Csv.format(columns(), rows);
  }
}
