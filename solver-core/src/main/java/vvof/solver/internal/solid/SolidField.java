package vvof.solver.internal.solid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.Workers;

/**
 * The solids on a grid: read-only, safe to share by threads, and stored only in the tiles near
 * their surfaces. Positions and lengths are in cells. The distance is positive in the open, known
 * at the cells' centres and interpolated between them. An {@link EdgeCell} keeps a sharp edge
 * sharp.
 */
public final class SolidField {
  /** Distances are cut off here. */
  static final double RANGE = 4;

  /** A larger second difference of the distance is an edge: a radius under four cells. */
  static final double SHARP_BEND = 0.25;

  /** Half the span of the differences that give a normal, and the same at a sharp edge. */
  private static final double SPAN = 0.5;

  private static final double SHARP_SPAN = 0.03;

  /** The open part of each cell. */
  final Tiles open;

  /** (distance + RANGE) / (2 RANGE), so that tiles far from any surface are flags. */
  final Tiles levels;

  /** By tile: the nearest solid of each cell, or of all of them in an array of one. */
  final int[] @Nullable [] owners;

  /** By tile and cell: the distance at a sharp edge. */
  final @Nullable EdgeCell[] @Nullable [] edges;

  /** By tile and cell: where solids meet. */
  final @Nullable Junction[] @Nullable [] junctions;

  final Ridges ridges;

  private final List<Obstacle> obstacles;
  private final Addressing at;
  private final Domain domain;
  private final boolean flat;

  private SolidField(Domain domain, List<Obstacle> obstacles) {
    this.domain = domain;
    this.obstacles = List.copyOf(obstacles);
    flat = domain.dimensions() == 2;
    open = new Tiles(domain);
    levels = new Tiles(domain);
    at = open.addressing;
    ridges = new Ridges(open);
    junctions = new Junction[at.tileCount()][];
    owners = new int[at.tileCount()][];
    edges = new EdgeCell[at.tileCount()][];
  }

  /**
   * Samples some solids, or none.
   *
   * @throws IllegalArgumentException if a shape is undefined, or an angle out of range, somewhere
   */
  public static SolidField of(Domain domain, List<Obstacle> obstacles, Workers workers) {
    SolidField field = new SolidField(domain, obstacles);
    new SolidSampler(field, workers).sample();
    return field;
  }

  Domain domain() {
    return domain;
  }

  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /** The open part of every cell. Not to be written. */
  public Tiles openTiles() {
    return open;
  }

  /** The open part of a cell, which may lie a few cells past the box. */
  public double open(int i, int j, int k) {
    return open.get(i, j, k);
  }

  public double open(long key) {
    return open.get(key);
  }

  /** The open part of a cell's face: the same from either side, and 0 beside a closed cell. */
  public double aperture(int i, int j, int k, int face, CutCell scratch) {
    int axis = Face.axis(face);
    int step = Face.sign(face);
    scratch.load(i, j, k);
    double own = scratch.aperture(face);
    if (scratch.open() == 0 || at.isPastWall(axis, (axis == 0 ? i : axis == 1 ? j : k) + step)) {
      return own;
    }
    scratch.load(
        at.fold(0, axis == 0 ? i + step : i),
        at.fold(1, axis == 1 ? j + step : j),
        at.fold(2, axis == 2 ? k + step : k));
    return scratch.open() == 0 ? 0 : 0.5 * (own + scratch.aperture(Face.opposite(face)));
  }

  /** Whether any surface may lie within {@link #RANGE} of a tile's cells. */
  public boolean isNear(int tile) {
    return levels.slot(tile) > Tiles.FULL_SLOT;
  }

  /** The distance at a cell's centre. */
  public double cellDistance(int i, int j, int k) {
    return RANGE * (2 * levels.get(i, j, k) - 1);
  }

  /** Writes the unit normal at a cell's centre, which points out of the solid. */
  public void cellNormal(int i, int j, int k, double[] normal) {
    normal[0] = levels.get(i + 1, j, k) - levels.get(i - 1, j, k);
    normal[1] = levels.get(i, j + 1, k) - levels.get(i, j - 1, k);
    normal[2] = levels.get(i, j, k + 1) - levels.get(i, j, k - 1);
    EdgeCell edge = edge(i, j, k);
    if (edge != null && edge.isConvex) {
      System.arraycopy(edge.normal, 0, normal, 0, 3);
    }
    normalize(normal);
  }

  /** The number of the solid that is nearest to a cell's centre. */
  public int owner(int i, int j, int k) {
    long key = at.key(i, j, k);
    int[] owner = owners[(int) (key >>> open.shift)];
    return owner == null ? 0 : owner[(int) key & (owner.length - 1)];
  }

  /** The nearest point of a sharp edge, if one is within a fit's reach of a cell of the box. */
  public @Nullable Ridge ridgeNear(int i, int j, int k) {
    return ridges.near(i, j, k);
  }

