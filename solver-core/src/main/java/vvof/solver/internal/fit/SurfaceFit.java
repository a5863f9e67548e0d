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
  private final int[] offset = new int[3];
  private final double[] mirror = new double[3];
  private final double[] center = new double[3];
  private final double[] spread = new double[9];

  public SurfaceFit(BandIndex cells, double radius) {
    this.radius = radius;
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
    double bump = Math.max(0, 1 - squared / (radius * radius));
    return (bump * bump) * (bump * bump);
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
    int i = band.index[3 * cell];
    int j = band.index[3 * cell + 1];
    int k = band.index[3 * cell + 2];
    int reach = (int) Math.round(radius);
    int layers = band.dimensions == 2 ? 0 : reach;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
          int other = cells.entry(i + x, j + y, k + z);
          if (other >= Band.FIRST && !cells.parting.parts(cell, other)) {
            offset[0] = x;
            offset[1] = y;
            offset[2] = z;
            add(cell, other, listener);
          }
        }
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

  private void add(int cell, int other, @Nullable Influences listener) {
    double facing = 0;
    double gap = 0;
    for (int axis = 0; axis < 3; axis++) {
      int index = band.index[3 * cell + axis] + offset[axis];
      boolean reflected = addressing.isPastWall(axis, index);
      if (reflected && band.domain.wall(2 * axis + (index < 0 ? 0 : 1)).isSolid()) {
        return;
      }
      mirror[axis] = reflected ? -1 : 1;
      facing += band.normal[3 * cell + axis] * band.normal[3 * other + axis] * mirror[axis];
      double apart = Math.max(0, Math.abs(offset[axis] - origin[axis]) - 0.5);
      gap += apart * apart;
    }
    if (facing <= -FACING || gap >= radius * radius) {
      return;
    }
    Patch patch = patch(other);
    for (int axis = 0; axis < 3; axis++) {
      center[axis] = offset[axis] + mirror[axis] * patch.centroid[axis] - origin[axis];
      for (int second = 0; second < 3; second++) {
        spread[3 * axis + second] = patch.spread[3 * axis + second] * mirror[axis] * mirror[second];
      }
    }
    // A full cell's interface is a whole face, wherever its plane touches it.
    double area = band.fraction[other] == 1 ? 1 : patch.area + LEAST_AREA;
    double weight = area * kernel(center) * (facing + FACING) / (1 + FACING);
    if (weight > 0 && listener != null) {
      listener.accept(other, weight * quadric.influence(center, spread));
    } else if (weight > 0) {
      quadric.addPatch(center, spread, weight);
      support += offset[0] == 0 && offset[1] == 0 && offset[2] == 0 ? 0 : weight;
    }
  }
}
