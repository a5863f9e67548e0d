package vvof.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The fraction of a box inside a region, as nested integrals of the length of line that is inside:
 *
 * <pre>fraction = ∫ ∫ length(across, depth) d(across) d(depth)</pre>
 *
 * <p>A length comes from the roots of the surfaces on the line. Each integral is split wherever its
 * integrand has a kink or a jump: where a surface crosses an edge, and where surfaces meet. Between
 * those breaks the integrand is analytic, and Gauss quadrature converges exponentially. This is the
 * method of Saye, "High-order quadrature methods for implicitly defined surfaces and volumes in
 * hyperrectangles", with breaks added at creases.
 */
final class HeightQuadrature {
  /** The natural logarithm of one over the error aimed at, 1e-10. */
  private static final double ACCURACY = 23;

  /** Above this {@link Axes#difficulty}, halving the box is cheaper than adding points. */
  private static final double MAX_DIFFICULTY = 0.25;

  /** More points do not pay where the integrand is not smooth. */
  private static final int ESTIMATE_POINTS = 5;

  private final Patch[] patches;
  private final LongPredicate membership;
  private final boolean rectangle;
  private final double weightSlope;
  private final Axes axes;
  private final double difficulty;
  private final boolean smooth;
  private final GaussRule rule;

  private final double[] point = new double[3];
  private final double[] roots;
  private final int[] owners;
  private final double[] acrossBreaks;

  /** Bit i of the masks given to {@code membership} is set on the inner side of surface i. */
  HeightQuadrature(List<Surface> surfaces, LongPredicate membership, Box box, Measure measure) {
    this.membership = membership;
    int count = surfaces.size();
    patches = new Patch[count];
    boolean allSmooth = true;
    double roughness = 0;
    for (int i = 0; i < count; i++) {
      patches[i] = new Patch(surfaces.get(i), box);
      allSmooth &= patches[i].isSmooth();
      roughness = Math.max(roughness, patches[i].roughness());
    }
    smooth = allSmooth;
    rectangle = box.isRectangle();
    weightSlope = measure.slope(box);
    axes = Axes.choose(patches, rectangle);
    difficulty = axes.difficulty(patches, rectangle);
    // A ring's weight raises the integrand's degree by one.
    int points = points(difficulty, roughness) + (measure == Measure.RING ? 1 : 0);
    rule =
        GaussRule.withPoints(
            isAccurate() ? Math.min(points, GaussRule.MAX_POINTS) : ESTIMATE_POINTS);
    roots = new double[Patch.MAX_ROOTS * count];
    owners = new int[roots.length];
    acrossBreaks = new double[2 * roots.length + count * (count - 1) + 1];
  }

  /**
   * The error of n points falls as r^2n. A singularity gives r a little above the difficulty; a
   * wavy function gives the rate at which its Chebyshev coefficients fall to the seventh.
   */
  private static int points(double difficulty, double roughness) {
    if (difficulty == 0 && roughness == 0) {
      return 2;
    }
    double rate = 1.25 * difficulty;
    if (roughness > 0) {
      rate = Math.max(rate, Math.pow(roughness, 1.0 / 7));
    }
    double needed = Math.ceil(ACCURACY / (-2 * Math.log(rate)));
    return rate < 1 ? (int) Math.max(3, Math.min(needed, GaussRule.MAX_POINTS)) : ESTIMATE_POINTS;
  }

  /** Whether {@link #fraction} is good to about 1e-10, and not just an estimate. */
  boolean isAccurate() {
    return smooth && difficulty <= MAX_DIFFICULTY;
  }

  boolean mayHaveCrease() {
    return !smooth || patches.length > 1;
  }

  /** How often the surfaces' functions have been called so far. */
  int evaluations() {
    return Arrays.stream(patches).mapToInt(Patch::evaluations).sum();
  }

