package vvof.solver.internal.moment;

import java.util.Arrays;
import vvof.geometry.UnitCube;

/**
 * Finds the shape in a cell that has a given area and comes nearest to given moments: a half plane,
 * or a strip of either phase. A strip has an angle, and a share of the other phase behind it.
 */
final class StripFit {
  /** A result is n_x, n_y, the strip's two offsets, and 1 if it is the body or -1 if it is not. */
  static final int NUMBERS = 5;

  /** Second moments are smaller than first ones, and tell a strip's direction. */
  private static final double[] WEIGHTS = {0, 1, 1, 1.5, 1.5, 2};

  /** A strip runs across its whole cell, so a fainter one would draw a tip out into mist. */
  private static final double FAINTEST_STRIP = 0.1;

  /** A half plane whose centroid misses by less than this, in cells, is only a little curved. */
  private static final double GOOD_ENOUGH = 0.02;

  /** A strip must miss by no more than this share of what the half plane does. */
  private static final double CLEARLY_BETTER = 1.0 / 3;

  /** Less than this of a phase is not split between two sides of a cell, which would scatter it. */
  private static final double DUST = 0.01;

  private static final int ITERATIONS = 8;
  private static final int RETREATS = 4;
  private static final double LARGEST_TURN = 0.4;
  private static final double SETTLED = 1e-4;
  private static final double NUDGE = 1e-6;

  /** Keeps the normal equations regular where turning and shifting a strip do the same. */
  private static final double RIDGE = 1.0001;

  private final Polygon polygon = new Polygon();
  private final double[] wanted = new double[Polygon.MOMENTS];
  private final double[] miss = new double[Polygon.MOMENTS];
  private final double[] turned = new double[Polygon.MOMENTS];
  private final double[] shifted = new double[Polygon.MOMENTS];
  private final double[] trial = new double[NUMBERS];
  private double nx;
  private double ny;
  private double behind;

  /** Reads the body's moments from {@code moments[from]} on, and writes at {@code out[to]}. */
  void fit(double fraction, double[] moments, int from, double[] out, int to) {
    int lesser = fraction > 0.5 ? -1 : 1;
    want(lesser, fraction, moments, from);
    guessHalfPlane();
    double error = improve(false);
    write(lesser, out, to);
    if (wanted[0] < DUST || error <= square(GOOD_ENOUGH * wanted[0])) {
      return;
    }
    double needed = square(CLEARLY_BETTER) * error;
    for (int phase = 1; phase >= -1; phase -= 2) {
      want(phase, fraction, moments, from);
      if (wanted[0] < FAINTEST_STRIP) {
        continue;
      }
      guessStrip();
      error = improve(true);
      if (error < needed) {
        needed = error;
        write(phase, out, to);
      }
    }
  }

  private void want(int phase, double fraction, double[] moments, int from) {
    wanted[0] = phase > 0 ? fraction : 1 - fraction;
    for (int k = 1; k < Polygon.MOMENTS; k++) {
      wanted[k] = phase * moments[from + k];
    }
  }

  /** A triangle in a corner has its centroid a third of the way along both legs. */
  private void guessHalfPlane() {
    double legX = 3 * (0.5 - Math.abs(wanted[1] / wanted[0]));
    double legY = 3 * (0.5 - Math.abs(wanted[2] / wanted[0]));
    boolean triangle = wanted[0] < 0.25 && legX > 0 && legX < 1 && legY > 0 && legY < 1;
    if (triangle) {
      face(-Math.signum(wanted[1]) * legY, -Math.signum(wanted[2]) * legX);
    } else {
      face(-wanted[1], -wanted[2]);
    }
    behind = 0;
  }

  /** Along the principal axis, through the centroid. */
  private void guessStrip() {
    double area = wanted[0];
    double x = wanted[1] / area;
    double y = wanted[2] / area;
    double skew = 2 * (wanted[5] / area - x * y);
    double spread = (wanted[3] - wanted[4]) / area - x * x + y * y;
    double size = Math.sqrt(spread * spread + skew * skew);
    face(spread > 0 ? -skew : size - spread, spread > 0 ? size + spread : -skew);
    double below = UnitCube.fraction(nx, ny, 0, nx * x + ny * y);
    behind = Math.max(0.01, Math.min((below - 0.5 * area) / (1 - area), 0.99));
  }

  private void face(double x, double y) {
    double length = Math.sqrt(x * x + y * y);
    nx = length > 0 ? x / length : 1;
    ny = length > 0 ? y / length : 0;
  }

  /** Gauss–Newton steps in the angle, and in a strip's place. Returns the squared miss. */
  private double improve(boolean strip) {
    double error = measure(0, behind, miss);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      slope(NUDGE, 0, turned);
      double turn = -dot(turned, miss) / dot(turned, turned);
      double shift = 0;
      if (strip) {
        slope(0, behind > 0.5 ? -NUDGE : NUDGE, shifted);
        double mixed = dot(turned, shifted);
        double determinant = RIDGE * dot(turned, turned) * dot(shifted, shifted) - mixed * mixed;
        turn =
            (mixed * dot(shifted, miss) - dot(shifted, shifted) * dot(turned, miss)) / determinant;
        shift =
            (mixed * dot(turned, miss) - dot(turned, turned) * dot(shifted, miss)) / determinant;
      }
      double part = Math.min(1, LARGEST_TURN / Math.abs(turn));
      if (!(part * (Math.abs(turn) + Math.abs(shift)) >= SETTLED)) {
        break;
      }
      double lower = descend(part * turn, part * shift, error);
      if (lower == error) {
        break;
      }
      error = lower;
    }
    return error;
  }

  /** Takes as much of a step as lowers the error, and returns the error then. */
  private double descend(double turn, double shift, double error) {
    double part = 1;
    for (int retreat = 0; retreat < RETREATS; retreat++, part *= 0.4) {
      double place = Math.max(0, Math.min(behind + part * shift, 1));
      double lower = measure(part * turn, place, turned);
      if (lower < error) {
        nx = trial[0];
        ny = trial[1];
        behind = place;
        System.arraycopy(turned, 0, miss, 0, miss.length);
        return lower;
      }
    }
    return error;
  }

  private void slope(double turn, double shift, double[] out) {
    measure(turn, behind + shift, out);
    for (int k = 0; k < out.length; k++) {
      out[k] = (out[k] - miss[k]) / (turn + shift);
    }
  }

  private double measure(double turn, double behind, double[] out) {
    place(turn, behind, trial, 0);
    Arrays.fill(out, 0);
    polygon.slab(0, -0.5, 0.5).between(trial[0], trial[1], trial[2], trial[3]).addMoments(1, out);
    for (int k = 0; k < out.length; k++) {
      out[k] = WEIGHTS[k] * (out[k] - wanted[k]);
    }
    return dot(out, out);
  }

  private void write(int phase, double[] out, int to) {
    place(0, behind, out, to);
    out[to + 4] = phase;
  }

  private void place(double turn, double behind, double[] out, int to) {
    double scale = 1 / Math.sqrt(1 + turn * turn);
    double x = scale * (nx - turn * ny);
    double y = scale * (ny + turn * nx);
    double below = behind * (1 - wanted[0]);
    out[to] = x;
    out[to + 1] = y;
    out[to + 2] = behind > 0 ? UnitCube.offset(x, y, 0, below) : -1;
    out[to + 3] = behind < 1 ? UnitCube.offset(x, y, 0, below + wanted[0]) : 1;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }
}
