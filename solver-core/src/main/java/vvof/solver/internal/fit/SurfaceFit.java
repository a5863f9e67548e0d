package vvof.solver.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Patch;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Face;

/**
 * Fits a {@link Quadric} to the planes of the cells around one cell. It serves where heights fail:
 * at tips, necks, corners and solid walls. Weights fall smoothly to zero with distance and with the
 * angle between the normals, so the fit changes continuously as cells join and leave the band.
 */
public final class SurfaceFit {
  /** The least weight of other patches that fixes a curvature: about a whole one 1.6 cells away. */
  private static final double LEAST_SUPPORT = 0.05;

  /**
   * Newton's method finds a contact to this distance in cells, within these steps, or not at all.
   */
  private static final double CONTACT_TOLERANCE = 1e-9;

  /** See {@link #CONTACT_TOLERANCE}. */
  private static final int CONTACT_STEPS = 8;

  /** The radius that still sees a zigzag of the cells, so that curvature flow damps it. */
  public static final double NARROW = 2.25;

  /** Patches whose normals have a product below minus this are the far side of something. */
  private static final double FACING = 0.3;

  private static final int CACHE_SIZE = 512;

  /** The weight of a patch that has shrunk to a point; a whole cell's is about 1. */
  private static final double LEAST_AREA = 1e-4;

  /** Hears how strongly a fit answers the displacement of each cell that it has used. */
  @FunctionalInterface
  public interface Influences {
    void accept(int other, double influence);
  }

  public final Quadric quadric;

  /** Patches further away than this, in cells, have no weight. */
  private final double radius;

  /** The frame's origin, from the cell's centre: the centroid of the cell's own patch. */
  public final double[] origin = new double[3];

  /** The total weight of the other cells' patches. */
  private double support;

  private final double[] gradient = new double[3];

  private final BandIndex cells;
  private final Band band;
  private final Addressing addressing;
  private final @Nullable Patch[] patches = new Patch[CACHE_SIZE];
  private final int[] cachedCells = new int[CACHE_SIZE];

  /** The cells to either side that a fit looks at. */
  private final int reach;

  /**
   * For each of those along each axis: its part of a key, and -1 if it is a mirror image, else 1.
   */
  private final long[][] keys;

  private final double[][] mirrors;

  /** Likewise its squared distance from the origin; infinite within a solid wall. */
  private final double[][] gaps;

  private final double[] center = new double[3];
  private final double[] image = new double[9];

  public SurfaceFit(BandIndex cells, double radius) {
    this.radius = radius;
    reach = (int) Math.round(radius);
    keys = new long[3][2 * reach + 1];
    mirrors = new double[3][2 * reach + 1];
    gaps = new double[3][2 * reach + 1];
    this.cells = cells;
    band = cells.band;
    addressing = cells.tiles.addressing;
    quadric = new Quadric(band.dimensions);
  }

  /** Call whenever normals or fractions have changed. */
  public void forgetPatches() {
    Arrays.fill(cachedCells, Band.EMPTY);
  }

  private Patch patch(int cell) {
    int slot = cell % CACHE_SIZE;
    Patch patch = patches[slot];
    if (patch == null) {
      patch = new Patch();
      patches[slot] = patch;
    }
    if (cachedCells[slot] != cell) {
      cachedCells[slot] = cell;
      patch.load(band, cell);
    }
    return patch;
  }

  /** (1 - r² / radius²)⁴. */
  public double kernel(double[] point) {
    double squared = point[0] * point[0] + point[1] * point[1] + point[2] * point[2];
    double bump = 1 - squared / (radius * radius);
    return bump < 0 ? 0 : (bump * bump) * (bump * bump);
  }

  /** Starts a fit at a cell and gives it the patches around, without solving. */
  public void gather(int cell) {
    System.arraycopy(patch(cell).centroid, 0, origin, 0, 3);
    quadric.reset(band.normal[3 * cell], band.normal[3 * cell + 1], band.normal[3 * cell + 2]);
    support = 0;
    visit(cell, null);
  }

  /**
   * After a solve, tells by how much each cell's displacement lowers the curvature, weighed by a
   * symmetric tensor given row by row.
   */
  public void reportInfluences(int cell, double[] tensor, Influences listener) {
    quadric.weighBy(tensor);
    visit(cell, listener);
  }

  private void visit(int cell, @Nullable Influences listener) {
    for (int axis = 0; axis < 3; axis++) {
      survey(cell, axis);
    }
    int layers = band.dimensions == 2 ? 0 : reach;
    for (int z = reach - layers; z <= reach + layers; z++) {
      for (int y = 0; y <= 2 * reach; y++) {
        if (gaps[1][y] + gaps[2][z] < radius * radius) {
          visitRow(cell, y, z, listener);
        }
      }
    }
  }

