package vvof.geometry.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import vvof.geometry.Vector3;

/**
 * Splits a face into triangles by cutting off ears. A convex face becomes a fan. The fan of any
 * other folds over, and unless the face is exactly flat, the folds would cross each other.
 */
public final class Ears {
  /** The search is cubic at worst, so a larger face becomes a fan. */
  private static final int MOST_CORNERS = 500;

  private final Mesh points;
  private final List<Integer> ring;
  private Vector3 normal = new Vector3(0, 0, 0);

  private Ears(double[] coordinates, int[] face) {
    points = new Mesh(coordinates, new int[0]);
    ring = new ArrayList<>(Arrays.stream(face).boxed().toList());
    for (int n = 2; n < face.length; n++) {
      normal = normal.plus(at(n - 1).minus(at(0)).cross(at(n).minus(at(0))));
    }
  }

  /** Gives the three vertex numbers of each triangle in turn. */
  public static void split(double[] coordinates, int[] face, IntConsumer corners) {
    Ears ears = new Ears(coordinates, face);
    boolean searching = face.length <= MOST_CORNERS;
    while (searching && ears.ring.size() > 3) {
      int tip = 1;
      while (tip <= ears.ring.size() && !ears.isEar(tip)) {
        tip++;
      }
      searching = tip <= ears.ring.size();
      if (searching) {
        ears.emit(tip - 1, tip, tip + 1, corners);
        ears.ring.remove(tip % ears.ring.size());
      }
    }
    for (int n = 2; n < ears.ring.size(); n++) {
      ears.emit(0, n - 1, n, corners);
    }
  }

  private boolean isEar(int tip) {
    Vector3 a = at(tip - 1);
    Vector3 b = at(tip);
    Vector3 c = at(tip + 1);
    boolean ear = turn(a, b, c) > 0;
    for (int n = tip + 2; ear && n < tip - 1 + ring.size(); n++) {
      Vector3 p = at(n);
      boolean isCorner = p.equals(a) || p.equals(b) || p.equals(c);
      ear = isCorner || turn(a, b, p) < 0 || turn(b, c, p) < 0 || turn(c, a, p) < 0;
    }
    return ear;
  }

  private double turn(Vector3 a, Vector3 b, Vector3 c) {
    return b.minus(a).cross(c.minus(a)).dot(normal);
  }

  private Vector3 at(int corner) {
    return points.vertex(ring.get(corner % ring.size()));
  }

  private void emit(int a, int b, int c, IntConsumer corners) {
    for (int corner : new int[] {a, b, c}) {
      corners.accept(ring.get(corner % ring.size()));
    }
  }
}
