package vvof.solver.internal.solid;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import vvof.geometry.Shape;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.grid.ShapeSampler;
import vvof.solver.internal.grid.Tiles;

/** What the solids leave of a shape in the cells that both their surface and its own cross. */
public final class Carving {
  /** Planes lie on each other if their cuts agree to this, and their normals nearly do. */
  private static final double SAME_CUT = 1e-5;

  private static final double PARALLEL = 0.8;

  private final SolidField solids;
  private final Tiles whole;
  private final CutCell cut;
  private final double[] normal = new double[3];
  private final double[] wall = new double[3];

  /** The shape less the solids that are formulas, if it is one itself. */
  private final Optional<Shape> exact;

  /** For a shape and its fractions. */
  public Carving(SolidField solids, Shape shape, Tiles whole) {
    this.solids = solids;
    this.whole = whole;
    cut = new CutCell(solids);
    Stream<Shape> formulas =
        solids.obstacles().stream().filter(Carving::isExact).map(Obstacle::shape);
    exact =
        Optional.of(shape)
            .filter(Shape::isAnalytic)
            .map(own -> formulas.reduce(own, Shape::subtract));
  }

  private static boolean isExact(Obstacle solid) {
    return solid.voxel() == 0 && solid.shape().isAnalytic();
  }

  /** Writes those cells of a body. */
  public void correct(Tiles body) {
    double[] block = new double[body.tileSize];
    for (int rank = 0; rank < whole.storedCount(); rank++) {
      int tile = whole.storedTile(rank);
      if (solids.isNear(tile)) {
        body.addressing.forEachCell(tile, (i, j, k) -> block[body.place(i, j, k)] = left(i, j, k));
        body.put(tile, block);
      }
    }
  }

  private double left(int i, int j, int k) {
    double part = whole.get(i, j, k);
    double open = solids.open(i, j, k);
    if (part == 0 || part == 1 || open == 0 || open == 1) {
      return part * open;
    }
    return exact.isPresent() && isExact(solids.obstacles().get(solids.owner(i, j, k)))
        ? Math.min(open, ShapeSampler.fraction(solids.domain(), exact.get(), i, j, k))
        : byPlanes(i, j, k, part, open);
  }

  /** The shape's normal is down the slope of its fractions. */
  private double byPlanes(int i, int j, int k, double part, double open) {
    Arrays.fill(normal, 0);
    for (int n = 0; n < 27; n++) {
      int x = n % 3 - 1;
      int y = n / 3 % 3 - 1;
      int z = n / 9 - 1;
      double value = whole.get(i + x, j + y, k + z) / (1 << (x * x + y * y + z * z));
      normal[0] -= x * value;
      normal[1] -= y * value;
      normal[2] -= solids.domain().dimensions() == 2 ? 0 : z * value;
    }
    double length = Frames.length(normal);
    if (!(length > SAME_CUT)) {
      return part * open;
    }
    Arrays.setAll(normal, axis -> normal[axis] / length);
    solids.cellNormal(i, j, k, wall);
    double cosine = normal[0] * wall[0] + normal[1] * wall[1] + normal[2] * wall[2];
    if (Math.abs(cosine) > PARALLEL && Math.abs(part - (cosine < 0 ? open : 1 - open)) < SAME_CUT) {
      return cosine < 0 ? open : 0;
    }
    cut.load(i, j, k);
    cut.orient(normal, 0);
    return cut.volume(cut.wholeOffset(normal[0], normal[1], normal[2], part));
  }
}
