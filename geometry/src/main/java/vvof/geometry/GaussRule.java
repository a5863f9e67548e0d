package vvof.geometry;

import java.util.List;
import java.util.stream.IntStream;

/** Gauss–Legendre quadrature on [0, 1]: n points are exact up to degree 2n - 1. */
final class GaussRule {
  static final int MAX_POINTS = 10;

  private static final List<GaussRule> RULES =
      IntStream.rangeClosed(1, MAX_POINTS).mapToObj(GaussRule::new).toList();

  final double[] nodes;
  final double[] weights;

  static GaussRule withPoints(int count) {
    return RULES.get(count - 1);
  }

  /** The nodes are the roots of the Legendre polynomial P_n, found by Newton's method. */
  private GaussRule(int n) {
    nodes = new double[n];
    weights = new double[n];
    for (int i = 0; i < n; i++) {
      double x = Math.cos(Math.PI * (i + 0.75) / (n + 0.5));
      double slope = 1;
      for (int iteration = 0; iteration < 8; iteration++) {
        double previous = 1;
        double value = x;
        for (int k = 2; k <= n; k++) {
          double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
          previous = value;
          value = next;
        }
        slope = n * (x * value - previous) / (x * x - 1);
        x -= value / slope;
      }
      nodes[i] = (1 - x) / 2;
      weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
  }
}
