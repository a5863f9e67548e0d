package vvof.solver.internal.speed;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.reconstruction.HeightColumns;

/**
 * The Laplace–Beltrami operator on the band, in cells. Over the two axes a and b across a cell's
 * column it is (1 - n_a²) ∂aa - 2 n_a n_b ∂ab + (1 - n_b²) ∂bb, on the same columns as the
 * curvature, so it is nearly the curvature's own response to a displacement. No weight is negative.
 * With a {@link Tension}, its Γ stands for 1 - n nᵀ. A first-order term makes it vanish on linear
 * functions wherever the neighbours' points really lie.
 */
public final class SurfaceLaplacian {
  /**
   * Bounds on a ring's radius, in cells, and on its ratio to a neighbour's, which keep the weights
   * finite on the axis.
   */
  private static final double LEAST_RADIUS = 0.25;

  /** See {@link #LEAST_RADIUS}. */
  private static final double LARGEST_RATIO = 3;

  /** How firmly a pinned rim holds the cell beside it, on the scale of the other weights. */
  private static final double PIN = 3;

  /** The hold, -κ cot θ, of a well resolved surface is below this. */
  private static final double SMOOTH_HOLD = 0.1;

  private final Band band;
  private final Tension tension;

  /** The most that a wall along which the surface slides may hold it. */
  private final double firmest;

  /** cot θ of each face's wall. */
  private final double[] cotangents = new double[6];

  /** Six neighbours of each cell, and their weights. */
  private int[] others = {};

  private double[] weights = {};

  /** Minus the weight of the cell itself. */
  private double[] diagonal = {};

  /** Whether a sliding wall may loosen the surface. */
  private final boolean whole;

  /** Whether a weight depends on its neighbour too, by the rings' radii or by the tension. */
  private final boolean reweighs;

  /** Leaves out what loosens a wall's hold, so that every wave is damped. */
  public static SurfaceLaplacian damping(Band band, Tension tension) {
    return new SurfaceLaplacian(band, tension, false, PIN);
  }

  /**
   * The same for very long steps. A wrong contact angle reads as a large curvature, whose hold
   * would pin the contact line where it ought to slide.
   */
  public static SurfaceLaplacian sliding(Band band, Tension tension) {
    return new SurfaceLaplacian(band, tension, false, SMOOTH_HOLD);
  }

  static SurfaceLaplacian whole(Band band, Tension tension) {
    return new SurfaceLaplacian(band, tension, true, PIN);
  }

  private SurfaceLaplacian(Band band, Tension tension, boolean whole, double firmest) {
    this.firmest = firmest;
    this.tension = tension;
    this.band = band;
    this.whole = whole;
    reweighs = band.domain.isAxisymmetric() || !(tension instanceof Tension.Isotropic);
    Arrays.setAll(
        cotangents,
        face -> 1 / Math.tan(Math.toRadians(band.domain.wall(face).angle().orElse(90))));
  }

  public void reserve() {
    others = band.fit(others, 6);
    weights = band.fit(weights, 6);
    diagonal = band.fit(diagonal, 1);
  }

  /** Builds a cell's row, and returns a bound on the eigenvalues that it allows (Gershgorin's). */
  public double build(int cell) {
    int axis = band.columnAxis[cell];
    int a = HeightColumns.firstAcross(axis, band.dimensions);
    int b = HeightColumns.secondAcross(axis, band.dimensions);
    double skew = tension.stiffness(cell, a, b);
    double mixed = Math.abs(skew);
    double firstWeight = Math.max(0, tension.stiffness(cell, a, a) - mixed);
    double secondWeight = Math.max(0, tension.stiffness(cell, b, b) - mixed);
    int row = 6 * cell;
    int rising = skew < 0 ? 0 : 1;
    boolean flat = band.dimensions == 2;
    for (int side = 0; side < 2; side++) {
      int alongA = partner(cell, 2 * a + side);
      int alongB = flat ? cell : partner(cell, 2 * b + side);
      others[row + side] = alongA;
      others[row + 2 + side] = alongB;
      others[row + 4 + side] = flat ? cell : partner(alongA, 2 * b + (side == rising ? 1 : 0));
      weights[row + side] = firstWeight;
      weights[row + 2 + side] = flat ? 0 : secondWeight;
      weights[row + 4 + side] = mixed;
    }
    boolean open = isOpen(cell, 0) || (!flat && isOpen(cell, 2));
    if (!open) {
      cancelDrift(cell, a, b);
    }
    if (reweighs) {
      reweigh(cell);
    }
    double sum = 0;
    for (int n = row; n < row + 6; n++) {
      sum += weights[n];
    }
    diagonal[cell] = sum + (open ? tension.firmness(cell) * wallStiffness(cell) : 0);
    return diagonal[cell] + sum;
  }

