package vvof.solver.internal.meniscus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.wall.ContactLines;

/**
 * What the body covers of each solid and wall, numbered as in {@link Substrate}, and the force on
 * them: -∫ p n_s dA over the wetted part, plus σ ∮ n × dl along the contact line. The solids'
 * surfaces are cut into facets by marching tetrahedra, finer at lines and edges.
 */
public final class Footprint {
  /** The body's pressure. */
  @FunctionalInterface
  public interface Pressure {
    /** At a position in cells, in the piece that wets the cell with a key. */
    double at(long cell, double x, double y, double z);
  }

  /** The six tetrahedra about a cube's diagonal; a corner is x + 2 y + 4 z. */
  private static final int[][] TETRAHEDRA = {
    {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
  };

  /** A solid's surface may cross a cell whose centre is nearer than this. */
  private static final double CROSSING = 1;

  /** A surface that lies on a cell's face belongs to the open side. */
  private static final double ON_FACE = 1e-6;

  /** The parts of a cell's side at a line or an edge, in 2D; half as many in 3D. */
  private static final int FINE = 4;

  private static final int ROW = FINE + 1;

  /** A line that is further from Young's angle, in radians, is moving or is pinned by a pattern. */
  private static final double FIT_ERROR = 0.1;

  private final Fragments all;
  private final Domain domain;
  private final Substrate substrate;
  private final Outline outline;
  private final Pressure pressure;
  private final double surfaceTension;
  private final double[] areas;
  private final double[] forces;
  private double wetting;
  private final List<List<ContactLines.Sample>> lines = new ArrayList<>();

  private final double[] distances = new double[ROW * ROW * ROW];
  private final double[][] corners = new double[8][4];

  /** x, y, z and a level at each vertex. */
  private final double[][] facet = new double[8][4];

  private final double[][] kept = new double[8][4];
  private final double[] outward = new double[3];
  private final double[] normal = new double[3];
  private final double[] a = new double[3];
  private final double[] b = new double[3];
  private final double[] product = new double[3];
  private final double[] angles = new double[2];

  /** The cut that {@link #clip} last made, as two of its vertices; -1 if none. */
  private int cutFrom;

  private int cutTo;

  public Footprint(Fragments all, Curvatures fits, double surfaceTension, Pressure pressure) {
    this.all = all;
    this.pressure = pressure;
    this.surfaceTension = surfaceTension;
    domain = all.domain;
    substrate = all.substrate;
    outline = new Outline(all, fits);
    areas = new double[substrate.count()];
    forces = new double[3 * areas.length];
    IntStream.range(0, 6).forEach(face -> lines.add(new ArrayList<>()));
    BitSet tiles = new BitSet();
    all.tiles.wetTiles().forEach(tiles::set);
    for (int axis = 0; axis < domain.dimensions(); axis++) {
      for (int tile : tiles.stream().toArray()) {
        tiles.set(all.at.tileAcross(tile, 2 * axis));
        tiles.set(all.at.tileAcross(tile, 2 * axis + 1));
      }
    }
    tiles.stream()
        .filter(all.solids::isNear)
        .forEach(tile -> all.at.forEachCell(tile, this::addSolid));
    for (int face : domain.faces(Wall::isSolid).toArray()) {
      tiles.stream()
          .filter(tile -> all.at.tileAcross(tile, face) == tile)
          .forEach(tile -> all.at.forEachCell(tile, (i, j, k) -> addWall(face, i, j, k)));
    }
  }

  public double wettedArea(int number) {
    return areas[number] * unitArea();
  }

  /** About an axis it lies along that. */
  public Vector3 force(int number) {
    return new Vector3(
            domain.isAxisymmetric() ? 0 : forces[3 * number],
            forces[3 * number + 1],
            domain.dimensions() == 2 ? 0 : forces[3 * number + 2])
        .times(unitArea());
  }

  /** -∫ cos θ dA over all that is wetted; with hysteresis, the mean of the two cosines. */
  public double wetting() {
    return wetting * unitArea();
  }

  /** The points of the contact line on a wall of the box. */
  public List<ContactLines.Sample> line(int face) {
    return lines.get(face);
  }

  private double unitArea() {
    return domain.unitVolume() / domain.spacing();
  }

  private void addSolid(int i, int j, int k) {
    if (Math.abs(all.solids.cellDistance(i, j, k)) >= CROSSING) {
      return;
    }
    outline.load(i, j, k);
    if (outline.isDry()) {
      return;
    }
    int parts = parts(all.solids.isBent(i, j, k));
    int layers = domain.dimensions() == 2 ? 1 : parts;
    double side = 1.0 / parts;
    for (int z = 0; z <= layers; z++) {
      for (int y = 0; y <= parts; y++) {
        for (int x = 0; x <= parts; x++) {
          distances[x + ROW * (y + ROW * z)] =
              all.solids.distance(i + x * side, j + y * side, k + z * side) - ON_FACE;
        }
      }
    }
    for (int n = 0; n < parts * parts * layers; n++) {
      int open = 0;
      for (int corner = 0; corner < 8; corner++) {
        int x = n % parts + (corner & 1);
        int y = n / parts % parts + (corner >> 1 & 1);
        int z = n / (parts * parts) + (corner >> 2);
        corners[corner][0] = i + x * side;
        corners[corner][1] = j + y * side;
        corners[corner][2] = k + (double) z / layers;
        corners[corner][3] = distances[x + ROW * (y + ROW * z)];
        open += corners[corner][3] > 0 ? 1 : 0;
      }
      for (int m = 0; open % 8 != 0 && m < TETRAHEDRA.length; m++) {
        addTetrahedron(TETRAHEDRA[m], all.solids.owner(i, j, k));
      }
    }
  }

  private int parts(boolean bent) {
    return !bent && !outline.hasLine() ? 1 : domain.dimensions() == 2 ? FINE : FINE / 2;
  }

  private void addTetrahedron(int[] vertices, int solid) {
    int count = 0;
    Arrays.fill(outward, 0);
    for (int inner : vertices) {
      for (int outer : vertices) {
        if (corners[inner][3] <= 0 && corners[outer][3] > 0) {
          between(corners[inner], corners[outer], facet[count++]);
          for (int axis = 0; axis < 3; axis++) {
            outward[axis] += corners[outer][axis] - corners[inner][axis];
          }
        }
      }
    }
    if (count == 4) {
      swap(2, 3);
    }
    if (count > 0) {
      cover(count, -1, solid);
    }
  }

  private void addWall(int face, int i, int j, int k) {
    int axis = Face.axis(face);
    int[] cell = {i, j, k};
    if (cell[axis] != domain.layerAt(face) || all.solids.open(i, j, k) == 0) {
      return;
    }
    outline.load(i, j, k);
    int u = axis == 0 ? 1 : 0;
    int v = axis == 2 ? 1 : 2;
    int parts = parts(false);
    int layers = domain.dimensions() == 2 ? 1 : parts;
    for (int n = 0; n < parts * layers && !outline.isDry(); n++) {
      int column = n % parts;
      int row = n / parts;
      for (int corner = 0; corner < 4; corner++) {
        double[] point = facet[corner];
        point[axis] = cell[axis] + (face & 1);
        point[u] = cell[u] + (column + (corner == 1 || corner == 2 ? 1.0 : 0)) / parts;
        point[v] = cell[v] + (row + (corner >= 2 ? 1.0 : 0)) / layers;
        point[3] = -all.solids.distance(point[0], point[1], point[2]);
      }
      int count = clip(4);
      for (int m = 0; m < count; m++) {
        System.arraycopy(kept[m], 0, facet[m], 0, 3);
      }
      substrate.normal(face, 0, 0, 0, outward);
      cover(count, face, substrate.wallNumber(face));
    }
  }

  private void swap(int first, int second) {
    double[] vertex = facet[first];
    facet[first] = facet[second];
    facet[second] = vertex;
  }

  private static void between(double[] from, double[] to, double[] point) {
    double part = from[3] / (from[3] - to[3]);
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = from[axis] + part * (to[axis] - from[axis]);
    }
  }

