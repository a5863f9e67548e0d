package vvof.solver.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Box;
import vvof.geometry.ImplicitFunction;
import vvof.geometry.Shape;
import vvof.geometry.UnitCube;
import vvof.geometry.UnitRing;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.ShapeSampler;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/** Fills a {@link SolidField}, a batch of tiles at a time. */
final class SolidSampler {
  /** A cell that is less open than this is closed, and the same the other way round. */
  private static final double LEAST_PART = 1e-6;

  /** Angles are checked, and edges sought, in the cells whose centres are nearer than this. */
  private static final double NEAR_SURFACE = 1.2;

  /** The kinds of bend, as bits. */
  private static final int CONVEX = 1;

  private static final int CONCAVE = 2;

  private static final int BATCH = 256;

  private final SolidField field;
  private final Domain domain;
  private final Addressing at;
  private final Workers workers;
  private final List<Obstacle> obstacles;

  /** The solids that have a distance of their own, as one shape. */
  private final Optional<Shape> exact;

  /** For each of the others, what gives its distance. */
  private final @Nullable Blur[] blurs;

  private final double margin;

  SolidSampler(SolidField field, Workers workers) {
    this.field = field;
    this.workers = workers;
    domain = field.domain();
    at = field.open.addressing;
    obstacles = field.obstacles();
    blurs = new Blur[obstacles.size()];
    Box box = box(0, 0, 0, Integer.MAX_VALUE);
    double reach = SolidField.RANGE;
    for (int n = 0; n < blurs.length; n++) {
      Obstacle solid = obstacles.get(n);
      if (solid.voxel() > 0 || solid.shape().distanceNear(box).isEmpty()) {
        Tiles fractions = ShapeSampler.sample(domain, solid.shape(), workers);
        Blur blur = new Blur(fractions, solid.voxel() / domain.spacing());
        blurs[n] = blur;
        reach = Math.max(reach, blur.reach());
      }
    }
    margin = reach;
    exact = union(n -> blurs[n] == null);
  }

  private Optional<Shape> union(IntPredicate chosen) {
    return IntStream.range(0, obstacles.size())
        .filter(chosen)
        .mapToObj(n -> obstacles.get(n).shape())
        .reduce(Shape::add);
  }

  void sample() {
    Optional<Shape> all = union(n -> true);
    IntList near = new IntList();
    for (int tile = 0; tile < at.tileCount(); tile++) {
      Shape.Overlap overlap = all.isEmpty() ? Shape.Overlap.OUTSIDE : overlap(all.get(), tile);
      field.levels.flag(tile, overlap != Shape.Overlap.INSIDE);
      field.open.flag(tile, overlap != Shape.Overlap.INSIDE);
      if (overlap == Shape.Overlap.PARTIAL) {
        near.add(tile);
      }
    }
    fill(near, field.levels, this::levels);
    Tiles given =
        union(n -> obstacles.get(n).voxel() == 0)
            .map(shape -> ShapeSampler.sample(domain, shape, workers))
            .orElseGet(() -> new Tiles(domain));
    fill(near, field.open, tile -> openParts(tile, given));
    List<List<Ridge>> ridges = new ArrayList<>(Collections.nCopies(near.size(), List.of()));
    workers.run(0, near.size(), 1, (worker, n, to) -> ridges.set(n, sharpen(near.get(n))));
    ridges.forEach(inTile -> inTile.forEach(field.ridges::add));
  }

  /** A tile at a seam is near to what lies across it, if the two ends differ. */
  private Shape.Overlap overlap(Shape shape, int tile) {
    Shape.Overlap own = shape.overlap(around(tile));
    for (int face = 0; face < 2 * domain.dimensions(); face++) {
      int axis = Face.axis(face);
      boolean atSeam =
          domain.wall(face).isPeriodic()
              && (face % 2 == 0
                  ? at.start(tile, axis) == 0
                  : at.end(tile, axis) == domain.cells(axis));
      if (atSeam && shape.overlap(around(at.tileAcross(tile, face))) != own) {
        return Shape.Overlap.PARTIAL;
      }
    }
    return own;
  }