  private void reweigh(int cell) {
    for (int n = 6 * cell; n < 6 * cell + 6; n++) {
      weights[n] *= tension.link(cell, others[n]);
      if (band.domain.isAxisymmetric()) {
        double ratio = radius(others[n]) / radius(cell);
        weights[n] *= 0.5 * (1 + Math.min(ratio, LARGEST_RATIO));
      }
    }
  }

  private double radius(int cell) {
    return Math.max(LEAST_RADIUS, band.domain.metric(band.position(cell, 0)));
  }

  private int partner(int cell, int face) {
    int other = band.partner[6 * cell + face];
    return other == Band.WALL ? cell : other;
  }

  /** Whether the surface ends beside the cell, at a wall or at an unresolved edge. */
  private boolean isOpen(int cell, int pair) {
    return others[6 * cell + pair] == cell || others[6 * cell + pair + 1] == cell;
  }

  /**
   * How firmly the walls hold a cell at the contact line. Where the line slides, a displacement
   * turns the surface there by -κ cot θ d.
   */
  private double wallStiffness(int cell) {
    double stiffness = 0;
    double loosening = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      if (band.neighbor[6 * cell + face] == Band.SOLID) {
        double curvature = Math.copySign(Math.sqrt(band.bending[cell]), band.curvature[cell]);
        if (band.domain.wall(face).isPinned()) {
          stiffness = PIN;
        } else if (whole) {
          loosening += sharpestBend(cell) * cotangents[face] * inwardReach(cell, face);
        } else {
          stiffness = Math.max(stiffness, Math.min(firmest, -curvature * cotangents[face]));
        }
      }
    }
    return stiffness - Math.max(-PIN, Math.min(loosening, PIN));
  }

  /** The larger principal curvature, which is taken to be that across the contact line. */
  private double sharpestBend(int cell) {
    double mean = 0.5 * band.curvature[cell];
    double hoop = band.normal[3 * cell] / radius(cell);
    return band.dimensions == 2
        ? band.curvature[cell] - (band.domain.isAxisymmetric() ? hoop : 0)
        : mean
            + Math.copySign(Math.sqrt(Math.max(0, 0.5 * band.bending[cell] - mean * mean)), mean);
  }

  /** What a row gives for a displacement that rises at a slope of 1 away from a wall. */
  private double inwardReach(int cell, int face) {
    int axis = Face.axis(face);
    double sum = 0;
    for (int n = 6 * cell; n < 6 * cell + 6; n++) {
      sum += weights[n] * band.offset(cell, others[n], axis);
    }
    return Math.max(0, -Face.sign(face) * sum) * Math.hypot(1, cotangents[face]);
  }

  /** Makes the tangential part of Σ weight × (neighbour's point - own point) zero. */
  private void cancelDrift(int cell, int a, int b) {
    int row = 6 * cell;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int n = row; n < row + 6; n++) {
      x += weights[n] * band.offset(cell, others[n], 0);
      y += weights[n] * band.offset(cell, others[n], 1);
      z += weights[n] * band.offset(cell, others[n], 2);
    }
    double[] n = band.normal;
    double normal = x * n[3 * cell] + y * n[3 * cell + 1] + z * n[3 * cell + 2];
    lean(row, (a == 0 ? x : a == 1 ? y : z) - normal * n[3 * cell + a]);
    lean(row + 2, (b == 0 ? x : b == 1 ? y : z) - normal * n[3 * cell + b]);
  }

  private void lean(int pair, double drift) {
    double change = Math.max(-weights[pair], Math.min(0.5 * drift, weights[pair + 1]));
    weights[pair] += change;
    weights[pair + 1] -= change;
  }

  public double apply(double[] values, int cell) {
    int n = 6 * cell;
    double[] w = weights;
    int[] o = others;
    return (w[n] * values[o[n]] + w[n + 1] * values[o[n + 1]])
        + (w[n + 2] * values[o[n + 2]] + w[n + 3] * values[o[n + 3]])
        + (w[n + 4] * values[o[n + 4]] + w[n + 5] * values[o[n + 5]])
        - diagonal[cell] * values[cell];
  }
}
