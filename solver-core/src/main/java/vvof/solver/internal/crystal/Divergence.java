package vvof.solver.internal.crystal;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.reconstruction.HeightColumns;

/**
 * The weighted curvature μ = div ξ(n) at one place, always as a difference of ξ between normals
 * some way apart. The product of Γ and the curvature would be the same on a smooth surface, but
 * misses the force of a corner, whose own normal has no stiffness. One for each thread.
 */
public final class Divergence {
  /** A fit's normals are compared this far to either side, in cells. */
  private static final double SPAN = 1;

  /** After {@link #ofHeights} or {@link #ofQuadric}: the shape operator, row by row. */
  private final double[] shape = new double[9];

  private final EnergyTable table;
  private final int dimensions;
  private final double[] jet = new double[EnergyTable.JET];
  private final double[] vector = new double[3];
  private final double[] turn = new double[3];
  private final double[] frame = new double[9];

  /** ξ across the columns' edges towards -a, +a, -b and +b. */
  private final double[] fluxes = new double[4];

  private int a;
  private int b;

  public Divergence(EnergyTable table) {
    this.table = table;
    dimensions = table.dimensions();
  }

  /**
   * From a cell's gathered columns. Their tops make two segments, or six triangles, and μ is the
   * derivative of the energy of those by the middle height. No ξ crosses a mirror.
   */
  double ofHeights(Band band, int cell, int axis, int up, HeightColumns columns) {
    a = HeightColumns.firstAcross(axis, dimensions);
    b = HeightColumns.secondAcross(axis, dimensions);
    double[] h = columns.heights;
    int d = columns.diagonal;
    vector[axis] = up;
    Arrays.fill(fluxes, 0);
    for (int s = -1; s <= 1; s += 2) {
      double p = s * (h[4 + s] - h[4]);
      if (dimensions == 2) {
        add(p, 0, 2 * s, 0);
      } else {
        double corner = h[4 + s + 3 * s * d];
        double beside = h[4 + 3 * s * d];
        add(p, s * d * (corner - h[4 + s]), s, 0);
        add(s * (corner - beside), s * d * (beside - h[4]), 0, s * d);
        add(p, -s * d * (h[4 - 3 * s * d] - h[4]), s, -s * d);
      }
    }
    double sum = 0;
    for (int edge = 0; edge < 2 * (dimensions - 1); edge++) {
      boolean mirror = band.neighbor[6 * cell + 2 * (edge < 2 ? a : b) + edge % 2] == Band.WALL;
      sum += mirror ? 0 : fluxes[edge];
    }
    double cosine = Math.abs(band.normal[3 * cell + axis]);
    double aa = h[5] - 2 * h[4] + h[3];
    Arrays.fill(shape, 0);
    shape[4 * a] = -cosine * aa;
    if (dimensions == 3) {
      double bb = h[7] - 2 * h[4] + h[1];
      shape[4 * b] = -cosine * bb;
      shape[3 * a + b] = -cosine * 0.5 * d * (h[5 + 3 * d] - 2 * h[4] + h[3 - 3 * d] - aa - bb);
      shape[3 * b + a] = shape[3 * a + b];
    }
    project(band.normal, 3 * cell);
    return sum;
  }

  /** Adds half the ξ of a piece with two slopes to the edges that it has along a and along b. */
  private void add(double p, double q, int alongA, int alongB) {
    vector[a] = -p;
    vector[b] = -q;
    table.evaluate(vector[0], vector[1], vector[2], jet);
    fluxes[alongA > 0 ? 1 : 0] += 0.5 * alongA * jet[EnergyTable.VECTOR + a];
    fluxes[alongB > 0 ? 3 : 2] += 0.5 * alongB * jet[EnergyTable.VECTOR + b];
  }

  /** From a fit, as {@code Quadric.expand} writes it from an index on. */
  public double ofQuadric(double[] expanded, int at) {
    System.arraycopy(expanded, at + 1, vector, 0, 3);
    double length = Frames.length(vector);
    for (int n = 0; n < 9; n++) {
      int row = n / 3;
      int column = n % 3;
      shape[n] = expanded[at + (row == column ? 4 + row : 6 + row + column)] / length;
    }
    Frames.complete(vector[0] / length, vector[1] / length, vector[2] / length, frame);
    project(frame, 6);
    double sum = 0;
    for (int tangent = 0; tangent < 3 * (dimensions - 1); tangent += 3) {
      for (int row = 0; row < 3; row++) {
        turn[row] = SPAN * dot(shape, 3 * row, frame, tangent);
      }
      double scale = Math.sqrt(1 + dot(turn, 0, turn, 0)) / (2 * SPAN);
      for (int s = -1; s <= 1; s += 2) {
        table.evaluate(frame[6] + s * turn[0], frame[7] + s * turn[1], frame[8] + s * turn[2], jet);
        sum += s * scale * dot(jet, EnergyTable.VECTOR, frame, tangent);
      }
    }
    return sum;
  }

  /** Keeps the part of {@link #shape} along the surface. */
  private void project(double[] normals, int at) {
    for (int row = 0; row < 3; row++) {
      turn[row] = dot(shape, 3 * row, normals, at);
    }
    double across = dot(turn, 0, normals, at);
    for (int n = 0; n < 9; n++) {
      double left = normals[at + n / 3];
      double right = normals[at + n % 3];
      shape[n] += across * left * right - left * turn[n % 3] - right * turn[n / 3];
    }
  }

  /** tr(Γ S²), for the Γ of a jet. */
  double bending(double[] stiffness) {
    double sum = 0;
    for (int n = 0; n < 9; n++) {
      sum += stiffness[EnergyTable.HESSIAN + n] * dot(shape, 3 * (n / 3), shape, 3 * (n % 3));
    }
    return sum;
  }

  private static double dot(double[] first, int at, double[] second, int from) {
    return first[at] * second[from]
        + first[at + 1] * second[from + 1]
        + first[at + 2] * second[from + 2];
  }

  /** The component of ξ for a normal along a direction. */
  public double along(double[] normal, double[] direction) {
    table.evaluate(normal[0], normal[1], normal[2], jet);
    return dot(jet, EnergyTable.VECTOR, direction, 0);
  }
}
