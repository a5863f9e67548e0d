package vvof.io.internal.report;

import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.geometry.internal.mesh.Mesh;
import vvof.solver.Grid;
import vvof.solver.Surface;

/**
 * A 3D frame: overlapping discs that touch the surface. Each has 16-bit x, y and z, a normal in
 * signed bytes, and a byte for its curvature. On a fine grid, neighbours are merged into one.
 */
final class Discs {
  static final int RECORD_BYTES = 10;
  private static final int MOST_DISCS = 36_000;

  /** Solids are stored once, and have edges, so they get more and smaller ones, in cells. */
  private static final int MOST_ON_SOLIDS = 120_000;

  private static final double TRIANGLE_PITCH = 0.65;

  /** A disc's radius in cells, or in merged blocks. It covers the widest gap between neighbours. */
  private static final double REACH = 1.25;

  /** The share of the discs at each end of the colour scale that may lie beyond it. */
  private static final double OUTLIERS = 0.01;

  /** The narrowest scale, relative to its middle, so that a sphere is of one colour. */
  private static final double LEAST_SPAN = 0.2;

  /**
   * Blocks grow a little more than the count asks for, so that one more pass nearly always does.
   */
  private static final double OVERSHOOT = 1.05;

  private record Polygons(
      int size,
      IntFunction<Vector3> point,
      IntFunction<Vector3> normal,
      IntToDoubleFunction curvature) {}

  /** The scale is read from about this many discs. */
  private static final int SAMPLES = 1000;

  /** For each disc, the sums over its polygons: point, normal, curvature and 1. */
  private static final int WIDTH = 8;

  private static final int NORMAL = 3;
  private static final int CURVATURE = 6;
  private static final int COUNT = 7;

  private double[] sums = new double[WIDTH * SAMPLES];
  private int count;

  private Discs() {}

  static Frame frame(Surface surface, Grid grid, double time, long step) {
    Polygons polygons =
        new Polygons(surface.size(), surface::point, surface::normal, surface::curvature);
    return frame(polygons, grid, grid.spacing(), MOST_DISCS, time, step);
  }

  /** The contour of the solids. */
  static Frame frame(Mesh mesh, Grid grid) {
    int[] faces =
        IntStream.range(0, mesh.triangleCount())
            .filter(n -> mesh.doubledArea(n).length() > 0)
            .toArray();
    Polygons triangles =
        new Polygons(
            faces.length,
            n ->
                mesh.corner(faces[n], 0)
                    .plus(mesh.corner(faces[n], 1))
                    .plus(mesh.corner(faces[n], 2))
                    .times(1.0 / 3),
            n -> mesh.doubledArea(faces[n]).normalized(),
            n -> 0);
    return frame(triangles, grid, TRIANGLE_PITCH * grid.spacing(), MOST_ON_SOLIDS, 0, 0);
  }

  private static Frame frame(
      Polygons surface, Grid grid, double finest, int most, double time, long step) {
    double pitch = finest * Math.max(1, Math.sqrt(surface.size() / (double) most));
    Discs discs = merge(surface, grid, pitch, pitch > finest);
    while (discs.count > most) {
      pitch *= OVERSHOOT * Math.sqrt(discs.count / (double) most);
      discs = merge(surface, grid, pitch, /* merges= */ true);
    }
    double[] low = new double[3];
    double[] size = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = discs.count == 0 ? grid.origin(axis) : -discs.furthest(axis, -1);
      size[axis] = Math.max(pitch, discs.furthest(axis, 1) - low[axis]);
    }
    double[] scale = discs.colourScale(Math.max(size[0], Math.max(size[1], size[2])));
    byte[] bytes = new byte[RECORD_BYTES * discs.count];
    for (int disc = 0; disc < discs.count; disc++) {
      discs.pack(disc, low, size, scale, bytes);
    }
    return new Frame(
        time,
        step,
        list(low),
        list(size),
        REACH * pitch,
        list(scale),
        Base64.getEncoder().encodeToString(bytes));
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** One disc for each block of a lattice; two where a thin wall puts both its sides into one. */
  private static Discs merge(Polygons surface, Grid grid, double pitch, boolean merges) {
    Discs discs = new Discs();
    Map<Long, Integer> blocks = new HashMap<>();
    for (int polygon = 0; polygon < surface.size(); polygon++) {
      Vector3 point = surface.point.apply(polygon);
      Vector3 normal = surface.normal.apply(polygon);
      int disc = discs.count;
      if (merges) {
        long key = 0;
        for (int axis = 0; axis < 3; axis++) {
          key = key * 1_000_003 + (long) ((component(point, axis) - grid.origin(axis)) / pitch);
        }
        Integer known = blocks.putIfAbsent(key, disc);
        if (known != null && discs.normal(known).dot(normal) < 0) {
          known = blocks.putIfAbsent(~key, disc);
        }
        disc = known == null ? disc : known;
      }
      discs.add(disc, point, normal, surface.curvature.applyAsDouble(polygon));
    }
    return discs;
  }

