package vvof.io.internal.report;

import com.google.gson.JsonObject;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Base64;
import vvof.solver.FluidState;
import vvof.solver.Grid;

/**
 * A fluid's velocity on a coarse lattice over the picture's box; in 3D, in the middle plane across
 * z. A body of revolution is shown on both sides of its axis.
 *
 * @param longest the largest speed among them
 * @param data in base64, row by row from the lowest: two signed bytes for each, 127 at the longest
 */
record Arrows(int columns, int rows, double longest, String data) {
  private static final double COUNT = 500;
  private static final int MOST_ALONG = 64;
  private static final double HEAD = 0.3;
  private static final int SVG_SIDE = 480;

  static Arrows of(FluidState fluid, Grid grid) {
    boolean mirrored = grid.isAxisymmetric() && grid.origin(0) == 0;
    int width = (mirrored ? 2 : 1) * grid.cells(0);
    int height = grid.cells(1);
    double apart =
        Math.max(
            Math.sqrt((double) width * height / COUNT),
            Math.max(1, (double) Math.max(width, height) / MOST_ALONG));
    int columns = (int) Math.max(1, Math.round(width / apart));
    int rows = (int) Math.max(1, Math.round(height / apart));
    double[] values = new double[2 * columns * rows];
    double longest = 0;
    for (int n = 0; n < columns * rows; n++) {
      int row = n / columns;
      double x = (n % columns + 0.5) * width / columns - (mirrored ? grid.cells(0) : 0);
      int j = (int) ((row + 0.5) * height / rows);
      int k = grid.cells(2) / 2;
      values[2 * n] = Math.signum(x) * fluid.velocity((int) Math.abs(x), j, k, 0);
      values[2 * n + 1] = fluid.velocity((int) Math.abs(x), j, k, 1);
      longest = Math.max(longest, Math.hypot(values[2 * n], values[2 * n + 1]));
    }
    byte[] bytes = new byte[values.length];
    for (int n = 0; n < values.length && longest > 0; n++) {
      bytes[n] = (byte) Math.round(Byte.MAX_VALUE * values[n] / longest);
    }
    return new Arrows(columns, rows, longest, Base64.getEncoder().encodeToString(bytes));
  }

  boolean isWhole() {
    return columns > 0
        && rows > 0
        && Base64.getDecoder().decode(data).length == 2L * columns * rows;
  }

  /** The arrows in a box whose y points down. The longest reaches its neighbour. */
  Path2D path(Rectangle2D box) {
    byte[] bytes = Base64.getDecoder().decode(data);
    double scale = box.getWidth() / columns / Byte.MAX_VALUE;
    Path2D path = new Path2D.Double();
    for (int n = 0; n < columns * rows; n++) {
      int row = n / columns;
      double dx = scale * bytes[2 * n];
      double dy = -scale * bytes[2 * n + 1];
      double x = box.getX() + (n % columns + 0.5) * box.getWidth() / columns + 0.5 * dx;
      double y = box.getMaxY() - (row + 0.5) * box.getHeight() / rows + 0.5 * dy;
      if (dx != 0 || dy != 0) {
        path.moveTo(x - dx, y - dy);
        path.lineTo(x, y);
        path.moveTo(x - HEAD * (dx + 0.5 * dy), y - HEAD * (dy - 0.5 * dx));
        path.lineTo(x, y);
        path.lineTo(x - HEAD * (dx - 0.5 * dy), y - HEAD * (dy + 0.5 * dx));
      }
    }
    return path;
  }

  String toSvg() {
    int width = SVG_SIDE * columns / Math.max(columns, rows);
    int height = SVG_SIDE * rows / Math.max(columns, rows);
    StringBuilder steps = new StringBuilder();
    double[] point = new double[6];
    PathIterator at = path(new Rectangle2D.Double(0, 0, width, height)).getPathIterator(null);
    for (; !at.isDone(); at.next()) {
      steps.append(at.currentSegment(point) == PathIterator.SEG_MOVETO ? 'M' : 'L');
      steps.append(Math.round(10 * point[0]) / 10.0).append(' ');
      steps.append(Math.round(10 * point[1]) / 10.0);
    }
    return ("<svg role=\"img\" aria-label=\"velocity\" width=\"%1$s\" height=\"%2$s\">"
            + "<path d=\"M0 0H%1$sV%2$sH0Z%3$s\" fill=\"none\" stroke=\"#1f2933\"/></svg>\n")
        .formatted(width, height, steps);
  }

  static Arrows of(JsonObject json) {
    return new Arrows(
        json.get("columns").getAsInt(),
        json.get("rows").getAsInt(),
        json.get("longest").getAsDouble(),
        json.get("data").getAsString());
  }

  String toJson() {
    return "{\"columns\":%s,\"rows\":%s,\"longest\":%s,\"data\":\"%s\"}"
        .formatted(columns, rows, longest, data);
  }
}
