package vvof.geometry.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;

/** The signed distance to a closed mesh that faces outward, by a tree of bounding boxes. */
final class MeshDistance {
  private static final int LEAF = 4;

  /** Squared distances that differ by less than this part are to one point. */
  private static final double TIE = 1e-9;

  /** A triangle is long from this many cells; its pieces reach a little beyond their cells. */
  private static final double LONG = 3;

  private static final float BEYOND = 0.01f;

  private final Mesh mesh;

  /** The triangle of each piece, and its box: the lowest corner and then the highest. */
  private int[] triangles = new int[64];

  private float[] boxes = new float[6 * triangles.length];
  private int pieces;

  /** The pieces in the tree's order. Node n has the children 2 n + 1 and 2 n + 2. */
  private final int[] order;

  private final float[] bounds;

  /** For a mesh in units of cells. A long triangle is a piece in each cell that it crosses. */
  MeshDistance(Mesh mesh, CrossedCells crossed) {
    this.mesh = mesh;
    BitSet isLong = new BitSet();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      int box = add(triangle);
      for (int axis = 0; axis < 3; axis++) {
        isLong.set(
            triangle, isLong.get(triangle) || boxes[box + 3 + axis] - boxes[box + axis] > LONG);
      }
      pieces -= isLong.get(triangle) ? 1 : 0;
    }
    for (int cell = 0; cell < crossed.count(); cell++) {
      for (int triangle : crossed.triangles(cell).filter(isLong::get).toArray()) {
        int box = add(triangle);
        for (int axis = 0; axis < 3; axis++) {
          boxes[box + axis] = Math.max(boxes[box + axis], crossed.index(cell, axis) - BEYOND);
          boxes[box + 3 + axis] =
              Math.min(boxes[box + 3 + axis], crossed.index(cell, axis) + 1 + BEYOND);
        }
      }
    }
    order = IntStream.range(0, pieces).toArray();
    bounds = new float[6 * 4 * Integer.highestOneBit(pieces / LEAF + 1)];
    build(0, 0, pieces);
  }

  /** Adds a whole triangle, and returns the place of its box. */
  private int add(int triangle) {
    if (pieces == triangles.length) {
      triangles = Arrays.copyOf(triangles, 2 * pieces);
      boxes = Arrays.copyOf(boxes, 12 * pieces);
    }
    for (int axis = 0; axis < 3; axis++) {
      float a = (float) mesh.coordinates[3 * mesh.vertexAt(triangle, 0) + axis];
      float b = (float) mesh.coordinates[3 * mesh.vertexAt(triangle, 1) + axis];
      float c = (float) mesh.coordinates[3 * mesh.vertexAt(triangle, 2) + axis];
      boxes[6 * pieces + axis] = Math.nextDown(Math.min(a, Math.min(b, c)));
      boxes[6 * pieces + 3 + axis] = Math.nextUp(Math.max(a, Math.max(b, c)));
    }
    triangles[pieces] = triangle;
    return 6 * pieces++;
  }

  private void build(int node, int from, int to) {
    int longest = 0;
    for (int axis = 0; axis < 3; axis++) {
      float low = Float.POSITIVE_INFINITY;
      float high = Float.NEGATIVE_INFINITY;
      for (int n = from; n < to; n++) {
        low = Math.min(low, boxes[6 * order[n] + axis]);
        high = Math.max(high, boxes[6 * order[n] + 3 + axis]);
      }
      bounds[6 * node + axis] = low;
      bounds[6 * node + 3 + axis] = high;
      longest = high - low > side(node, longest) ? axis : longest;
    }
    if (to - from > LEAF) {
      sort(node, from, to, longest);
      build(2 * node + 1, from, (from + to) >>> 1);
      build(2 * node + 2, (from + to) >>> 1, to);
    }
  }

  private double side(int node, int axis) {
    return bounds[6 * node + 3 + axis] - bounds[6 * node + axis];
  }

  /** By their lowest corners along an axis, as the high halves of keys. */
  private void sort(int node, int from, int to, int axis) {
    long[] keys = new long[to - from];
    for (int n = from; n < to; n++) {
      double part = (boxes[6 * order[n] + axis] - bounds[6 * node + axis]) / side(node, axis);
      keys[n - from] = (long) (part * (1 << 28)) << 32 | order[n];
    }
    Arrays.sort(keys);
    for (int n = from; n < to; n++) {
      order[n] = (int) keys[n - from];
    }
  }

  /** Negative inside; NaN if no triangle is within the reach. */
  double at(Vector3 point, double reach) {
    Search search = new Search(point, reach);
    search.visit(0, 0, order.length);
    return Double.isNaN(search.height)
        ? Double.NaN
        : Math.copySign(Math.sqrt(search.least), search.height);
  }

  private final class Search {
    final Vector3 point;
    double least;

    /** Above the nearest triangle's plane. Of several at an edge, the squarest tells the side. */
    double height = Double.NaN;

    Search(Vector3 point, double reach) {
      this.point = point;
      least = reach * reach;
    }

    void visit(int node, int from, int to) {
      if (to - from <= LEAF) {
        for (int n = from; n < to; n++) {
          measure(triangles[order[n]]);
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double left = toBox(2 * node + 1);
      double right = toBox(2 * node + 2);
      for (int turn = 0; turn < 2; turn++) {
        boolean isLeft = (left <= right) == (turn == 0);
        if ((isLeft ? left : right) <= least * (1 + TIE)) {
          visit(2 * node + (isLeft ? 1 : 2), isLeft ? from : middle, isLeft ? middle : to);
        }
      }
    }

    double toBox(int node) {
      return gap(6 * node, point.x()) + gap(6 * node + 1, point.y()) + gap(6 * node + 2, point.z());
    }

    double gap(int at, double value) {
      double gap =
          value < bounds[at]
              ? bounds[at] - value
              : value > bounds[at + 3] ? value - bounds[at + 3] : 0;
      return gap * gap;
    }

    void measure(int triangle) {
      Vector3 a = mesh.corner(triangle, 0).minus(point);
      Vector3 b = mesh.corner(triangle, 1).minus(point);
      Vector3 c = mesh.corner(triangle, 2).minus(point);
      Vector3 area = b.minus(a).cross(c.minus(a));
      double above = -a.dot(area) / area.length();
      if (!(above * above <= least * (1 + TIE))) {
        return;
      }
      boolean over =
          a.cross(b).dot(area) >= 0 && b.cross(c).dot(area) >= 0 && c.cross(a).dot(area) >= 0;
      double squared =
          over ? above * above : Math.min(toSide(a, b), Math.min(toSide(b, c), toSide(c, a)));
      if (squared < least * (1 - TIE)
          || (squared <= least * (1 + TIE) && Math.abs(above) > Math.abs(height))) {
        least = squared;
        height = above;
      }
    }
  }

  /** The squared distance from the origin to a segment. */
  private static double toSide(Vector3 from, Vector3 to) {
    Vector3 side = to.minus(from);
    double part = -from.dot(side) / side.dot(side);
    Vector3 nearest = from.plus(side.times(part > 1 ? 1 : part > 0 ? part : 0));
    return nearest.dot(nearest);
  }
}
