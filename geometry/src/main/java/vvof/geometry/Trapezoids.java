package vvof.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Splits the region that coplanar loops wind round into trapezoids, by a sweep through the heights
 * of the vertices. Holes, bridges and overlapping edges that cancel leave no trace in the result.
 */
final class Trapezoids {
  private record Edge(Vector3 low, Vector3 high, double lowY, double highY, int winding) {
    Vector3 at(double y) {
      return y == highY ? high : low.plus(high.minus(low).times((y - lowY) / (highY - lowY)));
    }
  }

  private final List<List<Vector3>> pieces = new ArrayList<>();
  private final Vector3 origin;
  private final Vector3 right;
  private final Vector3 up;
  private final double resolution;
  private double area;
  private double backwardArea;

  /** Pieces no wider than {@code resolution} are dropped. There must be at least one loop. */
  Trapezoids(List<List<Vector3>> loops, Vector3 unitNormal, double resolution) {
    Vector3 axis = Math.abs(unitNormal.y()) < 0.8 ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1);
    this.origin = loops.get(0).get(0);
    this.right = axis.cross(unitNormal).normalized();
    this.up = unitNormal.cross(right);
    this.resolution = resolution;
    List<Edge> edges = edges(loops);
    double[] levels =
        loops.stream().flatMap(List::stream).mapToDouble(this::y).sorted().distinct().toArray();
    List<Edge> active = new ArrayList<>();
    int next = 0;
    for (int k = 1; k < levels.length; k++) {
      double bottom = levels[k - 1];
      while (next < edges.size() && edges.get(next).lowY <= bottom) {
        active.add(edges.get(next++));
      }
      active.removeIf(edge -> edge.highY <= bottom);
      addSlab(active, bottom, levels[k]);
    }
  }

  /** Convex polygons, each running the way that the loops wind round it. */
  List<List<Vector3>> pieces() {
    return pieces;
  }

  /**
   * Whether the loops cross or run clockwise round some part, by more than single-precision
   * coordinates would explain.
   */
  boolean windsBackward() {
    return backwardArea > 1e-6 * area;
  }

  private List<Edge> edges(List<List<Vector3>> loops) {
    List<Edge> edges = new ArrayList<>();
    for (List<Vector3> loop : loops) {
      for (int k = 0; k < loop.size(); k++) {
        Vector3 a = loop.get(k);
        Vector3 b = Loop.after(loop, k);
        edges.add(y(a) < y(b) ? new Edge(a, b, y(a), y(b), -1) : new Edge(b, a, y(b), y(a), 1));
      }
    }
    edges.sort(Comparator.comparingDouble(Edge::lowY));
    return edges;
  }

  private void addSlab(List<Edge> edges, double bottom, double top) {
    edges.sort(Comparator.comparingDouble(edge -> x(edge.at(bottom)) + x(edge.at(top))));
    int winding = 0;
    for (int k = 1; k < edges.size(); k++) {
      winding += edges.get(k - 1).winding;
      Vector3 a = edges.get(k - 1).at(bottom);
      Vector3 b = edges.get(k).at(bottom);
      Vector3 c = edges.get(k).at(top);
      Vector3 d = edges.get(k - 1).at(top);
      double height = top - bottom;
      double lower = x(b) - x(a);
      double upper = x(c) - x(d);
      double pieceArea = 0.5 * (lower + upper) * height;
      backwardArea -= Math.min(0, Math.min(lower, upper)) * height;
      double diameter = Math.max(c.minus(a).length(), d.minus(b).length());
      if (winding != 0 && pieceArea > resolution * diameter) {
        List<Vector3> piece = Loop.withoutRepeats(List.of(a, b, c, d));
        pieces.add(winding > 0 ? piece : Loop.reversed(piece));
        area += pieceArea;
        backwardArea += winding > 0 ? 0 : pieceArea;
      }
    }
  }

  private double x(Vector3 point) {
    return point.minus(origin).dot(right);
  }

  private double y(Vector3 point) {
    return point.minus(origin).dot(up) + 0.0;
  }
}
