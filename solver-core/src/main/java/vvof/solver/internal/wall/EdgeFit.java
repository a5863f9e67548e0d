package vvof.solver.internal.wall;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import vvof.geometry.Vector3;

/**
 * A least-squares surface through {@link Edge} points, and where it meets a wall. With z along the
 * normal, x up from the wall and y along the contact line it is
 *
 * <pre>z = a + b x + c (x² + y² + z²) + d x³ + e y + f y² + g x y + h x y²</pre>
 *
 * <p>so circles and spheres fit exactly however far they turn, and the curvature may change with
 * the height, as it does under gravity.
 *
 * @param normal the outward unit normal at the contact
 * @param angle in radians, through the body
 * @param residual the points' root mean square distance from the fit, in cells
 * @param sensitivity the angle's standard error for each cell of the points' own
 */
record EdgeFit(Vector3 contact, Vector3 normal, double angle, double residual, double sensitivity) {
  /** Keeps the equations solvable where the points do not fix a term. */
  private static final double RIDGE = 1e-10;

  /** Newton's method finds the contact to this distance in cells, in these steps, or not at all. */
  private static final double TOLERANCE = 1e-7;

  private static final int NEWTON_STEPS = 20;

  /** The step of the differences that give the fit's gradient, in cells. */
  private static final double PROBE = 1e-3;

  /** The terms of the fit at a point, with lengths in units of the points' reach. */
  private record Frame(
      Vector3 origin, Vector3 up, Vector3 along, Vector3 normal, double reach, int size) {
    /** The terms, and then z. */
    double[] row(Vector3 point) {
      Vector3 p = point.minus(origin).times(1 / reach);
      double x = p.dot(up);
      double y = p.dot(along);
      double[] row = {1, x, p.dot(p), x * x * x, y, y * y, x * y, x * y * y, 0};
      row[size] = p.dot(normal);
      return row;
    }

    /** About the distance outside the fit, in cells. */
    double value(Vector3 point, double[] fit) {
      double[] row = row(point);
      double value = row[size];
      for (int n = 0; n < size; n++) {
        value -= fit[n] * row[n];
      }
      return reach * value;
    }

    Vector3 gradient(Vector3 point, double[] fit) {
      Vector3 sum = new Vector3(0, 0, 0);
      for (Vector3 axis : List.of(up, along, normal)) {
        Vector3 step = axis.times(PROBE);
        sum =
            sum.plus(
                axis.times(
                    (value(point.plus(step), fit) - value(point.minus(step), fit)) / (2 * PROBE)));
      }
      return sum;
    }
  }

  /**
   * Empty if the points are too few, or their fit misses the wall.
   *
   * @param guess a point of the wall near the contact
   * @param normal the surface's rough normal there
   * @param inward the wall's normal, into the box
   */
  static Optional<EdgeFit> of(
      List<Edge.Point> points, int dimensions, Vector3 guess, Vector3 normal, Vector3 inward) {
    int size = dimensions == 2 ? 4 : 8;
    Vector3 along = inward.cross(normal).normalized();
    if (points.size() < size + 2 || !along.isFinite()) {
      return Optional.empty();
    }
    double reach =
        points.stream().mapToDouble(p -> p.position().minus(guess).length()).max().orElseThrow();
    Frame frame = new Frame(guess, normal.cross(along), along, normal, reach, size);
    DMatrixRMaj inverse = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.scale(RIDGE, inverse);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    double total = 0;
    for (Edge.Point point : points) {
      double[] row = frame.row(point.position());
      total += point.weight();
      for (int m = 0; m < size; m++) {
        right.data[m] += point.weight() * row[m] * row[size];
        for (int n = 0; n < size; n++) {
          inverse.data[m * size + n] += point.weight() * row[m] * row[n];
        }
      }
    }
    if (!CommonOps_DDRM.invert(inverse)) {
      return Optional.empty();
    }
    double[] fit = CommonOps_DDRM.mult(inverse, right, null).data;
    double squares =
        points.stream()
            .mapToDouble(p -> p.weight() * Math.pow(frame.value(p.position(), fit), 2))
            .sum();
    double residual = Math.sqrt(squares / total * points.size() / (points.size() - size));
    double sensitivity = Math.sqrt(inverse.get(1, 1) * total / points.size()) / reach;
    Vector3 contact = guess;
    for (int step = 0; step < NEWTON_STEPS && contact.minus(guess).length() < reach; step++) {
      double value = frame.value(contact, fit);
      Vector3 gradient = frame.gradient(contact, fit);
      Vector3 inWall = gradient.minus(inward.times(gradient.dot(inward)));
      if (Math.abs(value) < TOLERANCE) {
        double angle = Math.atan2(inWall.length(), gradient.dot(inward));
        return Optional.of(
            new EdgeFit(contact, gradient.normalized(), angle, residual, sensitivity));
      }
      contact = contact.minus(inWall.times(value / inWall.dot(inWall)));
    }
    return Optional.empty();
  }
}
