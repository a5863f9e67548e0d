package vvof.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import vvof.geometry.Shape.Overlap;

/**
 * A tree of unions, intersections and complements. Within a small box nearly all its leaves are
 * constant, and pruning them leaves most boxes with a single surface.
 */
sealed interface Region {

  static Region union(Region a, Region b) {
    return Combination.of(true, a, b);
  }

  static Region intersection(Region a, Region b) {
    return Combination.of(false, a, b);
  }

  default Region complement() {
    return new Complement(this);
  }

  /** The tree with each leaf replaced, and the constants that result folded away. */
  default Region replaceLeaves(UnaryOperator<Region> replacement) {
    return replacement.apply(this);
  }

  /** The simplest tree that equals this one inside the box. */
  default Region within(Box box) {
    return replaceLeaves(leaf -> leaf.within(box));
  }

  /** Adds to the list the leaves that it lacks. */
  default void collectLeaves(List<Region> leaves) {
    if (!leaves.contains(this)) {
      leaves.add(this);
    }
  }

  /** Tells if a point is inside from a mask whose bit i is set if the point is in leaf i. */
  default LongPredicate membership(List<Region> leaves) {
    long bit = leaves.size() == 1 ? 1 : 1L << leaves.indexOf(this);
    return mask -> (mask & bit) != 0;
  }

  /** The fraction of a box so small that each leaf is uniform in it, though perhaps grey. */
  double density(Box speck);

  /** Everything or nothing. */
  enum Constant implements Region {
    ALL,
    NONE;

    static Region of(Overlap overlap, Region partial) {
      return overlap == Overlap.INSIDE ? ALL : overlap == Overlap.OUTSIDE ? NONE : partial;
    }

    @Override
    public Region complement() {
      return this == ALL ? NONE : ALL;
    }

    @Override
    public Region within(Box box) {
      return this;
    }

    @Override
    public double density(Box speck) {
      return this == ALL ? 1 : 0;
    }
  }

  /** The inner side of a surface. */
  record Inside(Surface surface) implements Region {
    @Override
    public Region within(Box box) {
      return Constant.of(surface.overlap(box), this);
    }

    @Override
    public double density(Box speck) {
      return surface.value(speck.middle(0), speck.middle(1), speck.middle(2)) < 0 ? 1 : 0;
    }
  }

  /** A shape that gives only its fractions, such as a mesh or an image. */
  record Opaque(Shape shape) implements Region {
    @Override
    public Region within(Box box) {
      return Constant.of(shape.overlap(box), this);
    }

    @Override
    public double density(Box speck) {
      return shape.fraction(speck);
    }
  }

  /** Everything outside a region. */
  record Complement(Region region) implements Region {
    @Override
    public Region complement() {
      return region;
    }

    @Override
    public Region replaceLeaves(UnaryOperator<Region> replacement) {
      return region.replaceLeaves(replacement).complement();
    }

    @Override
    public void collectLeaves(List<Region> leaves) {
      region.collectLeaves(leaves);
    }

    @Override
    public LongPredicate membership(List<Region> leaves) {
      return region.membership(leaves).negate();
    }

    @Override
    public double density(Box speck) {
      return 1 - region.density(speck);
    }
  }

  /** A union or an intersection. Chains are kept flat, so their length costs no stack. */
  record Combination(boolean isUnion, List<Region> parts) implements Region {
    static Region of(boolean isUnion, Region a, Region b) {
      List<Region> parts = new ArrayList<>();
      for (Region operand : List.of(a, b)) {
        if (operand instanceof Combination chain && chain.isUnion == isUnion) {
          parts.addAll(chain.parts);
        } else {
          parts.add(operand);
        }
      }
      return new Combination(isUnion, parts);
    }

    @Override
    public Region replaceLeaves(UnaryOperator<Region> replacement) {
      Constant decisive = isUnion ? Constant.ALL : Constant.NONE;
      List<Region> remaining = new ArrayList<>();
      for (Region part : parts) {
        Region replaced = part.replaceLeaves(replacement);
        if (replaced == decisive) {
          return decisive;
        }
        if (!(replaced instanceof Constant)) {
          remaining.add(replaced);
        }
      }
      return switch (remaining.size()) {
        case 0 -> decisive.complement();
        case 1 -> remaining.get(0);
        default -> new Combination(isUnion, remaining);
      };
    }

    @Override
    public void collectLeaves(List<Region> leaves) {
      for (Region part : parts) {
        part.collectLeaves(leaves);
      }
    }

    @Override
    public LongPredicate membership(List<Region> leaves) {
      LongPredicate[] tests =
          parts.stream().map(part -> part.membership(leaves)).toArray(LongPredicate[]::new);
      return mask -> {
        for (LongPredicate test : tests) {
          if (test.test(mask) == isUnion) {
            return isUnion;
          }
        }
        return !isUnion;
      };
    }

    @Override
    public double density(Box speck) {
      double product = 1;
      for (Region part : parts) {
        product *= isUnion ? 1 - part.density(speck) : part.density(speck);
      }
      return isUnion ? 1 - product : product;
    }
  }
}
