package vvof.solver.internal.solid;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.geometry.UnitRing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;

/**
 * The open part of a cell, which is the cube [-1/2, 1/2]³ less what lies behind one plane, and its
 * cuts by the interface's plane n·x ≤ offset. Volumes are parts of the whole cell, weighted by the
 * radius about an axis. One for each thread; no method allocates.
 */
public final class CutCell {
  private static final int MOST_VERTICES = 10;
  private static final int MOST_ITERATIONS = 60;

  /** The part of the open volume to which a plane is placed. */
  private static final double TOLERANCE = 1e-11;

  /** The six faces of the cube and then the solid's facet; in 2D only face 5 bounds a volume. */
  private final double[][] faces = new double[7][3 * MOST_VERTICES];

  private final int[] counts = new int[7];
  private final double[] clipped = new double[3 * MOST_VERTICES];
  private final double[] whole = new double[3 * MOST_VERTICES];
  private final double[][] cube = new double[6][3 * MOST_VERTICES];
  private final SolidField solids;
  private final Domain domain;
  private final boolean flat;

  /** The solid's plane: the open side is wall·x ≥ depth. */
  private final double[] wall = new double[3];

  private double depth;
  private double open;
  private double radius;
  private double nx;
  private double ny;
  private double nz;

  public CutCell(SolidField solids) {
    this.solids = solids;
    domain = solids.domain();
    flat = domain.dimensions() == 2;
    for (int face = 0; face < 6; face++) {
      UnitCube.section(outward(face, 0), outward(face, 1), outward(face, 2), 0.5, cube[face]);
    }
  }

  private static double outward(int face, int axis) {
    return Face.axis(face) == axis ? Face.sign(face) : 0;
  }

  /** Becomes the cell (i, j, k) of the box. */
  public void load(int i, int j, int k) {
    open = solids.open(i, j, k);
    radius = domain.metric(i + 0.5);
    if (open == 1) {
      return;
    }
    solids.cellNormal(i, j, k, wall);
    depth = wholeOffset(wall[0], wall[1], wall[2], 1 - open);
    for (int face = 0; face < 6; face++) {
      counts[face] = clip(cube[face], 4, -wall[0], -wall[1], -wall[2], -depth, faces[face]);
    }
    counts[6] = UnitCube.section(-wall[0], -wall[1], -wall[2], -depth, faces[6]);
  }

  public double open() {
    return open;
  }

  /** The open part of a face. */
  public double aperture(int face) {
    return open == 1 || open == 0
        ? open
        : Math.abs(area(faces[face], counts[face], Face.axis(face)));
  }

  /** The part of a face that is open and behind a plane, whose normal is at an index. */
  public double wetPart(int face, double[] normals, int at, double offset) {
    return wetPart(face, normals[at], normals[at + 1], normals[at + 2], offset);
  }

  private double wetPart(int face, double x, double y, double z, double offset) {
    double[] polygon = open == 1 ? cube[face] : faces[face];
    int count = clip(polygon, open == 1 ? 4 : counts[face], x, y, z, offset, clipped);
    return Math.abs(area(clipped, count, Face.axis(face)));
  }

  /** The body's share of the slab of a width beside a face. In a cut cell, that of its middle. */
  public double slabShare(double offset, int face, double width) {
    int axis = Face.axis(face);
    double along = Face.sign(face) * normal(axis);
    if (open == 1) {
      return UnitCube.fraction(
          along * width,
          normal((axis + 1) % 3),
          normal((axis + 2) % 3),
          offset - 0.5 * along * (1 - width));
    }
    double aperture = aperture(face);
    double wet = wetPart(face, nx, ny, nz, offset + 0.5 * along * width);
    return aperture > 0 ? Math.min(1, wet / aperture) : volume(offset) / open;
  }

  private double normal(int axis) {
    return axis == 0 ? nx : axis == 1 ? ny : nz;
  }

  /** Sets the interface's unit normal, which points out of the body. */
  public void orient(double[] normals, int at) {
    nx = normals[at];
    ny = normals[at + 1];
    nz = normals[at + 2];
  }

  /** The offset of a plane that has a fraction of the whole cell behind it. */
  double wholeOffset(double x, double y, double z, double fraction) {
    return domain.isAxisymmetric()
        ? UnitRing.offset(x, y, fraction, radius)
        : UnitCube.offset(x, y, z, fraction);
  }

  /** The body's volume behind the plane. */
  public double volume(double offset) {
    if (open == 1) {
      return domain.isAxisymmetric()
          ? UnitRing.fraction(nx, ny, offset, radius)
          : UnitCube.fraction(nx, ny, nz, offset);
    }
    if (offset >= extreme(1)) {
      return open;
    }
    return Math.max(0, Math.min(open, cutVolume(offset)));
  }

  private double cutVolume(double offset) {
    if (flat) {
      int count = clip(faces[5], counts[5], nx, ny, 0, offset, clipped);
      return area(clipped, count, 2) + (domain.isAxisymmetric() ? moment(count) / radius : 0);
    }
    // Pyramids from a point of the plane, so that the cut itself adds nothing.
    double sum = 0;
    for (int face = 0; face < 6; face++) {
      int axis = Face.axis(face);
      int count = clip(faces[face], counts[face], nx, ny, nz, offset, clipped);
      double apex = offset * normal(axis);
      sum += area(clipped, count, axis) * (0.5 * Face.sign(face) - apex);
    }
    int count = clip(faces[6], counts[6], nx, ny, nz, offset, clipped);
    double facet = 0;
    for (int axis = 0; axis < 3; axis++) {
      facet -= wall[axis] * area(clipped, count, axis);
    }
    return (sum + facet * (offset * (nx * wall[0] + ny * wall[1] + nz * wall[2]) - depth)) / 3;
  }

