package vvof.solver.internal.meniscus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vvof.geometry.Vector3;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.fit.Quadric;

/**
 * The body as a continuous function, negative inside: the fits of the fragments within a cell of a
 * point, blended. It places contact lines and crossings more closely than the planes do.
 */
public final class Outline {
  /** The weight of the cell's own phase, which counts where no fragment is near. */
  private static final double BACKGROUND = 1e-6;

  /** A less open cell says too little of the phase on its solid. */
  private static final double LEAST_OPEN = 0.01;

  /** A line may cross a cell whose centre is nearer to it than this. */
  private static final double LINE_REACH = 1.4;

  private static final int STRIDES_PER_CELL = 4;
  private static final int BISECTIONS = 40;

  private final Fragments all;
  private final Curvatures fits;
  private final LocalSurface surface = new LocalSurface();
  private final int[] near = new int[27];

  /** The centre of each one's cell, in cells from the origin. */
  private final double[] centers = new double[3 * 27];

  private final double[] vector = new double[3];
  private int count;
  private long cell;
  private boolean wet;
  private boolean hasLine;

  public Outline(Fragments all, Curvatures fits) {
    this.all = all;
    this.fits = fits;
    fits.update();
  }

  /** Prepares for the points of a cell. */
  void load(int i, int j, int k) {
    count = 0;
    hasLine = false;
    int layers = all.domain.dimensions() - 2;
    for (int z = k - layers; z <= k + layers; z++) {
      for (int y = j - 1; y <= j + 1; y++) {
        for (int x = i - 1; x <= i + 1; x++) {
          int n = all.entry(all.at.key(x, y, z));
          if (n != Fragments.NONE
              && !all.at.isPastWall(0, x)
              && !all.at.isPastWall(1, y)
              && !all.at.isPastWall(2, z)) {
            centers[3 * count] = x + 0.5;
            centers[3 * count + 1] = y + 0.5;
            centers[3 * count + 2] = z + 0.5;
            near[count++] = n;
            vector[0] = x - i + fits.grip[4 * n];
            vector[1] = y - j + fits.grip[4 * n + 1];
            vector[2] = z - k + fits.grip[4 * n + 2];
            hasLine |= Frames.length(vector) < LINE_REACH;
          }
        }
      }
    }
    cell = all.at.key(i, j, k);
    if (all.solids.open(cell) < LEAST_OPEN) {
      all.solids.cellNormal(i, j, k, vector);
      long beside =
          all.at.key(
              i + (int) Math.round(vector[0]),
              j + (int) Math.round(vector[1]),
              k + (int) Math.round(vector[2]));
      cell = all.solids.open(beside) > all.solids.open(cell) ? beside : cell;
      cell = all.solids.open(cell) > 0 ? cell : mostOpenAround(i, j, k);
    }
    wet = all.tiles.get(cell) > 0.5 * all.solids.open(cell);
  }

  private long mostOpenAround(int i, int j, int k) {
    long most = cell;
    for (int n = 0; n < 27; n++) {
      long other = all.at.key(i + n % 3 - 1, j + n / 3 % 3 - 1, k + n / 9 - 1);
      most = all.solids.open(other) > all.solids.open(most) ? other : most;
    }
    return most;
  }

  /** Whether all of the cell is dry. */
  boolean isDry() {
    return count == 0 && !wet;
  }

  boolean hasLine() {
    return hasLine;
  }

  /** The key of a cell of the piece that wets this one. */
  long wetCell() {
    return count == 0 || all.tiles.get(cell) > 0 ? cell : all.key[near[0]];
  }

  private double weight(int slot, double x, double y, double z) {
    int n = near[slot];
    vector[0] = x - centers[3 * slot] - all.centroid[3 * n];
    vector[1] = y - centers[3 * slot + 1] - all.centroid[3 * n + 1];
    vector[2] =
        all.domain.dimensions() == 2 ? 0 : z - centers[3 * slot + 2] - all.centroid[3 * n + 2];
    double a = 1 - Math.abs(vector[0]);
    double b = 1 - Math.abs(vector[1]);
    double c = 1 - Math.abs(vector[2]);
    return a > 0 && b > 0 && c > 0 ? a * b * c * all.area[n] : 0;
  }