  private void fill(IntList tiles, Tiles target, IntFunction<double[]> values) {
    double[][] batch = new double[BATCH][];
    for (int first = 0; first < tiles.size(); first += BATCH) {
      int end = Math.min(first + BATCH, tiles.size());
      workers.run(first, end, 1, (worker, n, to) -> batch[n % BATCH] = values.apply(tiles.get(n)));
      for (int n = first; n < end; n++) {
        target.put(tiles.get(n), batch[n % BATCH]);
      }
    }
  }

  private Box around(int tile) {
    return box(
        at.start(tile, 0) - margin,
        at.start(tile, 1) - margin,
        at.start(tile, 2) - margin,
        Addressing.TILE + 2 * margin);
  }

  /** What the grid holds of a cube. */
  private Box box(double x, double y, double z, double side) {
    return new Box(
        within(0, x),
        within(1, y),
        within(2, z),
        within(0, x + side),
        within(1, y + side),
        within(2, z + side));
  }

  private double within(int axis, double position) {
    return domain.coordinate(axis, Math.max(0, Math.min(position, domain.cells(axis))));
  }

  /** A shape's distance around a tile, from cells to cells. */
  private ImplicitFunction.Values inCells(Shape shape, int tile) {
    ImplicitFunction.Values function = shape.distanceNear(around(tile)).orElseThrow();
    return (x, y, z) -> {
      double distance =
          function.at(domain.coordinate(0, x), domain.coordinate(1, y), domain.coordinate(2, z));
      return Math.max(-SolidField.RANGE, Math.min(distance / domain.spacing(), SolidField.RANGE));
    };
  }

  private double[] distances(Shape shape, int tile) {
    ImplicitFunction.Values function = inCells(shape, tile);
    double[] values = new double[field.open.tileSize];
    at.forEachCell(
        tile,
        (i, j, k) -> values[field.open.place(i, j, k)] = function.at(i + 0.5, j + 0.5, k + 0.5));
    return values;
  }

  /** Also notes the cells' nearest solids, and checks their angles. */
  private double[] levels(int tile) {
    double[] least = new double[field.open.tileSize];
    Arrays.fill(least, SolidField.RANGE);
    int[] owners = new int[least.length];
    Map<Integer, double[]> exactOnes = new TreeMap<>();
    for (int n = 0; n < blurs.length; n++) {
      Blur blur = blurs[n];
      Shape shape = obstacles.get(n).shape();
      if (blur != null || shape.overlap(around(tile)) != Shape.Overlap.OUTSIDE) {

        double[] own = blur == null ? distances(shape, tile) : blur.distances(tile);
        if (blur == null) {
          exactOnes.put(n, own);
        }
        for (int place = 0; place < least.length; place++) {
          owners[place] = own[place] < least[place] ? n : owners[place];
          least[place] = Math.min(least[place], own[place]);
        }
      }
    }
    if (exactOnes.size() > 1) {
      findJunctions(tile, exactOnes, owners);
      // Their union knows which faces they share.
      double[] joint = distances(exact.orElseThrow(), tile);
      Arrays.setAll(least, place -> Math.min(least[place], joint[place]));
    }
    field.owners[tile] =
        Arrays.stream(owners).allMatch(n -> n == owners[0]) ? new int[] {owners[0]} : owners;
    at.forEachCell(
        tile,
        (i, j, k) -> {
          int place = field.open.place(i, j, k);
          if (Math.abs(least[place]) < NEAR_SURFACE) {
            Obstacle solid = obstacles.get(owners[place]);
            Substrate.check(domain, solid.wetting(), solid.name(), i + 0.5, j + 0.5, k + 0.5);
          }
        });
    Arrays.setAll(least, n -> Math.max(0, 0.5 + 0.5 * least[n] / SolidField.RANGE));
    return least;
  }

