package vvof.cases.internal.result;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vvof.geometry.Vector3;
import vvof.io.internal.table.Csv;
import vvof.solver.Contact;
import vvof.solver.Grid;
import vvof.solver.Surface;

/**
 * A 2D surface as curves, each in order with the body on its left, and closed or ending on walls.
 */
public final class Profile {
  private static final List<String> COLUMNS = List.of("curve", "length", "x", "y", "curvature");

  /** The furthest that neighbours on a curve can be apart, in cells. */
  private static final double REACH = 2;

  /** A segment or a gap shorter than this many cells adds nothing to a curve. */
  private static final double NEGLIGIBLE = 0.1;

  /** cos 120°: a curve may turn a corner, but not back on itself. */
  private static final double SHARPEST_TURN = -0.5;

  private record Point(Vector3 at, Vector3 tangent, double curvature) {}

  private record Bin(long i, long j) {}

  private final Grid grid;
  private final double spacing;
  private final List<Point> points = new ArrayList<>();

  /** The points that no curve has taken yet. */
  private final Map<Bin, List<Point>> free = new HashMap<>();

  private Profile(Grid grid, Surface surface) {
    this.grid = grid;
    spacing = grid.spacing();
    for (int p = 0; p < surface.size(); p++) {
      Vector3 at = surface.point(p);
      double length = surface.vertex(p, 1).minus(surface.vertex(p, 0)).length();
      if (length > NEGLIGIBLE * spacing && isInside(at.x(), 0) && isInside(at.y(), 1)) {
        Vector3 normal = surface.normal(p);
        Point point = new Point(at, new Vector3(-normal.y(), normal.x()), surface.curvature(p));
        points.add(point);
        binAt(at, 0, 0).add(point);
      }
    }
  }

  public static String toCsv(Grid grid, Surface surface, List<Contact> contacts) {
    Profile profile = new Profile(grid, surface);
    List<double[]> rows = new ArrayList<>();
    int curves = 0;
    for (Point seed : profile.points) {
      if (profile.binAt(seed.at, 0, 0).remove(seed)) {
        addRows(curves++, profile.trace(seed, contacts), rows);
      }
    }
    return Csv.format(COLUMNS, rows);
  }

  private static void addRows(int number, Deque<Point> curve, List<double[]> rows) {
    double length = 0;
    Vector3 before = curve.getFirst().at;
    for (Point point : curve) {
      length += point.at.minus(before).length();
      before = point.at;
      rows.add(new double[] {number, length, point.at.x(), point.at.y(), point.curvature});
    }
  }

  private Deque<Point> trace(Point seed, List<Contact> contacts) {
    Deque<Point> curve = new ArrayDeque<>(List.of(seed));
    follow(seed, 1, contacts).forEach(curve::addLast);
    follow(seed, -1, contacts).forEach(curve::addFirst);
    if (curve.size() > 2 && follows(curve.getLast(), curve.getFirst(), 1)) {
      curve.addLast(curve.getFirst());
    }
    return curve;
  }

  /** The points after the seed, or before it if the direction is -1. */
  private List<Point> follow(Point seed, int direction, List<Contact> contacts) {
    List<Point> path = new ArrayList<>();
    Point end = seed;
    Optional<Point> next = take(seed, direction);
    while (next.isPresent()) {
      if (next.get().at.minus(end.at).length() > NEGLIGIBLE * spacing) {
        end = next.get();
        path.add(end);
      }
      next = take(end, direction);
    }
    Point last = end;
    contacts.stream()
        .map(contact -> new Point(contact.position(), last.tangent, last.curvature))
        .filter(contact -> follows(last, contact, direction))
        .findFirst()
        .ifPresent(path::add);
    return path;
  }

  private Optional<Point> take(Point from, int direction) {
    List<Point> near = new ArrayList<>();
    for (int n = 0; n < 9; n++) {
      near.addAll(binAt(from.at, n % 3 - 1, n / 3 - 1));
    }
    Optional<Point> next =
        near.stream()
            .filter(point -> follows(from, point, direction))
            .min(Comparator.comparingDouble(point -> point.at.minus(from.at).length()));
    next.ifPresent(point -> binAt(point.at, 0, 0).remove(point));
    return next;
  }

  /** The other side of a thin film runs the opposite way, and so does not follow. */
  private boolean follows(Point from, Point to, int direction) {
    Vector3 gap = to.at.minus(from.at);
    boolean ahead = direction * gap.dot(from.tangent.plus(to.tangent)) > 0;
    return from.tangent.dot(to.tangent) > SHARPEST_TURN
        && gap.length() < (ahead ? REACH : NEGLIGIBLE) * spacing;
  }

  private boolean isInside(double coordinate, int axis) {
    double cells = (coordinate - grid.origin(axis)) / spacing;
    return cells >= 0 && cells <= grid.cells(axis);
  }

  private List<Point> binAt(Vector3 at, int right, int up) {
    double side = REACH * spacing;
    Bin bin =
        new Bin((long) Math.floor(at.x() / side) + right, (long) Math.floor(at.y() / side) + up);
    return free.computeIfAbsent(bin, empty -> new ArrayList<>());
  }
}
