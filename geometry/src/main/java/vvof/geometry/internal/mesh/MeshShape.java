package vvof.geometry.internal.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Box;
import vvof.geometry.ImplicitFunction;
import vvof.geometry.Shape;
import vvof.geometry.Vector3;

/**
 * The inside of a closed mesh, within one lattice of cells. Fractions are exact, for whole cells
 * and for parts of them, since the triangles are clipped and never sampled.
 */
public final class MeshShape implements Shape {
  /** The rounding error of a fraction, and of a coordinate in cells. */
  private static final double ROUNDING = 1e-12;

  /** A fraction further than this outside 0 to 1 shows that the mesh crosses itself. */
  private static final double OVERLAP = 1e-7;

  /** Distances are found this far from the surface, in cells. */
  private static final double REACH = 4;

  private final double[] origin;
  private final double spacing;
  private final int[] cells;
  private final Mesh mesh;
  private final CrossedCells crossed;

  /** Made when first asked for, unless faces lie inside the mesh because it overlaps itself. */
  private @Nullable MeshDistance distance;

  private boolean overlaps;

  /** Cuts a {@link Mesh#closed} mesh into cubic cells, which start at the origin. */
  public MeshShape(Mesh closed, double[] origin, double spacing, int[] cells) {
    this.origin = origin.clone();
    this.spacing = spacing;
    this.cells = cells.clone();
    double[] scaled = new double[closed.coordinates.length];
    Arrays.setAll(
        scaled, n -> snap((closed.coordinates[n] - origin[n % 3]) / spacing, ROUNDING / 4));
    if (!Arrays.stream(scaled).allMatch(value -> Math.abs(value) < 1 / ROUNDING)) {
      throw new IllegalArgumentException("the mesh reaches over 1e12 cells from the box");
    }
    mesh = new Mesh(scaled, closed.corners);
    crossed = new CrossedCells(mesh, cells);
  }

  /**
   * A cell's centre where the mesh encloses space twice, or inside out, if there is one. Fractions
   * there are cut off at 0 and 1, which is their union except in cells that both surfaces cross.
   */
  public Optional<String> selfOverlap() {
    return IntStream.range(0, crossed.count())
        .filter(cell -> crossed.index(cell, 2) < cells[2])
        .filter(cell -> Math.abs(crossed.volume(cell) - 0.5) > 0.5 + OVERLAP)
        .mapToObj(cell -> new Vector3(centre(cell, 0), centre(cell, 1), centre(cell, 2)))
        .map(Mesh::describe)
        .findFirst();
  }

  private double centre(int cell, int axis) {
    return origin[axis] + spacing * (crossed.index(cell, axis) + 0.5);
  }

  @Override
  public Overlap overlap(Box box) {
    Span span = new Span(box);
    if (crossed.anyIn(span.first, span.last)) {
      return Overlap.PARTIAL;
    }
    return crossed.cover(span.first[0], span.first[1], span.first[2]) > 0.5
        ? Overlap.INSIDE
        : Overlap.OUTSIDE;
  }

  @Override
  public double fraction(Box box) {
    Span span = new Span(box);
    double inside = 0;
    double total = 0;
    double[] low = new double[3];
    double[] high = new double[3];
    for (int i = span.first[0]; i <= span.last[0]; i++) {
      for (int j = span.first[1]; j <= span.last[1]; j++) {
        for (int k = span.first[2]; k <= span.last[2]; k++) {
          int[] index = {i, j, k};
          Arrays.setAll(low, axis -> Math.max(index[axis], span.low[axis]));
          Arrays.setAll(high, axis -> Math.min(index[axis] + 1, span.high[axis]));
          double size = (high[0] - low[0]) * (high[1] - low[1]) * (high[2] - low[2]);
          int cell = crossed.next(i, j, k);
          total += size;
          if (!crossed.isAt(cell, i, j, k)) {
            inside += size * Math.rint(crossed.cover(i, j, k));
          } else {
            inside += size == 1 ? crossed.volume(cell) : volumeOfPart(cell, low, high);
          }
        }
      }
    }
    double fraction = total > 0 ? inside / total : 0;
    return fraction < ROUNDING ? 0 : fraction > 1 - ROUNDING ? 1 : fraction;
  }