  /** The offset of the plane that has this volume behind it. */
  public double offset(double volume) {
    if (open == 1) {
      return wholeOffset(nx, ny, nz, volume);
    }
    double low = extreme(-1);
    double high = extreme(1);
    if (volume <= 0 || volume >= open) {
      return volume <= 0 ? low : high;
    }
    // The secant method in a shrinking bracket, on a scale that straightens the corners' growth.
    double wanted = straightened(volume);
    double previous = volume < 0.5 * open ? low : high;
    double previousMiss = (volume < 0.5 * open ? -1 : 1) - wanted;
    double offset = low + 0.5 * (wanted + 1) * (high - low);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double cut = Math.max(0, Math.min(open, cutVolume(offset)));
      if (Math.abs(cut - volume) < TOLERANCE * open + Tiles.ROUNDING / 10) {
        break;
      }
      double miss = straightened(cut) - wanted;
      low = miss < 0 ? offset : low;
      high = miss < 0 ? high : offset;
      double next = offset - miss * (offset - previous) / (miss - previousMiss);
      previous = offset;
      previousMiss = miss;
      offset = next > low && next < high ? next : 0.5 * (low + high);
    }
    return offset;
  }

  private double straightened(double volume) {
    return Math.sqrt(volume / open) - Math.sqrt(1 - volume / open);
  }

  /** The offset at which the cell is just empty ({@code side} = -1) or just full (1). */
  public double extreme(int side) {
    if (open == 1) {
      return 0.5 * side * (Math.abs(nx) + Math.abs(ny) + Math.abs(nz));
    }
    double most = Double.NEGATIVE_INFINITY;
    for (int face = 0; face < 6; face++) {
      most = Math.max(most, reach(face, side));
    }
    return side * most;
  }

  /** Writes the point at which that plane touches the cell: a vertex, or the middle of several. */
  public void corner(int side, double[] point) {
    double level = side * extreme(side) - TOLERANCE;
    int count = 0;
    Arrays.fill(point, 0);
    for (int face = 0; face < 6; face++) {
      double[] v = open == 1 ? cube[face] : faces[face];
      for (int m = 0; m < 3 * (open == 1 ? 4 : counts[face]); m += 3) {
        if (side * (nx * v[m] + ny * v[m + 1] + nz * v[m + 2]) >= level) {
          count++;
          for (int axis = 0; axis < (flat ? 2 : 3); axis++) {
            point[axis] += (v[m + axis] - point[axis]) / count;
          }
        }
      }
    }
  }

  /** The largest side × n·x on the open part of a face; -∞ if it is closed. */
  public double reach(int face, int side) {
    double[] v = open == 1 ? cube[face] : faces[face];
    double most = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < 3 * (open == 1 ? 4 : counts[face]); m += 3) {
      double height = side * (nx * v[m] + ny * v[m + 1] + nz * v[m + 2]);
      most = height > most ? height : most;
    }
    return most;
  }

  /** Writes the polygon of the plane within the open part, and returns its number of vertices. */
  public int section(double offset, double[] vertices) {
    if (open == 1) {
      return UnitCube.section(nx, ny, nz, offset, vertices);
    }
    int count = UnitCube.section(nx, ny, nz, offset, whole);
    return clip(whole, count, -wall[0], -wall[1], -wall[2], -depth, vertices);
  }

  /** Keeps the part of a convex polygon with (x, y, z)·p ≤ offset. */
  private static int clip(
      double[] from, int count, double x, double y, double z, double offset, double[] to) {
    if (count == 0) {
      return 0;
    }
    int end = 0;
    int last = 3 * count - 3;
    double before = x * from[last] + y * from[last + 1] + z * from[last + 2] - offset;
    for (int m = 0; m < 3 * count && end + 6 <= to.length; last = m, m += 3) {
      double height = x * from[m] + y * from[m + 1] + z * from[m + 2] - offset;
      if ((before < 0 && height > 0) || (before > 0 && height < 0)) {
        double part = before / (before - height);
        for (int axis = 0; axis < 3; axis++) {
          to[end++] = from[last + axis] + part * (from[m + axis] - from[last + axis]);
        }
      }
      if (height <= 0) {
        to[end++] = from[m];
        to[end++] = from[m + 1];
        to[end++] = from[m + 2];
      }
      before = height;
    }
    return end < 9 ? 0 : end / 3;
  }

  /** A component of a polygon's area vector. */
  private static double area(double[] v, int count, int axis) {
    int a = axis == 2 ? 0 : axis + 1;
    int b = axis == 0 ? 2 : axis - 1;
    double twice = 0;
    for (int m = 0, last = 3 * count - 3; m < 3 * count; last = m, m += 3) {
      twice += v[last + a] * v[m + b] - v[last + b] * v[m + a];
    }
    return 0.5 * twice;
  }

  /** ∫ x dA over the clipped polygon. */
  private double moment(int count) {
    double[] v = clipped;
    double sum = 0;
    for (int m = 0, last = 3 * count - 3; m < 3 * count; last = m, m += 3) {
      sum += (v[last] + v[m]) * (v[last] * v[m + 1] - v[last + 1] * v[m]);
    }
    return sum / 6;
  }
}