  /** Adds a polygon to a disc, which may be the next new one. */
  private void add(int disc, Vector3 point, Vector3 normal, double curvature) {
    if (disc == count && WIDTH * ++count > sums.length) {
      sums = Arrays.copyOf(sums, 2 * sums.length);
    }
    int at = WIDTH * disc;
    for (int axis = 0; axis < 3; axis++) {
      sums[at + axis] += component(point, axis);
      sums[at + NORMAL + axis] += component(normal, axis);
    }
    sums[at + CURVATURE] += curvature;
    sums[at + COUNT]++;
  }

  private double mean(int disc, int place) {
    return sums[WIDTH * disc + place] / sums[WIDTH * disc + COUNT];
  }

  private Vector3 normal(int disc) {
    int at = WIDTH * disc + NORMAL;
    return new Vector3(sums[at], sums[at + 1], sums[at + 2]);
  }

  /** The largest coordinate times a sign. */
  private double furthest(int axis, int sign) {
    double furthest = Double.NEGATIVE_INFINITY;
    for (int disc = 0; disc < count; disc++) {
      double place = sign * mean(disc, axis);
      furthest = place > furthest ? place : furthest;
    }
    return furthest;
  }

  private void pack(int disc, double[] low, double[] size, double[] scale, byte[] bytes) {
    int at = RECORD_BYTES * disc;
    Vector3 normal = normal(disc).normalized();
    for (int axis = 0; axis < 3; axis++) {
      short place = Frame.quantize((mean(disc, axis) - low[axis]) / size[axis]);
      bytes[at + 2 * axis] = (byte) place;
      bytes[at + 2 * axis + 1] = (byte) (place >> 8);
      bytes[at + 6 + axis] =
          (byte) ((int) (Byte.MAX_VALUE * component(normal, axis) + 256.5) - 256);
    }
    bytes[at + 9] =
        (byte) (Frame.quantize((mean(disc, CURVATURE) - scale[0]) / (scale[1] - scale[0])) >> 8);
  }

  private double[] colourScale(double extent) {
    int samples = Math.min(count, SAMPLES);
    double[] sorted = new double[samples];
    int finite = 0;
    for (int n = 0; n < samples; n++) {
      sorted[finite] = mean((int) ((long) n * count / samples), CURVATURE);
      finite += Double.isFinite(sorted[finite]) ? 1 : 0;
    }
    Arrays.sort(sorted, 0, finite);
    int beyond = (int) (OUTLIERS * finite);
    double low = finite == 0 ? 0 : sorted[beyond];
    double high = finite == 0 ? 0 : sorted[finite - 1 - beyond];
    double middle = (low + high) / 2;
    double span = Math.max(high - low, LEAST_SPAN * Math.max(Math.abs(middle), 1 / extent));
    return new double[] {middle - span / 2, middle + span / 2};
  }

  private static double component(Vector3 vector, int axis) {
    return axis == 0 ? vector.x() : axis == 1 ? vector.y() : vector.z();
  }
}
