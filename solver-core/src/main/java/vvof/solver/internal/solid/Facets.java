package vvof.solver.internal.solid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the solids' surfaces into facets, a cell at a time, by marching tetrahedra. In 2D a cell is
 * one unit deep. One for each thread.
 */
public final class Facets {
  /** Takes a facet that runs counter-clockwise as seen from the open. It may change it. */
  @FunctionalInterface
  public interface Sink {
    void accept(Facet facet, int solid);
  }

  /** The six tetrahedra about a cube's diagonal; a corner is x + 2 y + 4 z. */
  private static final int[][] TETRAHEDRA = {
    {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
  };

  /** A solid's surface may cross a cell whose centre is nearer than this. */
  static final double CROSSING = 1;

  /**
   * A surface that lies on a cell's face belongs to the open side. Solids at a junction are grown
   * by multiples of this, so that a face that two of them have counts once.
   */
  private static final double ON_FACE = 1e-5;

  private final SolidField solids;
  private final int dimensions;
  private final Facet facet = new Facet();
  private final double[] distances = new double[5 * 5 * 2];
  private final double[][] corners = new double[8][4];

  /** Each corner's place in the lattice. */
  private final int[] points = new int[8];

  private final double[] outward = new double[3];
  private final double[] scratch = new double[3];
  private final int[] cell = new int[3];
  private @Nullable Junction junction;
  private int parts;
  private int layers;

  public Facets(SolidField solids) {
    this.solids = solids;
    dimensions = solids.domain().dimensions();
  }

  /** The parts of a cell's side where it is cut finely. */
  public static int fineParts(int dimensions) {
    return dimensions == 2 ? 4 : 2;
  }

  /** Whether a cell may have any. */
  public boolean crosses(int i, int j, int k) {
    return Math.abs(solids.cellDistance(i, j, k)) < CROSSING;
  }

  /** Gives those of a cell: fine ones if asked, and at edges and creases. */
  public void visit(int i, int j, int k, boolean fine, Sink sink) {
    cell[0] = i;
    cell[1] = j;
    cell[2] = k;
    // Solids that only abut have a smooth surface together, and edges that are none of it.
    Junction here = solids.isBent(i, j, k) ? solids.junction(i, j, k) : null;
    junction = here;
    parts = fine || solids.isBent(i, j, k) ? fineParts(dimensions) : 1;
    layers = dimensions == 2 ? 1 : parts;
    int row = parts + 1;
    for (int slot = 0; slot < (here == null ? 1 : here.solids.length); slot++) {
      for (int point = 0; point < row * row * (layers + 1); point++) {
        int y = point / row % row;
        int z = point / (row * row);
        distances[point] =
            here != null
                ? distance(here, slot, point)
                : solids.distance(
                        i + (double) (point % row) / parts,
                        j + (double) y / parts,
                        k + (double) z / layers)
                    - ON_FACE;
      }
      march(slot, here == null ? solids.owner(i, j, k) : here.solids[slot], sink);
    }
  }

  private static double distance(Junction junction, int slot, int point) {
    return junction.distances[slot][point] - ON_FACE * (junction.solids.length - slot);
  }

  private void march(int slot, int solid, Sink sink) {
    for (int n = 0; n < parts * parts * layers; n++) {
      int open = 0;
      for (int corner = 0; corner < 8; corner++) {
        int x = n % parts + (corner & 1);
        int y = n / parts % parts + (corner >> 1 & 1);
        int z = n / (parts * parts) + (corner >> 2);
        points[corner] = x + (parts + 1) * (y + (parts + 1) * z);
        corners[corner][0] = cell[0] + (double) x / parts;
        corners[corner][1] = cell[1] + (double) y / parts;
        corners[corner][2] = cell[2] + (double) z / layers;
        corners[corner][Facet.LEVEL] = distances[points[corner]];
        open += distances[points[corner]] > 0 ? 1 : 0;
      }
      for (int m = 0; open % 8 != 0 && m < TETRAHEDRA.length; m++) {
        cut(TETRAHEDRA[m]);
        if (junction != null) {
          keepOutsideOthers(junction, slot, TETRAHEDRA[m]);
        }
        if (facet.count > 2) {
          sink.accept(facet, solid);
        }
      }
    }
  }

  private void cut(int[] tetrahedron) {
    facet.count = 0;
    Arrays.fill(outward, 0);
    for (int inner : tetrahedron) {
      for (int outer : tetrahedron) {
        if (corners[inner][Facet.LEVEL] <= 0 && corners[outer][Facet.LEVEL] > 0) {
          facet.addCrossing(corners[inner], corners[outer]);
          for (int axis = 0; axis < 3; axis++) {
            outward[axis] += corners[outer][axis] - corners[inner][axis];
          }
        }
      }
    }
    if (facet.count == 4) {
      facet.swap(2, 3);
    }
    facet.turnAbout(outward, scratch);
  }

  /**
   * Each side on the tetrahedron's path from corner 0 to corner 7 gives one slope of a distance.
   */
  private void keepOutsideOthers(Junction here, int slot, int[] tetrahedron) {
    for (int other = 0; other < here.solids.length; other++) {
      if (other == slot) {
        continue;
      }
      for (int n = 0; n < facet.count; n++) {
        double[] vertex = facet.vertices[n];
        double value = distance(here, other, points[0]);
        for (int side = 0; side < 3; side++) {
          int from = tetrahedron[side];
          int to = tetrahedron[side + 1];
          int axis = (to - from) >> 1;
          value +=
              (distance(here, other, points[to]) - distance(here, other, points[from]))
                  * (vertex[axis] - corners[0][axis])
                  * (axis == 2 ? layers : parts);
        }
        vertex[Facet.LEVEL] = -value;
      }
      facet.keepNegative();
    }
  }
}