  /**
   * @param onSolid whether the point lies on a solid. A surface that is pinned on an edge may run
   *     on past it, so there the wetted side is the one behind the contact point.
   */
  double value(double x, double y, double z, boolean onSolid) {
    double total = BACKGROUND;
    double sum = wet ? -total : total;
    for (int slot = 0; slot < count; slot++) {
      double weight = weight(slot, x, y, z);
      if (weight > 0) {
        int n = near[slot];
        double fitted =
            surface.view(fits.surface, Quadric.EXPANDED * n).value(vector[0], vector[1], vector[2]);
        double flat = 0;
        double ahead = 0;
        for (int axis = 0; axis < 3; axis++) {
          flat += all.memory[Fragments.MEMORY * n + axis] * vector[axis];
          ahead +=
              fits.advance[3 * n + axis]
                  * (vector[axis] + all.centroid[3 * n + axis] - fits.grip[4 * n + axis]);
        }
        fitted = onSolid && fits.pinned[n] != 0 ? ahead : fitted;
        sum += weight * (fitted + fits.doubt[n] * (flat - fitted));
        total += weight;
      }
    }
    return sum / total;
  }

  /** Writes the surface's unit normal at a point of a line, and says whether an edge pins that. */
  boolean normal(double x, double y, double z, double[] normal) {
    double pinned = 0;
    Arrays.fill(normal, 0);
    for (int slot = 0; slot < count; slot++) {
      double weight = weight(slot, x, y, z);
      int n = near[slot];
      surface
          .view(fits.surface, Quadric.EXPANDED * n)
          .normal(vector[0], vector[1], vector[2], vector);
      for (int axis = 0; axis < 3; axis++) {
        normal[axis] +=
            weight * (vector[axis] + fits.doubt[n] * (fits.normal[3 * n + axis] - vector[axis]));
        normal[axis] += fits.pinned[n] == 0 ? 0 : weight * fits.kink[n] * fits.onward[3 * n + axis];
      }
      pinned += fits.pinned[n] == 0 ? -weight : weight;
    }
    Vectors.normalize(normal);
    return pinned > 0;
  }

  /** The points at which the free surface crosses a segment, in order along it. */
  public List<Vector3> crossings(Vector3 from, Vector3 to) {
    double[] start = inCells(from);
    double[] end = inCells(to);
    double enter = 0;
    double leave = 1;
    for (int axis = 0; axis < 3; axis++) {
      double span = end[axis] - start[axis];
      if (span != 0) {
        double low = -start[axis] / span;
        double high = (all.domain.cells(axis) - start[axis]) / span;
        enter = Math.max(enter, Math.min(low, high));
        leave = Math.min(leave, Math.max(low, high));
      } else if (start[axis] < -Shifting.FARTHEST
          || start[axis] > all.domain.cells(axis) + Shifting.FARTHEST) {
        return List.of();
      }
    }
    List<Vector3> found = new ArrayList<>();
    double strides =
        Math.ceil(
            STRIDES_PER_CELL * (leave - enter) * to.minus(from).length() / all.domain.spacing());
    double[] point = new double[3];
    for (int n = 0; n < strides; n++) {
      double low = enter + (leave - enter) * n / strides;
      double high = enter + (leave - enter) * (n + 1) / strides;
      boolean inside = isInside(start, end, low, point);
      if (inside != isInside(start, end, high, point)) {
        for (int round = 0; round < BISECTIONS; round++) {
          double middle = 0.5 * (low + high);
          boolean same = inside == isInside(start, end, middle, point);
          low = same ? middle : low;
          high = same ? high : middle;
        }
        if (count > 0 && all.solids.distance(point[0], point[1], point[2]) > 0) {
          found.add(all.domain.locate(point));
        }
      }
    }
    return found;
  }

  private double[] inCells(Vector3 point) {
    double[] position = {point.x(), point.y(), point.z()};
    Arrays.setAll(
        position,
        axis ->
            axis < all.domain.dimensions()
                ? (position[axis] - all.domain.origin(axis)) / all.domain.spacing()
                : 0.5);
    return position;
  }

  private boolean isInside(double[] start, double[] end, double part, double[] point) {
    int[] index = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = start[axis] + part * (end[axis] - start[axis]);
      index[axis] = Math.max(0, Math.min((int) point[axis], all.domain.cells(axis) - 1));
    }
    load(index[0], index[1], index[2]);
    return value(point[0], point[1], point[2], false) < 0;
  }
}