  double fraction() {
    if (rectangle) {
      return slice(0);
    }
    int n = patches.length;
    double[] breaks = new double[4 * roots.length + n * (n - 1) * (n + 10) / 3 + 1];
    int count = closed(breaks, findDepthBreaks(breaks));
    double sum = 0;
    double from = -0.5;
    for (int piece = 0; piece < count; piece++) {
      double width = breaks[piece] - from;
      for (int i = 0; i < rule.nodes.length && width > 0; i++) {
        sum += width * rule.weights[i] * slice(from + width * rule.nodes[i]);
      }
      from = breaks[piece];
    }
    return sum;
  }

  private double slice(double depth) {
    point[axes.depth()] = depth;
    int count = closed(acrossBreaks, findAcrossBreaks(depth));
    double sum = 0;
    double from = -0.5;
    for (int piece = 0; piece < count; piece++) {
      double width = acrossBreaks[piece] - from;
      for (int i = 0; i < rule.nodes.length && width > 0; i++) {
        sum += width * rule.weights[i] * line(from + width * rule.nodes[i]);
      }
      from = acrossBreaks[piece];
    }
    return sum;
  }

  /** The weighted length inside. Each root flips its surface's bit of the mask. */
  private double line(double across) {
    point[axes.across()] = across;
    long mask = 0;
    int count = 0;
    for (int i = 0; i < patches.length; i++) {
      int end = patches[i].roots(point, axes.height(), roots, count);
      mask |= patches[i].startsInside() ? 1L << i : 0;
      while (count < end) {
        sortIn(count++, i);
      }
    }
    double sum = 0;
    double from = -0.5;
    for (int i = 0; i <= count; i++) {
      double to = i < count ? roots[i] : 0.5;
      if (membership.test(mask)) {
        double x = axes.height() == 0 ? (from + to) / 2 : point[0];
        sum += (to - from) * (1 + weightSlope * x);
      }
      mask ^= i < count ? 1L << owners[i] : 0;
      from = to;
    }
    return sum;
  }

  /** Moves a new root down to its place among the earlier ones. */
  private void sortIn(int index, int owner) {
    double root = roots[index];
    int place = index;
    for (; place > 0 && roots[place - 1] > root; place--) {
      roots[place] = roots[place - 1];
      owners[place] = owners[place - 1];
    }
    roots[place] = root;
    owners[place] = owner;
  }

  /** In a slice: where a surface crosses the top or the bottom, and where two surfaces meet. */
  private int findAcrossBreaks(double depth) {
    int count = 0;
    for (int i = 0; i < patches.length; i++) {
      for (int end = -1; end <= 1; end += 2) {
        point[axes.height()] = end / 2.0;
        count = patches[i].roots(point, axes.across(), acrossBreaks, count);
      }
      for (int j = 0; j < i; j++) {
        Vertices.Level slice = new Vertices.Level(axes.depth(), depth);
        count = Vertices.append(patches[i], patches[j], slice, axes.across(), acrossBreaks, count);
      }
    }
    return count;
  }

  /** Where a surface crosses an edge, a crease crosses a face, or three surfaces meet. */
  private int findDepthBreaks(double[] breaks) {
    int count = 0;
    for (int i = 0; i < patches.length; i++) {
      for (int edge = 0; edge < 4; edge++) {
        point[axes.height()] = (edge & 1) == 0 ? -0.5 : 0.5;
        point[axes.across()] = (edge & 2) == 0 ? -0.5 : 0.5;
        count = patches[i].roots(point, axes.depth(), breaks, count);
      }
      for (int j = 0; j < i; j++) {
        for (int face = 0; face < 4; face++) {
          Vertices.Level level =
              new Vertices.Level(face < 2 ? axes.height() : axes.across(), face % 2 - 0.5);
          count = Vertices.append(patches[i], patches[j], level, axes.depth(), breaks, count);
        }
        for (int k = 0; k < j; k++) {
          count = Vertices.append(patches[i], patches[j], patches[k], axes.depth(), breaks, count);
        }
      }
    }
    return count;
  }

  /** Sorts the breaks and appends the upper end, so that each closes one piece. */
  private static int closed(double[] breaks, int count) {
    if (count > 1) {
      Arrays.sort(breaks, 0, count);
    }
    breaks[count] = 0.5;
    return count + 1;
  }
}
