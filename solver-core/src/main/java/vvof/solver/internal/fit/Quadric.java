package vvof.solver.internal.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A least-squares surface near a point. In a frame (x, y, z) with z along a given normal it is
 *
 * <pre>z = a + b x + c y + (A x² + 2 B x y + C y² + D z²) / 2</pre>
 *
 * <p>With D = 0 this is the paraboloid of Popinet, "An accurate adaptive solver for
 * surface-tension-driven interfacial flows". Here D = Σκᵢ³ / Σκᵢ² of the matrix (A, B; B, C), so
 * that circles, spheres and cylinders fit exactly however small they are. Vectors are given and
 * returned along the grid's axes, and points relative to the frame's origin.
 */
public final class Quadric {
  /** Keeps the system solvable with too few points, by preferring the flat surface. */
  private static final double RIDGE = 1e-9;

  /** The length of what {@link #expand} writes. */
  public static final int EXPANDED = 10;

  private static final int ROUNDS = 5;

  private final int unknowns;
  private double d;

  /** The frame's three axes, row by row. */
  private final double[] frame = new double[9];

  /** Coefficients, in the order a, b, A, c, C, B; 2D has the first three. */
  private final double[] fit = new double[6];

  private final double[] row = new double[6];
  private final PatchSums patches = new PatchSums();
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj known;
  private final DMatrixRMaj right;
  private final DMatrixRMaj factors;
  private final DMatrixRMaj solution;
  private final DMatrixRMaj wanted;
  private final DMatrixRMaj dual;
  private boolean solved;
  private final LinearSolverDense<DMatrixRMaj> solver;

  public Quadric(int dimensions) {
    unknowns = dimensions == 2 ? 3 : 6;

    matrix = new DMatrixRMaj(unknowns, unknowns);
    factors = new DMatrixRMaj(unknowns, unknowns);
    known = new DMatrixRMaj(unknowns, 2);
    right = new DMatrixRMaj(unknowns, 2);
    solution = new DMatrixRMaj(unknowns, 2);
    wanted = new DMatrixRMaj(unknowns, 1);
    dual = new DMatrixRMaj(unknowns, 1);
    solver = LinearSolverFactory_DDRM.chol(unknowns);
  }

  /** Forgets all data, and becomes the plane through the origin with a unit normal. */
  public void reset(double nx, double ny, double nz) {
    Frames.complete(nx, ny, nz, frame);
    patches.reset(nx, ny, nz);
    Arrays.fill(fit, 0);
    d = 0;
    matrix.zero();
    right.zero();
    for (int n = 0; n < unknowns; n++) {
      matrix.set(n, n, RIDGE);
    }
  }

  private double local(int axis, double x, double y, double z) {
    return frame[3 * axis] * x + frame[3 * axis + 1] * y + frame[3 * axis + 2] * z;
  }

  private double local(int first, int second, double[] tensor) {
    double x = frame[3 * second];
    double y = frame[3 * second + 1];
    double z = frame[3 * second + 2];
    return local(
        first,
        tensor[0] * x + tensor[1] * y + tensor[2] * z,
        tensor[3] * x + tensor[4] * y + tensor[5] * z,
        tensor[6] * x + tensor[7] * y + tensor[8] * z);
  }

  /**
   * Asks the surface to pass, on average, through a flat patch with this centroid and {@link
   * Patch#spread}: it then encloses the same volume as the patch does.
   */
  public void addPatch(double[] centroid, double[] spread, double weight) {
    patches.add(centroid[0], centroid[1], centroid[2], spread, 0, weight);
  }

  private void setRow(double[] centroid, double[] spread) {
    double x = local(0, centroid[0], centroid[1], centroid[2]);
    double y = local(1, centroid[0], centroid[1], centroid[2]);
    row[0] = 1;
    row[1] = x;
    row[2] = 0.5 * (x * x + local(0, 0, spread));
    row[3] = y;
    row[4] = 0.5 * (y * y + local(1, 1, spread));
    row[5] = x * y + local(0, 1, spread);
  }

  /** After {@link #solve}, readies {@link #influence} for a symmetric tensor Γ, row by row. */
  void weighBy(double[] tensor) {
    wanted.zero();
    wanted.data[2] = local(0, 0, tensor);
    if (unknowns > 3) {
      wanted.data[4] = local(1, 1, tensor);
      wanted.data[5] = 2 * local(0, 1, tensor);
    }
    if (solved) {
      solver.solve(wanted, dual);
    } else {
      dual.zero();
    }
  }

  /** How tr(Γ Hess z) grows as a patch of {@link #addPatch} rises, for each unit of its weight. */
  double influence(double[] centroid, double[] spread) {
    setRow(centroid, spread);
    double sum = 0;
    for (int n = 0; n < unknowns; n++) {
      sum += row[n] * dual.data[n];
    }
    return sum;
  }

  /** Asks the surface to be parallel to a direction at a point. A negative weight undoes that. */
  public void addTangent(double[] point, double[] direction, double weight) {
    double x = local(0, point[0], point[1], point[2]);
    double y = local(1, point[0], point[1], point[2]);
    double tx = local(0, direction[0], direction[1], direction[2]);
    double ty = local(1, direction[0], direction[1], direction[2]);
    double tz = local(2, direction[0], direction[1], direction[2]);

    row[0] = 0;
    row[1] = tx;
    row[2] = x * tx;
    row[3] = ty;
    row[4] = y * ty;
    row[5] = x * ty + y * tx;
    add(tz, local(2, point[0], point[1], point[2]) * tz, weight);
  }

