package vvof.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.solver.SpaceTimeFunction;

/**
 * A value given at every point of a rectangular lattice, as CSV rows in any order. It is
 * multilinear between the points, that of the nearest edge beyond them, and constant along an axis
 * with no column.
 */
public final class LatticeCsv implements SpaceTimeFunction {
  public static final int MAX_BYTES = 1 << 28;
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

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
    List<String> lines = text.lines().toList();
    List<String> header = List.of();
    List<Row> rows = new ArrayList<>();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      List<String> fields =
          Arrays.stream(line.toLowerCase(Locale.ROOT).replace("\"", "").split(",", -1))
              .map(String::strip)
              .toList();
      if (header.isEmpty()) {
        header = fields;
        checkHeader(header, valueName, dimensions, file + ":" + (n + 1));
      } else {
        rows.add(row(fields, header, file, n + 1));
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(file + ": the table has no rows");
    }
    return new LatticeCsv(file, rows);
  }

  private static void checkHeader(List<String> header, String value, int dimensions, String where) {
    List<String> axes = AXES.subList(0, dimensions);
    long named = axes.stream().filter(header::contains).count();
    if (named == 0 || !header.contains(value) || header.size() != named + 1) {
      throw new InputException(
          "%s: the header must be %s,%s, with commas; an axis may be left out"
              .formatted(where, String.join(",", axes), value));
    }
  }

  private static Row row(List<String> fields, List<String> header, String file, int line) {
    if (fields.size() != header.size()) {
      throw new InputException(
          "%s:%s: expected %s values, not %s".formatted(file, line, header.size(), fields.size()));
    }
    double[] numbers = new double[4];
    for (int n = 0; n < fields.size(); n++) {
      String field = fields.get(n);
      double number = NUMBER.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
      if (!Double.isFinite(number)) {
        throw new InputException("%s:%s: '%s' is not a finite number".formatted(file, line, field));
      }
      // Adding zero turns -0.0, which sorts apart from 0, into 0.
      numbers[AXES.contains(header.get(n)) ? AXES.indexOf(header.get(n)) : 3] = number + 0.0;
    }
    return new Row(line, numbers, numbers[3]);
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