  /** The sum of {@link CrossedCells} over a part of a cell, up to the first gap in its column. */
  private double volumeOfPart(int cell, double[] low, double[] high) {
    int i = crossed.index(cell, 0);
    int j = crossed.index(cell, 1);
    int k = crossed.index(cell, 2);
    int end = cell + 1;
    while (crossed.isAt(end, i, j, k + end - cell)) {
      end++;
    }
    double footprint = (high[0] - low[0]) * (high[1] - low[1]);
    double volume = crossed.cover(i, j, k + end - cell - 1) * footprint * (high[2] - low[2]);
    // The facets of the cells further up lie above the gap, and are in its winding number.
    double gap = k + end - cell > cells[2] ? Double.POSITIVE_INFINITY : k + end - cell;
    Facet facet = new Facet();
    Facet spare = new Facet();
    for (int triangle :
        IntStream.range(cell, end).flatMap(crossed::triangles).distinct().toArray()) {
      facet.set(mesh, triangle);
      for (int axis = 0; axis < 3; axis++) {
        spare.cut(facet, axis, low[axis], 1);
        facet.cut(spare, axis, axis < 2 ? high[axis] : gap, -1);
      }
      spare.cut(facet, 2, high[2], 1);
      volume += facet.prism(low[2]) - spare.prism(high[2]);
    }
    return volume;
  }

  @Override
  public synchronized Optional<ImplicitFunction.Values> distanceNear(Box box) {
    if (distance == null && !overlaps) {
      overlaps = mesh.enclosedTwice().or(this::selfOverlap).isPresent();
      distance = overlaps ? null : new MeshDistance(mesh, crossed);
    }
    return Optional.ofNullable(distance)
        .map(tree -> (x, y, z) -> distance(tree, new double[] {x, y, z}));
  }

  private double distance(MeshDistance tree, double[] point) {
    Arrays.setAll(point, axis -> (point[axis] - origin[axis]) / spacing);
    int[] index = new int[3];
    Arrays.setAll(index, axis -> Math.max(0, Math.min((int) point[axis], cells[axis] - 1)));
    double near = tree.at(new Vector3(point[0], point[1], point[2]), REACH);
    double side = 0.5 - crossed.cover(index[0], index[1], index[2]);
    return Double.isNaN(near) ? Math.copySign(REACH * spacing, side) : spacing * near;
  }

  @Override
  public double revolvedFraction(Box rectangle) {
    throw new IllegalArgumentException("a mesh needs a 3D grid");
  }

  private static double snap(double value, double tolerance) {
    return Math.abs(value - Math.rint(value)) <= tolerance ? Math.rint(value) : value;
  }

  /** A box in lattice units, and the cells that it meets. */
  private final class Span {
    final double[] low;
    final double[] high;
    final int[] first = new int[3];
    final int[] last = new int[3];

    Span(Box box) {
      low = new double[] {box.minX(), box.minY(), box.minZ()};
      high = new double[] {box.maxX(), box.maxY(), box.maxZ()};
      for (int axis = 0; axis < 3; axis++) {
        double rounding = 2 * Math.ulp(Math.abs(origin[axis]) + cells[axis] * spacing) / spacing;
        low[axis] = snap((low[axis] - origin[axis]) / spacing, rounding);
        high[axis] = snap((high[axis] - origin[axis]) / spacing, rounding);
        first[axis] = Math.max(0, Math.min(cells[axis] - 1, (int) Math.floor(low[axis])));
        last[axis] = Math.max(first[axis], Math.min(cells[axis], (int) Math.ceil(high[axis])) - 1);
      }
    }
  }
}