  private void findJunctions(int tile, Map<Integer, double[]> distances, int[] owners) {
    Map<Integer, ImplicitFunction.Values> functions = new TreeMap<>();
    IntFunction<ImplicitFunction.Values> function =
        solid -> functions.computeIfAbsent(solid, n -> inCells(obstacles.get(n).shape(), tile));
    @Nullable Junction[] junctions = new Junction[field.open.tileSize];
    IntList meeting = new IntList();
    at.forEachCell(
        tile,
        (i, j, k) -> {
          int place = field.open.place(i, j, k);
          meeting.clear();
          for (Map.Entry<Integer, double[]> solid : distances.entrySet()) {
            if (solid.getValue()[place] <= -Facets.CROSSING) {
              return;
            } else if (solid.getValue()[place] < Facets.CROSSING) {
              meeting.add(solid.getKey());
            }
          }
          if (meeting.size() > 1 && blurs[owners[place]] == null) {
            int[] solids = IntStream.range(0, meeting.size()).map(meeting::get).toArray();
            junctions[place] = new Junction(solids, function, i, j, k, domain.dimensions());
            field.junctions[tile] = junctions;
          }
        });
  }

  /** Exact shapes give their own fractions, and scans those of their smoothed surfaces. */
  private double[] openParts(int tile, Tiles given) {
    double[] values = new double[field.open.tileSize];
    double[] normal = new double[3];
    at.forEachCell(
        tile,
        (i, j, k) -> {
          double open = 1 - given.get(i, j, k);
          if (obstacles.get(field.owner(i, j, k)).voxel() > 0) {
            field.cellNormal(i, j, k, normal);
            double depth = -field.cellDistance(i, j, k);
            double solid =
                domain.isAxisymmetric()
                    ? UnitRing.fraction(normal[0], normal[1], depth, domain.metric(i + 0.5))
                    : UnitCube.fraction(normal[0], normal[1], normal[2], depth);
            open = Math.min(open, 1 - solid);
          }
          values[field.open.place(i, j, k)] = open < LEAST_PART ? 0 : open;
        });
    return values;
  }

  /** Samples the cells at edges and creases again, and returns the edges' points. */
  private List<Ridge> sharpen(int tile) {
    @Nullable EdgeCell[] edges = new EdgeCell[field.open.tileSize];
    List<Ridge> ridges = new ArrayList<>();
    List<ImplicitFunction.Values> function = new ArrayList<>();
    at.forEachCell(
        tile,
        (i, j, k) -> {
          int bends =
              Math.abs(field.cellDistance(i, j, k)) < NEAR_SURFACE ? bendsAround(i, j, k) : 0;
          if (bends == 0) {
            return;
          }
          if (function.isEmpty()) {
            function.add(inCells(exact.orElseThrow(), tile));
            field.edges[tile] = edges;
          }
          boolean convex = (bends & CONVEX) != 0;
          edges[field.open.place(i, j, k)] =
              new EdgeCell(function.get(0), i, j, k, domain.dimensions(), convex);
          if (convex) {
            Ridge.near(
                    function.get(0),
                    new Vector3(i + 0.5, j + 0.5, k + 0.5),
                    domain.dimensions() == 2)
                .ifPresent(ridges::add);
          }
        });
    return ridges;
  }

  /** The kinds of bend in a cell and those around; none beside a solid that is blurred. */
  private int bendsAround(int i, int j, int k) {
    int bends = 0;
    int layers = domain.dimensions() - 2;
    for (int z = k - layers; z <= k + layers; z++) {
      for (int y = j - 1; y <= j + 1; y++) {
        for (int x = i - 1; x <= i + 1; x++) {
          if (exact.isEmpty() || blurs[field.owner(x, y, z)] != null) {
            return 0;
          }
          double own = field.cellDistance(x, y, z);
          if (Math.abs(own) < 1) {
            bends |=
                kind(field.cellDistance(x - 1, y, z) + field.cellDistance(x + 1, y, z) - 2 * own);
            bends |=
                kind(field.cellDistance(x, y - 1, z) + field.cellDistance(x, y + 1, z) - 2 * own);
            bends |=
                kind(field.cellDistance(x, y, z - 1) + field.cellDistance(x, y, z + 1) - 2 * own);
          }
        }
      }
    }
    return bends;
  }

  private static int kind(double bend) {
    return bend > SolidField.SHARP_BEND ? CONVEX : bend < -SolidField.SHARP_BEND ? CONCAVE : 0;
  }
}