  /** Adds the equation row · fit = value - D × factor. */
  private void add(double value, double factor, double weight) {
    for (int m = 0; m < unknowns; m++) {
      double weighted = weight * row[m];
      right.data[2 * m] += weighted * value;
      right.data[2 * m + 1] += weighted * factor;
      for (int n = 0; n < unknowns; n++) {
        matrix.data[m * unknowns + n] += weighted * row[n];
      }
    }
  }

  /** Adds patches that were summed in this frame, and a weight for no slope and no curvature. */
  public void addPatches(PatchSums sums, double flatness) {
    for (int m = 0; m < unknowns; m++) {
      right.data[2 * m] += sums.mean(m, 6);
      right.data[2 * m + 1] += sums.mean(m, 7);
      matrix.data[m * unknowns + m] += sums.mean(m, m) + (m > 0 ? flatness : 0);
      for (int n = 0; n < m; n++) {
        matrix.data[m * unknowns + n] += sums.mean(n, m);
        matrix.data[n * unknowns + m] += sums.mean(n, m);
      }
    }
  }

  /** The root mean square distance of those patches from the fit. */
  public double misfit(PatchSums sums) {
    double sum = sums.mean(6, 6) - d * (2 * sums.mean(6, 7) - d * sums.mean(7, 7));
    for (int m = 0; m < unknowns; m++) {
      double half = 0.5 * fit[m] * sums.mean(m, m) - sums.mean(m, 6) + d * sums.mean(m, 7);
      for (int n = 0; n < m; n++) {
        half += fit[n] * sums.mean(n, m);
      }
      sum += 2 * fit[m] * half;
    }
    return sum > 0 ? Math.sqrt(sum) : 0;
  }

  /**
   * Writes F of {@link #evaluate} at the origin, its gradient, and ∂xx, ∂yy, ∂zz, ∂xy, ∂xz, ∂yz.
   */
  public void expand(double[] values) {
    values[0] = -fit[0];
    for (int a = 0; a < 3; a++) {
      values[1 + a] = frame[6 + a] - fit[1] * frame[a] - fit[3] * frame[3 + a];
      for (int b = a; b < 3; b++) {
        values[a == b ? 4 + a : 6 + a + b] =
            -(fit[2] * frame[a] * frame[b]
                + fit[4] * frame[3 + a] * frame[3 + b]
                + fit[5] * (frame[a] * frame[3 + b] + frame[3 + a] * frame[b])
                + d * frame[6 + a] * frame[6 + b]);
      }
    }
  }

  /** Fits the data given so far; the frame's plane stands in if that fails. */
  public void solve() {
    for (int m = 0; m < unknowns; m++) {
      for (int n = m; n < unknowns; n++) {
        factors.data[m * unknowns + n] =
            factors.data[n * unknowns + m] = matrix.data[m * unknowns + n] + patches.sum(m, n);
      }
      known.data[2 * m] = right.data[2 * m] + patches.sum(m, 6);
      known.data[2 * m + 1] = right.data[2 * m + 1] + patches.sum(m, 7);
    }
    solved = solver.setA(factors);
    if (solved) {
      solver.solve(known, solution);
    } else {
      solution.zero();
    }
    // The fit is linear in D, which in turn follows from the fit: a few relaxed rounds settle both.
    d = 0;
    for (int round = 0; round < ROUNDS; round++) {
      for (int n = 0; n < unknowns; n++) {
        fit[n] = solution.data[2 * n] - d * solution.data[2 * n + 1];
      }
      double trace = fit[2] + fit[4];
      double settled = trace * (1.5 - 0.5 * trace * trace / (bending() + RIDGE * RIDGE));
      double feedback =
          Math.abs(solution.data[5]) + (unknowns > 3 ? Math.abs(solution.data[9]) : 0);
      d += round + 1 < ROUNDS ? (settled - d) / (1 + feedback) : 0;
    }
  }

  /** F = z - f(x, y, z) at a point, positive outside the body; its gradient goes to an array. */
  public double evaluate(double[] point, double[] gradient) {
    double x = local(0, point[0], point[1], point[2]);
    double y = local(1, point[0], point[1], point[2]);
    double z = local(2, point[0], point[1], point[2]);
    double fx = fit[1] + fit[2] * x + fit[5] * y;
    double fy = fit[3] + fit[5] * x + fit[4] * y;
    double fz = d * z;
    for (int axis = 0; axis < 3; axis++) {
      gradient[axis] = -fx * frame[axis] - fy * frame[3 + axis] + (1 - fz) * frame[6 + axis];
    }
    return z - fit[0] - 0.5 * ((fit[1] + fx) * x + (fit[3] + fy) * y + fz * z);
  }

  /** The sum of the principal curvatures above the origin, ∇·(∇F / |∇F|). */
  public double curvature() {

    double gx = -fit[1];
    double gy = -fit[3];
    double gz = 1 - d * fit[0];
    double squared = gx * gx + gy * gy + gz * gz;
    double along = fit[2] * gx * gx + 2 * fit[5] * gx * gy + fit[4] * gy * gy + d * gz * gz;
    return (along - squared * (fit[2] + fit[4] + d)) / (squared * Math.sqrt(squared));
  }

  /** The sum of the squared principal curvatures, to first order in the frame's tilt. */
  public double bending() {
    return fit[2] * fit[2] + 2 * fit[5] * fit[5] + fit[4] * fit[4];
  }
}
