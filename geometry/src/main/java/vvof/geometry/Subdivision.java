package vvof.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The fraction of a cell inside a region. Most cells go straight to a {@link HeightQuadrature}. The
 * rest are halved, level by level, until each part suits one, or the parts that do not are
 * negligible, or a fixed budget is spent. Those left over get the best estimate at hand.
 */
final class Subdivision {
  /** The work allowed for a cell, in the units of {@link Part#cost}. */
  private static final int BUDGET = 1024;

  /**
   * In space, a crease that the quadrature cannot place doubles the parts at each level and gains
   * little by it. Such parts are charged more, to stop sooner.
   */
  private static final int CREASE_COST = 8;

  /** An estimate is good to about 1e-3 of its part, which makes this 1e-11 of the result. */
  private static final double NEGLIGIBLE = 1e-8;

  private static final int MAX_DEPTH = 30;

  /** A function that swings many times in every part is sampled once it has had this many calls. */
  private static final int MAX_ESTIMATE_EVALUATIONS = 1_000_000;

  /** Finding where surfaces meet takes time cubic in their number. */
  private static final int MAX_SURFACES = 16;

  /** The side of the box that stands for a point, relative to the part it samples. */
  private static final double SPECK = 1.0 / 256;

  private final Measure measure;
  private List<Part> unresolved = new ArrayList<>();
  private double inside;
  private int estimateEvaluations;

  /** A box, with its share of the cell and the cost of halving it. */
  private record Part(Region region, Box box, double share, int cost, DoubleSupplier estimate) {}

  private Subdivision(Measure measure) {
    this.measure = measure;
  }

  static double fraction(Region region, Box cell, Measure measure) {
    Subdivision subdivision = new Subdivision(measure);
    subdivision.visit(region, cell, 1);
    subdivision.refine();
    return subdivision.inside > 1 - cell.roundoff() ? 1 : subdivision.inside;
  }

  private void refine() {
    int spent = 0;
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      double doubt = 0;
      for (Part part : unresolved) {
        doubt += part.share;
        spent += part.cost;
      }
      if (doubt <= NEGLIGIBLE * inside || spent > BUDGET) {
        break;
      }
      List<Part> parents = unresolved;
      unresolved = new ArrayList<>();
      for (Part parent : parents) {
        for (Box child : parent.box.children()) {
          visit(parent.region, child, parent.share * measure.share(child, parent.box));
        }
      }
    }
    for (Part part : unresolved) {
      add(part.estimate.getAsDouble(), part.box, part.share);
    }
  }

  private void visit(Region whole, Box box, double share) {
    Region region = whole.within(box.interior());
    if (region instanceof Region.Constant) {
      inside += region == Region.Constant.ALL ? share : 0;
      return;
    }
    List<Region> leaves = new ArrayList<>();
    region.collectLeaves(leaves);
    List<Surface> surfaces = new ArrayList<>();
    for (Region leaf : leaves) {
      if (leaf instanceof Region.Inside side) {
        surfaces.add(side.surface());
      }
    }
    if (surfaces.size() < leaves.size()) {
      visitOpaque(region, leaves, box, share);
    } else if (surfaces.size() > MAX_SURFACES) {
      unresolved.add(new Part(region, box, share, 1, () -> sample(region, box)));
    } else {
      HeightQuadrature quadrature =
          new HeightQuadrature(surfaces, region.membership(leaves), box, measure);
      if (quadrature.isAccurate()) {
        add(quadrature.fraction(), box, share);
      } else {
        int cost = quadrature.mayHaveCrease() && !box.isRectangle() ? CREASE_COST : 1;
        unresolved.add(new Part(region, box, share, cost, () -> estimate(quadrature, region, box)));
      }
    }
  }

  private double estimate(HeightQuadrature quadrature, Region region, Box box) {
    if (estimateEvaluations > MAX_ESTIMATE_EVALUATIONS) {
      return sample(region, box);
    }
    double fraction = quadrature.fraction();
    estimateEvaluations += quadrature.evaluations();
    return fraction;
  }

  private void visitOpaque(Region region, List<Region> leaves, Box box, double share) {
    if (leaves.size() == 1 && leaves.get(0) instanceof Region.Opaque only) {
      double fraction = measure.fraction(only.shape(), box);
      boolean keepsInner = region.membership(leaves).test(1);
      boolean keepsOuter = region.membership(leaves).test(0);
      add((keepsInner ? fraction : 0) + (keepsOuter ? 1 - fraction : 0), box, share);
      return;
    }
    // PARTIAL is always an allowed overlap, so only a fraction shows that a shape crosses the box.
    Region crossing = region.replaceLeaves(leaf -> constantIfUniform(leaf, box));
    if (crossing.equals(region)) {
      unresolved.add(new Part(region, box, share, 2, () -> sample(region, box)));
    } else {
      visit(crossing, box, share);
    }
  }

  private static Region constantIfUniform(Region leaf, Box box) {
    if (!(leaf instanceof Region.Opaque opaque)) {
      return leaf;
    }
    double fraction = withoutRoundoff(opaque.shape().fraction(box), box);
    return fraction == 1 ? Region.Constant.ALL : fraction == 0 ? Region.Constant.NONE : leaf;
  }

  /** The mean density at a lattice of points, no two of which share a coordinate. */
  private static double sample(Region region, Box box) {
    int count = 8;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double x = box.minX() + box.size(0) * (i + 0.5) / count;
      double y = box.minY() + box.size(1) * ((3 * i + 1) % count + 0.5) / count;
      double z = box.minZ() + box.size(2) * ((5 * i + 2) % count + 0.5) / count;
      double dx = SPECK / 2 * box.size(0);
      double dy = SPECK / 2 * box.size(1);
      double dz = SPECK / 2 * box.size(2);
      sum += region.density(new Box(x - dx, y - dy, z - dz, x + dx, y + dy, z + dz));
    }
    return sum / count;
  }

  private void add(double fraction, Box box, double share) {
    inside += share * withoutRoundoff(fraction, box);
  }

  private static double withoutRoundoff(double fraction, Box box) {
    double roundoff = box.roundoff();
    return fraction < roundoff ? 0 : fraction > 1 - roundoff ? 1 : fraction;
  }
}
