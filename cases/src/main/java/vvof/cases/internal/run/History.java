package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import vvof.io.internal.Csv;
import vvof.solver.Measurements;
import vvof.solver.Simulation;

/** The measurements of a run over time: the rows of {@code history.csv}. */
public final class History {
  private static final int TIME_COLUMN = 1;

  private record Column(String name, ToDoubleBiFunction<Simulation, Measurements> value) {}

  /** Scripts rely on the order, so a new column goes at the end. */
  private static final List<Column> COLUMNS =
      List.of(
          new Column("step", (simulation, measured) -> (double) simulation.steps()),
          new Column("time", (simulation, measured) -> simulation.time()),
          new Column("volume", (simulation, measured) -> measured.volume()),
          new Column("area", (simulation, measured) -> measured.area()),
          new Column("components", (simulation, measured) -> measured.components()),
          new Column("mean_curvature", (simulation, measured) -> measured.meanCurvature()),
          new Column(
              "removed_volume", (simulation, measured) -> simulation.statistics().removedVolume()));

  private final List<double[]> rows = new ArrayList<>();

  History() {}

  public static List<String> columns() {
    return COLUMNS.stream().map(Column::name).toList();
  }

  /** Adds a row for the present state, unless the last row is already that. */
  void record(Simulation simulation) {
    if (rows.isEmpty() || last("step") != (double) simulation.steps()) {
      Measurements measured = simulation.measure();
      rows.add(
          COLUMNS.stream()
              .mapToDouble(column -> column.value().applyAsDouble(simulation, measured))
              .toArray());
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