  /** Keeps the part of the facet whose level is negative. */
  private int clip(int count) {
    int end = 0;
    cutFrom = -1;
    for (int n = 0; n < count; n++) {
      double[] from = facet[n];
      double[] to = facet[(n + 1) % count];
      if (from[3] < 0) {
        System.arraycopy(from, 0, kept[end++], 0, 3);
      }
      if ((from[3] < 0) != (to[3] < 0)) {
        cutFrom = from[3] < 0 ? end : cutFrom;
        between(from, to, kept[end++]);
      }
    }
    cutTo = end == 0 ? -1 : (cutFrom + 1) % end;
    return end;
  }

  /** Adds the wetted part of the facet, which lies on a face's wall or, for -1, on a solid. */
  private void cover(int count, int face, int number) {
    double turning = 0;
    for (int n = 0; n < count; n++) {
      facet[n][3] = outline.value(facet[n][0], facet[n][1], facet[n][2], true);
      turning += n >= 2 ? Vectors.dot(fan(facet, n), outward) : 0;
    }
    double turn = turning < 0 ? -1 : 1;
    int vertices = clip(count);
    for (int n = 2; n < vertices; n++) {
      double x = (kept[0][0] + kept[n - 1][0] + kept[n][0]) / 3;
      double y = (kept[0][1] + kept[n - 1][1] + kept[n][1]) / 3;
      double z = (kept[0][2] + kept[n - 1][2] + kept[n][2]) / 3;
      double scale = 0.5 * domain.metric(x);
      double area = scale * Frames.length(fan(kept, n));
      areas[number] += area;
      substrate.angles(face, x, y, z, angles);
      wetting -= area * 0.5 * (Math.cos(angles[0]) + Math.cos(angles[1]));
      push(number, -turn * scale * pressure.at(outline.wetCell(), x, y, z));
    }
    if (cutFrom >= 0) {
      addLine(turn, face, number);
    }
  }

