package vvof.io.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vvof.geometry.internal.mesh.Mesh;
import vvof.solver.FractionField;

/**
 * The closed boundary of the cells that are at least half full. Each square of the lattice gives
 * directed segments; in 3D, those on a cube's six faces join into rings, which are filled. Two
 * cubes see the same segments on the face that they share, so the mesh has no gap.
 */
public final class Contour {
  private static final int BLOCK = 16;

  /** With this many sectors, a solid of revolution lacks 0.04% of its volume. */
  private static final int SECTORS = 128;

  /** A cube's faces, counter-clockwise from outside. Corner x + 2y + 4z is at (x, y, z). */
  private static final int[][] FACES = {
    {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}
  };

  private static final int[] SQUARE = {0, 1, 3, 2};

  private final ContourNodes nodes;
  private final boolean twoD;
  private final Map<Long, Integer> numbers = new HashMap<>();
  private final IntStream.Builder corners = IntStream.builder();
  private double[] coordinates = new double[300];
  private int vertices;

  /** Each segment's end, by its start: in one cube, or in the whole plane. */
  private final Map<Integer, Integer> segments = new LinkedHashMap<>();

  private Contour(FractionField field) {
    nodes = new ContourNodes(field);
    twoD = field.grid().dimensions() == 2;
    int top = twoD ? 1 : nodes.last(2);
    for (int k = twoD ? 0 : ContourNodes.FIRST; k < top; k += BLOCK) {
      for (int j = ContourNodes.FIRST; j < nodes.last(1); j += BLOCK) {
        for (int i = ContourNodes.FIRST; i < nodes.last(0); i += BLOCK) {
          traceBlock(new int[] {i, j, k});
        }
      }
      long done = key(ContourNodes.FIRST, ContourNodes.FIRST, k + BLOCK, 0);
      numbers.keySet().removeIf(key -> key < done);
    }
  }

  /** The surface of a 3D or an axisymmetric body, with its faces on the box's walls. */
  public static Mesh mesh(FractionField field) {
    Contour contour = new Contour(field);
    if (contour.twoD) {
      contour.revolve();
    }
    return new Mesh(
        Arrays.copyOf(contour.coordinates, 3 * contour.vertices),
        contour.corners.build().toArray());
  }

  /** The closed outlines of a 2D body, each as x and y of its points in turn. */
  public static List<double[]> outlines(FractionField field) {
    Contour contour = new Contour(field);
    return contour.takeRings().stream()
        .map(
            ring ->
                IntStream.range(0, 2 * ring.length)
                    .mapToDouble(n -> contour.coordinates[3 * ring[n / 2] + n % 2])
                    .toArray())
        .toList();
  }

  private void traceBlock(int[] first) {
    int[] last = new int[3];
    Arrays.setAll(last, n -> twoD && n == 2 ? 0 : Math.min(first[n] + BLOCK, nodes.last(n)));
    if (nodes.isUniform(first, last)) {
      return;
    }
    for (int k = first[2]; k < (twoD ? 1 : last[2]); k++) {
      for (int j = first[1]; j < last[1]; j++) {
        int inside = column(first[0], j, k);
        for (int i = first[0]; i < last[0]; i++) {
          int right = column(i + 1, j, k);
          traceCube(i, j, k, inside | (right << 1));
          inside = right;
        }
      }
    }
  }

  /** A bit for each corner of a cube's low x face that is inside. */
  private int column(int i, int j, int k) {
    int inside = 0;
    for (int corner = 0; corner < (twoD ? 4 : 8); corner += 2) {
      inside |= nodes.isInside(i, j + ((corner >> 1) & 1), k + (corner >> 2)) ? 1 << corner : 0;
    }
    return inside;
  }

  private void traceCube(int i, int j, int k, int inside) {
    if (inside == 0 || inside == (twoD ? 0xF : 0xFF)) {
      return;
    }
    if (twoD) {
      traceSquare(i, j, k, inside, SQUARE);
      return;
    }
    for (int[] face : FACES) {
      traceSquare(i, j, k, inside, face);
    }
    takeRings().forEach(this::fill);
  }