  /** Whether a cell is at or beside a convex edge. */
  private boolean isSharp(int i, int j, int k) {
    EdgeCell edge = edge(i, j, k);
    return edge != null && edge.isConvex;
  }

  /** Whether a cell is at or beside an edge or a crease. */
  boolean isBent(int i, int j, int k) {
    return edge(i, j, k) != null;
  }

  @Nullable Junction junction(int i, int j, int k) {
    @Nullable Junction[] inTile = junctions[at.tileAt(i, j, k)];
    return inTile == null ? null : inTile[open.place(i, j, k)];
  }

  private @Nullable EdgeCell edge(int i, int j, int k) {
    long key = at.key(i, j, k);
    @Nullable EdgeCell[] inTile = edges[(int) (key >>> open.shift)];
    return inTile == null ? null : inTile[(int) key & (open.tileSize - 1)];
  }

  /** The position inside the box that one outside it stands for. */
  double fold(int axis, double position) {
    int cell = floor(position);
    int inside = at.fold(axis, cell);
    boolean mirrored = at.isPastWall(axis, cell) && at.fold(axis, cell + 1) <= inside;
    return inside + (mirrored ? cell + 1 - position : position - cell);
  }

  /** The cell of a position that lies at most a halo outside the box. */
  public static int floor(double position) {
    return (int) (position + Addressing.HALO) - Addressing.HALO;
  }

  public double distance(double x, double y, double z) {
    EdgeCell edge = edge(floor(x), floor(y), flat ? 0 : floor(z));
    if (edge != null) {
      return edge.distance(inCell(0, x), inCell(1, y), flat ? 0 : inCell(2, z));
    }
    int i = floor(x - 0.5);
    int j = floor(y - 0.5);
    int k = flat ? 0 : floor(z - 0.5);
    double level = inLayer(i, j, k, x - 0.5 - i, y - 0.5 - j);
    if (!flat) {
      level += (z - 0.5 - k) * (inLayer(i, j, k + 1, x - 0.5 - i, y - 0.5 - j) - level);
    }
    double distance = RANGE * (2 * level - 1);
    return Math.abs(distance) < 1 ? distance - sag(x, y, flat ? 0.5 : z) : distance;
  }

  private double inCell(int axis, double position) {
    return fold(axis, position) - at.fold(axis, floor(position));
  }

  /** What a straight line between the centres misses of a smooth distance: t (1 - t) φ'' / 2. */
  private double sag(double x, double y, double z) {
    int i = floor(x);
    int j = floor(y);
    int k = floor(z);
    double twice = 2 * levels.get(i, j, k);
    return sag(x - i, levels.get(i - 1, j, k) + levels.get(i + 1, j, k) - twice)
        + sag(y - j, levels.get(i, j - 1, k) + levels.get(i, j + 1, k) - twice)
        + sag(z - k, levels.get(i, j, k - 1) + levels.get(i, j, k + 1) - twice);
  }

  private static double sag(double within, double difference) {
    double part = Math.abs(within - 0.5);
    double bend = 2 * RANGE * difference;
    return 0.5 * part * (1 - part) * (bend > SHARP_BEND ? SHARP_BEND : Math.max(bend, -SHARP_BEND));
  }

  private double inLayer(int i, int j, int k, double u, double v) {
    long left = at.keys[0][i + Addressing.HALO];
    long right = at.keys[0][i + 1 + Addressing.HALO];
    long low = at.keys[1][j + Addressing.HALO] + at.keys[2][k + Addressing.HALO];
    long high = at.keys[1][j + 1 + Addressing.HALO] + at.keys[2][k + Addressing.HALO];
    return mix(
        mix(levels.get(left + low), levels.get(right + low), u),
        mix(levels.get(left + high), levels.get(right + high), u),
        v);
  }

  private static double mix(double from, double to, double part) {
    return from + part * (to - from);
  }

  /** Writes the unit normal at a position, which points out of the solid. */
  public void normal(double x, double y, double z, double[] normal) {
    double span = isSharp(floor(x), floor(y), flat ? 0 : floor(z)) ? SHARP_SPAN : SPAN;
    normal[0] = distance(x + span, y, z) - distance(x - span, y, z);
    normal[1] = distance(x, y + span, z) - distance(x, y - span, z);
    normal[2] = flat ? 0 : distance(x, y, z + span) - distance(x, y, z - span);
    normalize(normal);
  }

  /** A vector of no length becomes the x axis. */
  private static void normalize(double[] vector) {
    double length = Frames.length(vector);
    for (int axis = 0; axis < 3; axis++) {
      vector[axis] = length > Frames.NO_LENGTH ? vector[axis] / length : axis == 0 ? 1 : 0;
    }
  }
}