  private void addLine(double turn, int face, int number) {
    for (int axis = 0; axis < 3; axis++) {
      a[axis] = kept[cutTo][axis] - kept[cutFrom][axis];
      b[axis] = 0.5 * (kept[cutTo][axis] + kept[cutFrom][axis]);
    }
    outline.normal(b[0], b[1], b[2], normal);
    if (face < 0) {
      useYoung();
    }
    Vectors.cross(normal, a, product);
    push(number, turn * domain.metric(b[0]) * surfaceTension / domain.spacing());
    if (face >= 0) {
      double angle = Math.acos(Vectors.clamp(Vectors.dot(normal, outward), -1, 1));
      lines.get(face).add(new ContactLines.Sample(b.clone(), angle, Frames.length(a)));
    }
  }

  /** Away from edges a line has Young's angle, which is known better than the end of a fit is. */
  private void useYoung() {
    if (!all.solids.isSharp(
        SolidField.floor(b[0]), SolidField.floor(b[1]), SolidField.floor(b[2]))) {
      all.solids.normal(b[0], b[1], b[2], outward);
      substrate.angles(-1, b[0], b[1], b[2], angles);
      double seen = Math.acos(Vectors.clamp(Vectors.dot(normal, outward), -1, 1));
      double young = Vectors.clamp(seen, angles[1], angles[0]);
      double angle = Math.abs(young - seen) < FIT_ERROR ? young : seen;
      Vectors.across(normal, outward, normal);
      for (int axis = 0; axis < 3; axis++) {
        normal[axis] = Math.sin(angle) * normal[axis] + Math.cos(angle) * outward[axis];
      }
    }
  }

  /** Twice the area vector of the n-th triangle of a polygon's fan. */
  private double[] fan(double[][] polygon, int n) {
    for (int axis = 0; axis < 3; axis++) {
      a[axis] = polygon[n - 1][axis] - polygon[0][axis];
      b[axis] = polygon[n][axis] - polygon[0][axis];
    }
    Vectors.cross(a, b, product);
    return product;
  }

  private void push(int number, double factor) {
    for (int axis = 0; axis < 3; axis++) {
      forces[3 * number + axis] += factor * product[axis];
    }
  }
}
