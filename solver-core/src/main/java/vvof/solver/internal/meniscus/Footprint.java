package vvof.solver.internal.meniscus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.solid.Facet;
import vvof.solver.internal.solid.Facets;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.wall.ContactLines;

/**
 * What the body covers of each solid and wall, numbered as in {@link Substrate}, and the force on
 * them: -∫ p n_s dA over the wetted part, plus σ ∮ n × dl along the contact line.
 */
public final class Footprint {
  /** The body's pressure. */
  @FunctionalInterface
  public interface Pressure {
    /** At a position in cells, in the piece that wets the cell with a key. */
    double at(long cell, double x, double y, double z);
  }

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

  private final Facets facets;
  private final Facets.Sink onSolid = (facet, solid) -> cover(facet, -1, solid);
  private final Facet onWall = new Facet();
  private final double[] outward = new double[3];
  private final double[] normal = new double[3];
  private final double[] a = new double[3];
  private final double[] b = new double[3];
  private final double[] product = new double[3];
  private final double[] angles = new double[2];

  public Footprint(Fragments all, Curvatures fits, double surfaceTension, Pressure pressure) {
    this.all = all;
    this.pressure = pressure;
    this.surfaceTension = surfaceTension;
    domain = all.domain;
    substrate = all.substrate;
    outline = new Outline(all, fits);
    facets = new Facets(all.solids);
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
    if (facets.crosses(i, j, k)) {
      outline.load(i, j, k);
      if (!outline.isDry()) {
        facets.visit(i, j, k, outline.hasLine(), onSolid);
      }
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
    int parts = outline.hasLine() ? Facets.fineParts(domain.dimensions()) : 1;
    int layers = domain.dimensions() == 2 ? 1 : parts;
    for (int n = 0; n < parts * layers && !outline.isDry(); n++) {
      int column = n % parts;
      int row = n / parts;
      onWall.count = 4;
      for (int corner = 0; corner < 4; corner++) {
        double[] point = onWall.vertices[corner];
        point[axis] = cell[axis] + (face & 1);
        point[u] = cell[u] + (column + (corner == 1 || corner == 2 ? 1.0 : 0)) / parts;
        point[v] = cell[v] + (row + (corner >= 2 ? 1.0 : 0)) / layers;
        point[Facet.LEVEL] = -all.solids.distance(point[0], point[1], point[2]);
      }
      onWall.keepNegative();
      substrate.normal(face, 0, 0, 0, outward);
      onWall.turnAbout(outward, product);
      cover(onWall, face, substrate.wallNumber(face));
    }
  }

  /** Adds the wetted part of a facet, which lies on a face's wall or, for -1, on a solid. */
  private void cover(Facet facet, int face, int number) {
    for (int n = 0; n < facet.count; n++) {
      double[] vertex = facet.vertices[n];
      vertex[Facet.LEVEL] = outline.value(vertex[0], vertex[1], vertex[2], true);
    }
    facet.keepNegative();
    double[][] kept = facet.vertices;
    for (int n = 2; n < facet.count; n++) {
      double x = (kept[0][0] + kept[n - 1][0] + kept[n][0]) / 3;
      double y = (kept[0][1] + kept[n - 1][1] + kept[n][1]) / 3;
      double z = (kept[0][2] + kept[n - 1][2] + kept[n][2]) / 3;
      double scale = 0.5 * domain.metric(x);
      facet.fan(n, product);
      double area = scale * Frames.length(product);
      areas[number] += area;
      wetting -= area * substrate.meanCosine(face, x, y, z, angles);
      push(number, -scale * pressure.at(outline.wetCell(), x, y, z));
    }
    if (facet.cut >= 0) {
      addLine(kept[facet.cut], kept[(facet.cut + 1) % facet.count], face, number);
    }
  }

  private void addLine(double[] from, double[] to, int face, int number) {
    for (int axis = 0; axis < 3; axis++) {
      a[axis] = to[axis] - from[axis];
      b[axis] = 0.5 * (to[axis] + from[axis]);
    }
    boolean pinned = outline.normal(b[0], b[1], b[2], normal);
    if (face < 0 && !pinned) {
      useYoung();
    }
    Vectors.cross(normal, a, product);
    push(number, domain.metric(b[0]) * surfaceTension / domain.spacing());
    if (face >= 0) {
      double angle = Math.acos(Vectors.clamp(Vectors.dot(normal, outward), -1, 1));
      lines.get(face).add(new ContactLines.Sample(b.clone(), angle, Frames.length(a)));
    }
  }

  /** Away from edges a line has Young's angle, which is known better than the end of a fit is. */
  private void useYoung() {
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

  private void push(int number, double factor) {
    for (int axis = 0; axis < 3; axis++) {
      forces[3 * number + axis] += factor * product[axis];
    }
  }
}
