package vvof.io.internal.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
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

  /** The sum of some polygons' points, normals and curvatures. */
  private static final class Disc {
    private Vector3 points = new Vector3(0, 0, 0);
    private Vector3 normals = points;
    private double curvatures;
    private int count;

    void add(Polygons surface, int polygon) {
      points = points.plus(surface.point.apply(polygon));
      normals = normals.plus(surface.normal.apply(polygon));
      curvatures += surface.curvature.applyAsDouble(polygon);
      count++;
    }

    double position(int axis) {
      return component(points, axis) / count;
    }

    double curvature() {
      return curvatures / count;
    }
  }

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
    List<Disc> discs = merge(surface, grid, pitch, pitch > finest);
    while (discs.size() > most) {
      pitch *= OVERSHOOT * Math.sqrt(discs.size() / (double) most);
      discs = merge(surface, grid, pitch, /* merges= */ true);
    }
    List<Double> low = new ArrayList<>();
    List<Double> size = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (Disc disc : discs) {
        range.accept(disc.position(axis));
      }
      low.add(discs.isEmpty() ? grid.origin(axis) : range.getMin());
      size.add(Math.max(pitch, range.getMax() - range.getMin()));
    }
    List<Double> scale = colourScale(discs, Collections.max(size));
    ByteBuffer bytes =
        ByteBuffer.allocate(RECORD_BYTES * discs.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (Disc disc : discs) {
      for (int axis = 0; axis < 3; axis++) {
        bytes.putShort(Frame.quantize((disc.position(axis) - low.get(axis)) / size.get(axis)));
      }
      Vector3 normal = disc.normals.normalized();
      for (int axis = 0; axis < 3; axis++) {
        bytes.put((byte) Math.round(Byte.MAX_VALUE * component(normal, axis)));
      }
      double share = (disc.curvature() - scale.get(0)) / (scale.get(1) - scale.get(0));
      bytes.put((byte) (Frame.quantize(share) >> 8));
    }
    return new Frame(time, step, low, size, REACH * pitch, scale, Frame.encode(bytes));
  }

  /** One disc for each block of a lattice; two where a thin wall puts both its sides into one. */
  private static List<Disc> merge(Polygons surface, Grid grid, double pitch, boolean merges) {
    List<Disc> discs = new ArrayList<>();
    Map<Long, Disc> blocks = new HashMap<>();
    for (int polygon = 0; polygon < surface.size(); polygon++) {
      Disc disc = null;
      long key = 0;
      if (merges) {
        Vector3 point = surface.point.apply(polygon);
        for (int axis = 0; axis < 3; axis++) {
          key = key * 1_000_003 + (long) ((component(point, axis) - grid.origin(axis)) / pitch);
        }
        disc = blocks.get(key);
        if (disc != null && disc.normals.dot(surface.normal.apply(polygon)) < 0) {
          key = ~key;
          disc = blocks.get(key);
        }
      }
      if (disc == null) {
        disc = new Disc();
        discs.add(disc);
        blocks.put(key, disc);
      }
      disc.add(surface, polygon);
    }
    return discs;
  }

  private static List<Double> colourScale(List<Disc> discs, double extent) {
    double[] sorted =
        discs.stream().mapToDouble(Disc::curvature).filter(Double::isFinite).sorted().toArray();
    int beyond = (int) (OUTLIERS * sorted.length);
    double low = sorted.length == 0 ? 0 : sorted[beyond];
    double high = sorted.length == 0 ? 0 : sorted[sorted.length - 1 - beyond];
    double middle = (low + high) / 2;
    double span = Math.max(high - low, LEAST_SPAN * Math.max(Math.abs(middle), 1 / extent));
    return List.of(middle - span / 2, middle + span / 2);
  }

  private static double component(Vector3 vector, int axis) {
    return axis == 0 ? vector.x() : axis == 1 ? vector.y() : vector.z();
  }
}