  /**
   * Cuts off each run of inside corners, from where the square's rim enters it to where it leaves.
   */
  private void traceSquare(int i, int j, int k, int inside, int[] square) {
    for (int n = 0; n < 4; n++) {
      if (!has(inside, square[n]) && has(inside, square[(n + 1) % 4])) {
        int m = n + 1;
        while (has(inside, square[(m + 1) % 4])) {
          m++;
        }
        segments.put(
            vertex(i, j, k, square[n], square[(n + 1) % 4]),
            vertex(i, j, k, square[m % 4], square[(m + 1) % 4]));
      }
    }
  }

  private static boolean has(int inside, int corner) {
    return ((inside >> corner) & 1) != 0;
  }

  private int vertex(int i, int j, int k, int corner, int other) {
    int low = corner & other;
    int axis = (corner ^ other) >> 1;
    int[] node = {i + (low & 1), j + ((low >> 1) & 1), k + (low >> 2)};
    return numbers.computeIfAbsent(
        key(node[0], node[1], node[2], axis), key -> add(nodes.crossing(node, axis)));
  }

  private long key(int i, int j, int k, int axis) {
    long row = (long) (k + 2) * (nodes.last(1) + 3) + j + 2;
    return 3 * (row * (nodes.last(0) + 3) + i + 2) + axis;
  }

  private int add(double... point) {
    if (3 * vertices == coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
    }
    System.arraycopy(point, 0, coordinates, 3 * vertices, 3);
    return vertices++;
  }

  private List<int[]> takeRings() {
    List<int[]> rings = new ArrayList<>();
    while (!segments.isEmpty()) {
      IntStream.Builder ring = IntStream.builder();
      Integer vertex = segments.remove(segments.keySet().iterator().next());
      for (; vertex != null; vertex = segments.remove(vertex)) {
        ring.add(vertex);
      }
      rings.add(ring.build().toArray());
    }
    return rings;
  }

  /** A longer ring may pass a face twice, where a diagonal would meet the neighbour's. */
  private void fill(int[] ring) {
    if (ring.length <= 5) {
      for (int n = 2; n < ring.length; n++) {
        corners.add(ring[0]).add(ring[n - 1]).add(ring[n]);
      }
      return;
    }
    double[] mean = new double[3];
    Arrays.setAll(
        mean,
        axis ->
            Arrays.stream(ring).mapToDouble(n -> coordinates[3 * n + axis]).sum() / ring.length);
    int centre = add(mean);
    for (int n = 0; n < ring.length; n++) {
      corners.add(centre).add(ring[n]).add(ring[(n + 1) % ring.length]);
    }
  }

  /** Turns the outlines about the y axis. Their stretches along the axis sweep nothing. */
  private void revolve() {
    double[] section = coordinates.clone();
    int[] circles = new int[vertices];
    Arrays.fill(circles, -1);
    vertices = 0;
    segments.forEach(
        (from, to) -> {
          if (section[3 * from] == 0 && section[3 * to] == 0) {
            return;
          }
          int[] a = circle(section, circles, from);
          int[] b = circle(section, circles, to);
          for (int n = 0; n < SECTORS; n++) {
            addUnlessFlat(a[n], b[n], b[n + 1]);
            addUnlessFlat(a[n], b[n + 1], a[n + 1]);
          }
        });
  }

  /** The vertices that a point sweeps, with the first again at the end. */
  private int[] circle(double[] section, int[] circles, int point) {
    double radius = section[3 * point];
    int count = radius == 0 ? 1 : SECTORS;
    if (circles[point] < 0) {
      circles[point] = vertices;
      for (int n = 0; n < count; n++) {
        double angle = 2 * Math.PI * n / SECTORS;
        add(radius * Math.cos(angle), section[3 * point + 1], radius * Math.sin(angle));
      }
    }
    return IntStream.rangeClosed(0, SECTORS).map(n -> circles[point] + n % count).toArray();
  }

  private void addUnlessFlat(int a, int b, int c) {
    if (a != b && b != c && c != a) {
      corners.add(a).add(c).add(b);
    }
  }
}
