package vvof.geometry;

import java.util.List;

/**
 * The order of integration in a box: lines along {@code height}, side by side along {@code across}
 * to make a slice, and slices stacked along {@code depth}.
 *
 * <p>The integrands have square-root singularities where a surface turns parallel to the lines, and
 * where a curve (a crease, or a surface's trace on the top or bottom face) turns parallel to the
 * slices. The {@link #difficulty} is about half the box's size over the distance to the nearest.
 */
record Axes(int height, int across, int depth) {
  private static final List<Axes> ORDERS =
      List.of(
          new Axes(0, 1, 2),
          new Axes(1, 0, 2),
          new Axes(0, 2, 1),
          new Axes(2, 0, 1),
          new Axes(1, 2, 0),
          new Axes(2, 1, 0));

  /** Surfaces this close, relative to the box, make no crease worth finding. */
  private static final double COINCIDENT = 1e-9;

  /** The easiest order. A rectangle is a single slice, so its depth is always z. */
  static Axes choose(Patch[] patches, boolean rectangle) {
    Axes best = ORDERS.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Axes order : rectangle ? ORDERS.subList(0, 2) : ORDERS) {
      double score =
          patches.length == 1 && patches[0].isSmooth()
              ? -order.steepness(patches[0])
              : order.risk(patches, rectangle);
      if (score < least) {
        least = score;
        best = order;
      }
    }
    return best;
  }

  /** Largest when the axes are sorted by slope, which is the best order for a lone surface. */
  private double steepness(Patch patch) {
    return 2 * Math.abs(patch.model().slope(height)) + Math.abs(patch.model().slope(across));
  }

  /** The difficulty, except that among hopeless orders the one with steep lines does best. */
  private double risk(Patch[] patches, boolean rectangle) {
    double difficulty = difficulty(patches, rectangle);
    if (difficulty < 1) {
      return difficulty;
    }
    double risk = 1;
    for (Patch patch : patches) {
      if (patch.bend() > 0) {
        risk += 3 - steepness(patch) / (patch.model().gradient().length() + patch.bend());
      }
    }
    return risk;
  }

  double difficulty(Patch[] patches, boolean rectangle) {
    double worst = 0;
    for (int i = 0; i < patches.length; i++) {
      worst = Math.max(worst, surfaceDifficulty(patches[i]));
      for (int j = 0; j < i; j++) {
        worst = Math.max(worst, creaseDifficulty(patches[i], patches[j], rectangle));
      }
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  private double surfaceDifficulty(Patch patch) {
    double bend = patch.bend();
    if (bend == 0) {
      return 0;
    }
    Quadratic model = patch.model();
    double worst = patch.isConstantAlong(height) ? 0 : bend / Math.abs(model.slope(height));
    // Straight traces bring no singularity. They only have to be found, and an inexact model may
    // miss a close pair of them, so it must be monotone on the face.
    boolean levelAcross = patch.isConstantAlong(across);
    boolean levelInDepth = patch.isConstantAlong(depth);
    boolean straight = levelAcross || levelInDepth;
    if ((levelAcross && levelInDepth) || (straight && patch.isQuadratic())) {
      return worst;
    }
    int axis = levelAcross ? depth : across;
    for (int end = -1; end <= 1; end += 2) {
      double side = end / 2.0;
      double ratio =
          bend / Math.abs(model.slope(axis) + side * model.secondDerivative(axis, height));
      double trace = straight && ratio < 1 ? 0 : ratio;
      if (trace > worst && patch.mayCrossFace(height, side)) {
        worst = trace;
      }
    }
    return worst;
  }

  private double creaseDifficulty(Patch a, Patch b, boolean rectangle) {
    if ((a.bend() == 0 && b.bend() == 0) || (!rectangle && (isSlice(a) || isSlice(b)))) {
      return 0;
    }
    Vector3 ga = a.model().gradient();
    Vector3 gb = b.model().gradient();
    // Both functions vanish on a crease, and so does their difference once they are scaled alike.
    double factor = -Math.copySign(ga.length() / gb.length(), ga.dot(gb));
    Interval gap = a.model().rangePlus(factor, b.model());
    double slack = a.slack() + Math.abs(factor) * b.slack();
    if (gap.abs().lower() > slack || gap.abs().upper() < COINCIDENT * ga.length()) {
      return 0;
    }
    Vector3 tangent = ga.cross(gb);
    double advance = depth == 0 ? tangent.x() : depth == 1 ? tangent.y() : tangent.z();
    return (a.bend() * gb.length() + b.bend() * ga.length()) / Math.abs(advance);
  }

  /** A plane parallel to the slices is just a break between them. */
  private boolean isSlice(Patch patch) {
    return patch.isConstantAlong(height) && patch.isConstantAlong(across);
  }
}
