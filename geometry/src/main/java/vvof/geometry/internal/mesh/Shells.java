package vvof.geometry.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;

/** Tells a shell that is inside out from a cavity, by the winding number of the other shells. */
final class Shells {
  /** How far a probe lies inside its shell, relative to the size of the triangle that it is at. */
  private static final double DEPTH = 1e-6;

  /** The same where parts that merely touch, to within rounding, must not count as overlapping. */
  private static final double CLEAR_DEPTH = 1e-3;

  /** A smaller triangle, relative to the mesh, would have its probe within that rounding. */
  private static final double LEAST_PROBED = 1e-3;

  private static final int MOST_PROBES = 256;

  private record Probe(int shell, Vector3 point) {}

  private Shells() {}

  /** Whether each shell must be turned, given the shell of each triangle. */
  static boolean[] inverted(Mesh mesh, int[] shells) {
    int count = Arrays.stream(shells).max().orElse(0) + 1;
    int[] largest = new int[count];
    double[] areas = new double[count];
    for (int triangle = 0; triangle < shells.length; triangle++) {
      double area = mesh.doubledArea(triangle).length();
      if (area > areas[shells[triangle]]) {
        areas[shells[triangle]] = area;
        largest[shells[triangle]] = triangle;
      }
    }
    double[] volumes = new double[count];
    for (int triangle = 0; triangle < shells.length; triangle++) {
      volumes[shells[triangle]] += mesh.cone(triangle, mesh.corner(largest[shells[triangle]], 0));
    }
    List<Probe> probes =
        IntStream.range(0, count)
            .filter(shell -> areas[shell] > 0)
            .mapToObj(
                shell ->
                    new Probe(
                        shell, inside(mesh, largest[shell], Math.copySign(DEPTH, volumes[shell]))))
            .sorted(Comparator.comparingDouble(probe -> probe.point.x()))
            .toList();
    int[] windings = new int[count];
    if (probes.size() > 1) {
      addWindings(mesh, shells, probes, windings);
    }
    boolean[] inverted = new boolean[count];
    for (int shell = 0; shell < count; shell++) {
      inverted[shell] = windings[shell] + (volumes[shell] < 0 ? -1 : 0) < 0;
    }
    return inverted;
  }

  /** A point just inside a shell. Irrational weights keep it off the edges of other triangles. */
  private static Vector3 inside(Mesh mesh, int triangle, double depth) {
    Vector3 first = mesh.corner(triangle, 0);
    Vector3 normal = mesh.doubledArea(triangle);
    return first
        .plus(mesh.corner(triangle, 1).minus(first).times(1 / Math.PI))
        .plus(mesh.corner(triangle, 2).minus(first).times(1 / Math.E))
        .minus(normal.times(depth / Math.sqrt(normal.length())));
  }

  /** Counts, with their signs, the triangles of other shells above each probe. */
  private static void addWindings(Mesh mesh, int[] shells, List<Probe> probes, int[] windings) {
    double[] places = probes.stream().mapToDouble(probe -> probe.point.x()).toArray();
    for (int triangle = 0; triangle < shells.length; triangle++) {
      Vector3 a = mesh.corner(triangle, 0);
      Vector3 b = mesh.corner(triangle, 1);
      Vector3 c = mesh.corner(triangle, 2);
      int first = Arrays.binarySearch(places, Math.min(a.x(), Math.min(b.x(), c.x())));
      double last = Math.max(a.x(), Math.max(b.x(), c.x()));
      for (int n = first < 0 ? ~first : first; n < places.length && places[n] <= last; n++) {
        Probe probe = probes.get(n);
        if (probe.shell != shells[triangle]) {
          windings[probe.shell] +=
              crossing(a.minus(probe.point), b.minus(probe.point), c.minus(probe.point));
        }
      }
    }
  }

  /** +1 if the positive z axis leaves through the triangle, -1 if it enters, and otherwise 0. */
  private static int crossing(Vector3 a, Vector3 b, Vector3 c) {
    double u = b.x() * c.y() - b.y() * c.x();
    double v = c.x() * a.y() - c.y() * a.x();
    double w = a.x() * b.y() - a.y() * b.x();
    int sign = u > 0 && v > 0 && w > 0 ? 1 : u < 0 && v < 0 && w < 0 ? -1 : 0;
    return sign * (u * a.z() + v * b.z() + w * c.z()) > 0 ? sign : 0;
  }

  /**
   * A point that a closed mesh encloses twice, if there is one just within the largest triangle of
   * any of some stretches of its list. Unlike a search in cells, this does not depend on a grid.
   */
  static Optional<Vector3> enclosedTwice(Mesh mesh) {
    int count = mesh.triangleCount();
    int stretch = (count - 1) / MOST_PROBES + 1;
    double least = LEAST_PROBED * mesh.diagonal();
    List<Probe> probes = new ArrayList<>();
    for (int first = 0; first < count; first += stretch) {
      int largest = first;
      double most = 0;
      for (int triangle = first; triangle < Math.min(count, first + stretch); triangle++) {
        double area = mesh.doubledArea(triangle).length();
        largest = area > most ? triangle : largest;
        most = Math.max(most, area);
      }
      if (Math.sqrt(most) > least) {
        probes.add(new Probe(probes.size() + 1, inside(mesh, largest, CLEAR_DEPTH)));
      }
    }
    probes.sort(Comparator.comparingDouble(probe -> probe.point.x()));
    int[] windings = new int[probes.size() + 1];
    addWindings(mesh, new int[count], probes, windings);
    return probes.stream().filter(probe -> windings[probe.shell] > 1).map(Probe::point).findFirst();
  }
}
