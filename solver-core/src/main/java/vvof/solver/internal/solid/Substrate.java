package vvof.solver.internal.solid;

import java.util.Arrays;
import java.util.Optional;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.grid.Wetting;

/**
 * All that a contact line can lie on: the solids, and the walls of the box that are no mirrors. The
 * solids keep their numbers, and the wall of a face follows them. Positions are in cells.
 */
public final class Substrate {
  /** An angle that depends on the place is linear between points this many to a cell. */
  private static final int SAMPLES = 4;

  public final SolidField solids;
  private final Domain domain;
  private final int[] walls;
  private final int firstWall;
  private final Wetting[] wettings;

  /** Whether one pair of angles holds on all solids. */
  private final boolean uniform;

  private final double uniformCosine;

  /**
   * @throws IllegalArgumentException if a wall's angle is out of range somewhere
   */
  public Substrate(SolidField solids) {
    this.solids = solids;
    domain = solids.domain();
    walls = domain.faces(Wall::isSolid).toArray();
    firstWall = solids.obstacles().size();
    wettings = new Wetting[firstWall + 6];
    Arrays.setAll(
        wettings,
        n ->
            n < firstWall
                ? solids.obstacles().get(n).wetting()
                : domain.wall(n - firstWall).wetting());
    uniform =
        Arrays.stream(wettings, 0, firstWall)
            .allMatch(
                wetting ->
                    wetting.isUniform()
                        && wetting.advancing().at(0, 0, 0) == wettings[0].advancing().at(0, 0, 0)
                        && wetting.receding().at(0, 0, 0) == wettings[0].receding().at(0, 0, 0));
    double[] angles = new double[2];
    add(0, 0, 0, 0, 1, angles);
    uniformCosine = 0.5 * (Math.cos(angles[0]) + Math.cos(angles[1]));
    Arrays.stream(walls)
        .filter(face -> !wettings[firstWall + face].isUniform())
        .forEach(this::checkWall);
  }

  private void checkWall(int face) {
    int axis = Face.axis(face);
    double[] at = new double[3];
    at[axis] = (face & 1) * domain.cells(axis);
    for (int a = 0; a < domain.cells((axis + 1) % 3); a++) {
      for (int b = 0; b < domain.cells((axis + 2) % 3); b++) {
        at[(axis + 1) % 3] = a + 0.5;
        at[(axis + 2) % 3] = b + 0.5;
        check(domain, wettings[firstWall + face], Face.label(face), at[0], at[1], at[2]);
      }
    }
  }

  static void check(Domain domain, Wetting wetting, String name, double x, double y, double z) {
    double a = domain.coordinate(0, x);
    double b = domain.coordinate(1, y);
    double c = domain.coordinate(2, z);
    Optional<String> fault =
        Wetting.fault(wetting.advancing().at(a, b, c), wetting.receding().at(a, b, c));
    if (fault.isPresent()) {
      throw new IllegalArgumentException(
          "on " + name + " at " + domain.describe(x, y, z) + ", " + fault.get());
    }
  }

  /** The number of solids and faces. */
  public int count() {
    return wettings.length;
  }

  public int wallNumber(int face) {
    return firstWall + face;
  }

  public double distance(double x, double y, double z) {
    double distance = solids.distance(x, y, z);
    for (int face : walls) {
      distance = Math.min(distance, fromWall(face, x, y, z));
    }
    return distance;
  }

  private double fromWall(int face, double x, double y, double z) {
    double along = face < 2 ? x : face < 4 ? y : z;
    return (face & 1) == 0 ? along : domain.cells(Face.axis(face)) - along;
  }

  /** The face whose wall is nearer than any solid, or -1. */
  public int nearestWall(double x, double y, double z) {
    int nearest = -1;
    double least = walls.length == 0 ? 0 : solids.distance(x, y, z);
    for (int face : walls) {
      if (fromWall(face, x, y, z) < least) {
        least = fromWall(face, x, y, z);
        nearest = face;
      }
    }
    return nearest;
  }

  /** Writes the unit normal, into the open, of a face's wall or, for -1, of the solids. */
  public void normal(int face, double x, double y, double z, double[] normal) {
    if (face < 0) {
      solids.normal(x, y, z, normal);
    } else {
      Arrays.fill(normal, 0);
      normal[Face.axis(face)] = -Face.sign(face);
    }
  }

  /** Writes the advancing and the receding angle there, in radians. */
  public void angles(int face, double x, double y, double z, double[] angles) {
    angles[0] = 0;
    angles[1] = 0;
    if (face < 0 ? uniform : wettings[firstWall + face].isUniform()) {
      add(face < 0 ? 0 : firstWall + face, x, y, z, 1, angles);
      return;
    }
    double u = SAMPLES * x - 0.5;
    double v = SAMPLES * y - 0.5;
    double w = domain.dimensions() == 2 ? 0 : SAMPLES * z - 0.5;
    for (int corner = 0; corner < 1 << domain.dimensions(); corner++) {
      double a = Math.floor(u) + (corner & 1);
      double b = Math.floor(v) + (corner >> 1 & 1);
      double c = Math.floor(w) + (corner >> 2);
      double weight = (1 - Math.abs(u - a)) * (1 - Math.abs(v - b)) * (1 - Math.abs(w - c));
      a = solids.fold(0, (a + 0.5) / SAMPLES);
      b = solids.fold(1, (b + 0.5) / SAMPLES);
      c = solids.fold(2, (c + 0.5) / SAMPLES);
      add(
          face < 0 ? solids.owner((int) a, (int) b, (int) c) : firstWall + face,
          a,
          b,
          c,
          weight,
          angles);
    }
  }

  /** The mean of the two angles' cosines there. */
  public double meanCosine(int face, double x, double y, double z, double[] scratch) {
    if (face < 0 && uniform) {
      return uniformCosine;
    }
    angles(face, x, y, z, scratch);
    return 0.5 * (Math.cos(scratch[0]) + Math.cos(scratch[1]));
  }

  /** Formulas were checked at the cells' centres, and are held in range between them. */
  private void add(int number, double x, double y, double z, double weight, double[] angles) {
    double a = domain.coordinate(0, x);
    double b = domain.coordinate(1, y);
    double c = domain.coordinate(2, z);
    double advancing = Math.toRadians(wettings[number].advancing().at(a, b, c));
    double receding = Math.toRadians(wettings[number].receding().at(a, b, c));
    advancing = advancing > 0 ? Math.min(advancing, Math.PI) : 0;
    angles[0] += weight * advancing;
    angles[1] += weight * (receding > 0 ? Math.min(receding, advancing) : 0);
  }
}