  /** Fills {@link #keys}, {@link #mirrors} and {@link #gaps} along an axis. */
  private void survey(int cell, int axis) {
    for (int n = 0; n <= 2 * reach; n++) {
      int index = band.index[3 * cell + axis] + n - reach;
      boolean reflected = addressing.isPastWall(axis, index);
      double apart = Math.abs(n - reach - origin[axis]) - 0.5;
      keys[axis][n] = addressing.keys[axis][index + Addressing.HALO];
      mirrors[axis][n] = reflected ? -1 : 1;
      gaps[axis][n] =
          reflected && band.domain.wall(2 * axis + (index < 0 ? 0 : 1)).isSolid()
              ? Double.POSITIVE_INFINITY
              : apart > 0 ? apart * apart : 0;
    }
  }

  private void visitRow(int cell, int y, int z, @Nullable Influences listener) {
    long row = keys[1][y] + keys[2][z];
    long[] along = keys[0];
    double[] gap = gaps[0];
    double room = radius * radius - gaps[1][y] - gaps[2][z];
    for (int x = 0; x < along.length; x++) {
      int other = gap[x] < room ? cells.entry(row + along[x]) : Band.EMPTY;
      if (other >= Band.FIRST && !cells.parting.parts(cell, other)) {
        add(cell, other, x, y, z, listener);
      }
    }
  }

  /** Whether there was surface enough around the cell to give a curvature. */
  public boolean isSupported() {
    return support >= LEAST_SUPPORT;
  }

  /** Fits the surface at a cell to the patches alone. */
  public void solve(int cell) {
    gather(cell);
    quadric.solve();
  }

  /**
   * Finds, by Newton's method, the point nearest to the origin where the fit meets a face's wall.
   *
   * @return the angle there in radians, through the body, or NaN if they do not meet nearby
   */
  public double findContact(int cell, int face, double[] contact) {
    int axis = Face.axis(face);
    Arrays.fill(contact, 0);
    contact[axis] =
        (face & 1) * band.domain.cells(axis) - band.index[3 * cell + axis] - 0.5 - origin[axis];
    for (int iteration = 0;
        iteration < CONTACT_STEPS && Frames.length(contact) < 2 * radius;
        iteration++) {
      double value = quadric.evaluate(contact, gradient);
      double inward = -Face.sign(face) * gradient[axis];
      gradient[axis] = 0;
      double along = Frames.length(gradient);
      if (Math.abs(value) < CONTACT_TOLERANCE * along) {
        return Math.atan2(along, inward);
      }
      for (int d = 0; d < 3; d++) {
        contact[d] -= value * gradient[d] / (along * along);
      }
    }
    return Double.NaN;
  }

  /** How far, in cells, a point on a face's wall lies behind another solid wall; or 0. */
  public double behindOthers(int cell, int face, double[] contact) {
    double behind = 0;
    for (int other = 0; other < 2 * band.dimensions; other++) {
      int axis = Face.axis(other);
      if (axis != Face.axis(face) && band.isNearSolid(cell, other)) {
        double place =
            band.index[3 * cell + axis] - band.domain.layerAt(other) + origin[axis] + contact[axis];
        behind = Math.max(behind, Face.sign(other) * place - 0.5);
      }
    }
    return behind;
  }

  private void add(int cell, int other, int x, int y, int z, @Nullable Influences listener) {
    double[] n = band.normal;
    double mx = mirrors[0][x];
    double my = mirrors[1][y];
    double mz = mirrors[2][z];
    double facing =
        n[3 * cell] * n[3 * other] * mx
            + n[3 * cell + 1] * n[3 * other + 1] * my
            + n[3 * cell + 2] * n[3 * other + 2] * mz;
    if (facing <= -FACING) {
      return;
    }
    Patch patch = patch(other);
    center[0] = x - reach + mx * patch.centroid[0] - origin[0];
    center[1] = y - reach + my * patch.centroid[1] - origin[1];
    center[2] = z - reach + mz * patch.centroid[2] - origin[2];
    // A full cell's interface is a whole face, wherever its plane touches it.
    double area = band.fraction[other] == 1 ? 1 : patch.area + LEAST_AREA;
    double weight = area * kernel(center) * (facing + FACING) / (1 + FACING);
    if (!(weight > 0)) {
      return;
    }
    double[] spread = mx == my && my == mz ? patch.spread : mirrored(patch.spread, mx, my, mz);
    if (listener != null) {
      listener.accept(other, weight * quadric.influence(center, spread));
    } else {
      quadric.addPatch(center, spread, weight);
      support += x == reach && y == reach && z == reach ? 0 : weight;
    }
  }

  private double[] mirrored(double[] spread, double mx, double my, double mz) {
    System.arraycopy(spread, 0, image, 0, 9);
    image[1] = image[3] = spread[1] * mx * my;
    image[2] = image[6] = spread[2] * mx * mz;
    image[5] = image[7] = spread[5] * my * mz;
    return image;
  }
}
