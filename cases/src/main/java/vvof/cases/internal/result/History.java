package vvof.cases.internal.result;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Column;
import vvof.cases.internal.model.Sample;
import vvof.io.internal.table.Csv;
import vvof.solver.Measurements;
import vvof.solver.Simulation;

/** The measurements of a run over time: the rows of {@code history.csv}. */
public final class History {
  private static final int TIME_COLUMN = 1;

  private final List<Column> columns;
  private final List<String> names;
  private final List<double[]> rows = new ArrayList<>();

  /** The columns that the last row lacks, since it was stored by an earlier version. */
  private final BitSet unstored = new BitSet();

  /** Begins with the rows of {@link #byColumn}. A column that those lack is NaN in them. */
  public History(Case source, Map<String, double[]> earlier) {
    columns = Columns.of(source);
    names = Columns.names(source);
    int count = earlier.values().stream().mapToInt(values -> values.length).min().orElse(0);
    for (int row = 0; row < count; row++) {
      double[] values = new double[names.size()];
      for (int column = 0; column < values.length; column++) {
        double[] stored = earlier.get(names.get(column));
        unstored.set(column, stored == null);
        values[column] = stored == null ? Double.NaN : stored[row];
      }
      rows.add(values);
    }
  }

  public Map<String, double[]> byColumn() {
    Map<String, double[]> all = new TreeMap<>();
    for (String name : names) {
      int column = names.indexOf(name);
      all.put(name, rows.stream().mapToDouble(row -> row[column]).toArray());
    }
    return all;
  }

  public List<String> columns() {
    return names;
  }

  /**
   * Adds a row for the present state, unless the last row is already that. Such a row gains the
   * columns that it was stored without.
   */
  public void record(Simulation simulation) {
    boolean known = !rows.isEmpty() && last("step") == (double) simulation.steps();
    if (known && unstored.isEmpty()) {
      return;
    }
    Measurements measured = simulation.measure();
    double initialVolume = rows.isEmpty() ? measured.volume() : value(0, "volume");
    Sample now = new Sample(simulation, measured, initialVolume);
    double[] row =
        columns.stream().mapToDouble(column -> column.value().applyAsDouble(now)).toArray();
    if (known) {
      unstored.stream().forEach(column -> rows.get(rows.size() - 1)[column] = row[column]);
    } else {
      rows.add(row);
    }
    unstored.clear();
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
