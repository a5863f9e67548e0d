package vvof.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.io.internal.files.InputException;
import vvof.solver.SpaceTimeFunction;

/**
 * A value given at every point of a rectangular lattice, as CSV rows in any order. It is
 * multilinear between the points, that of the nearest edge beyond them, and constant along an axis
 * with no column.
 */
public final class LatticeCsv implements SpaceTimeFunction {
  public static final int MAX_BYTES = 1 << 28;
  private static final List<String> AXES = List.of("x", "y", "z");

  /** Coordinates this close, relative to their range, differ only by how they were printed. */
  private static final double SAME_COORDINATE = 1e-7;

  @SuppressWarnings("ArrayRecordComponent")
  private record Row(int line, double[] point, double value) {}

  private final double[][] nodes = new double[3][];
  private final double[] values;

  private LatticeCsv(String file, List<Row> rows) {
    Arrays.setAll(nodes, axis -> distinct(rows, axis));
    double size = 1.0 * nodes[0].length * nodes[1].length * nodes[2].length;
    if (size > rows.size()) {
      String counts =
          Arrays.stream(nodes)
              .filter(along -> along.length > 1)
              .map(along -> Integer.toString(along.length))
              .collect(Collectors.joining(" by "));
      throw new InputException(
          "%s: the points must fill a rectangular grid, but %s rows cannot fill one of %s"
              .formatted(file, rows.size(), counts));
    }
    values = new double[(int) size];
    Arrays.fill(values, Double.NaN);
    for (Row row : rows) {
      int at = index(below(0, row.point[0]), below(1, row.point[1]), below(2, row.point[2]));
      if (!Double.isNaN(values[at])) {
        throw new InputException(file + ":" + row.line + ": an earlier row has the same point");
      }
      values[at] = row.value;
    }
  }

  /**
   * Reads a file whose header names the value and one or more of the axes.
   *
   * @throws InputException with the line and the cause of the first mistake
   */
  public static LatticeCsv parse(String text, String file, String valueName, int dimensions) {
    CsvInput table = new CsvInput(text, file, Set.of("x", "y", "z", valueName));
    List<String> allowed = AXES.subList(0, dimensions);
    List<String> axes = allowed.stream().filter(table.names()::contains).toList();
    // Where an axis is left out, any other column may be that axis under a wrong name.
    long named = table.names().stream().filter(name -> !name.isEmpty()).count();
    boolean clear = axes.size() == dimensions || named == axes.size() + 1;
    if (axes.isEmpty() || !table.names().contains(valueName) || !clear) {
      throw new InputException(
          "%s:%s: the header must be %s,%s; an axis may be left out if no other column is there"
              .formatted(file, table.headerLine(), String.join(",", allowed), valueName));
    }
    List<Row> rows = new ArrayList<>();
    table.forEachRow(
        Stream.concat(axes.stream(), Stream.of(valueName)).toList(),
        (numbers, line) -> {
          double[] point = new double[3];
          for (int n = 0; n < axes.size(); n++) {
            // Adding zero turns -0.0, which sorts apart from 0, into 0.
            point[AXES.indexOf(axes.get(n))] = numbers[n] + 0.0;
          }
          rows.add(new Row(line, point, numbers[axes.size()]));
        });
    if (rows.isEmpty()) {
      throw new InputException(file + ": the table has no rows");
    }
    return new LatticeCsv(file, rows);
  }

  private static double[] distinct(List<Row> rows, int axis) {
    double[] sorted = rows.stream().mapToDouble(row -> row.point[axis]).sorted().toArray();
    double gap = SAME_COORDINATE * (sorted[sorted.length - 1] - sorted[0]);
    return IntStream.range(0, sorted.length)
        .filter(n -> n == 0 || sorted[n] - sorted[n - 1] > gap)
        .mapToDouble(n -> sorted[n])
        .toArray();
  }

  /** Whether some of the range from low to high lies within the lattice along an axis. */
  public boolean reaches(int axis, double low, double high) {
    double[] along = nodes[axis];
    return along.length == 1 || (along[0] < high && low < along[along.length - 1]);
  }

  @Override
  public double at(double x, double y, double z, double time) {
    int i = below(0, x);
    int j = below(1, y);
    int k = below(2, z);
    double u = share(0, i, x);
    double v = share(1, j, y);
    double w = share(2, k, z);
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int di = corner & 1;
      int dj = corner >> 1 & 1;
      int dk = corner >> 2;
      double weight = (di == 1 ? u : 1 - u) * (dj == 1 ? v : 1 - v) * (dk == 1 ? w : 1 - w);
      sum += weight > 0 ? weight * values[index(i + di, j + dj, k + dk)] : 0;
    }
    return sum;
  }

  /** The last node that is not above a coordinate, or else the first. */
  private int below(int axis, double coordinate) {
    int found = Arrays.binarySearch(nodes[axis], coordinate + 0.0);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The weight of the node after this one. */
  private double share(int axis, int node, double coordinate) {
    double[] along = nodes[axis];
    return node + 1 == along.length
        ? 0
        : Math.max(0, (coordinate - along[node]) / (along[node + 1] - along[node]));
  }

  private int index(int i, int j, int k) {
    return (k * nodes[1].length + j) * nodes[0].length + i;
  }
}
