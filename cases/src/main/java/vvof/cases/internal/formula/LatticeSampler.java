package vvof.cases.internal.formula;

import java.util.Arrays;
import vvof.solver.SpaceTimeFunction;

/**
 * Evaluates a formula at many lattice points with no allocation, and with the same bits as {@link
 * Node#at}. A part that needs at most one coordinate is looked up; the rest runs in array loops.
 */
final class LatticeSampler implements SpaceTimeFunction.Sampler {
  private static final int BLOCK = 512;

  /** Computes one part of the formula for a block of points. */
  private interface Stage {
    void evaluate(double time, int start, int count, double[] out);
  }

  private final double[][] coordinates;
  private final int[][] indices = new int[3][];
  private final double[] block = new double[BLOCK];
  private final Stage root;

  LatticeSampler(Node formula, double[] xs, double[] ys, double[] zs) {
    coordinates = new double[][] {xs, ys, zs};
    root = stage(formula);
  }

  @Override
  public void sample(double time, int count, int[] i, int[] j, int[] k, double[] values) {
    indices[0] = i;
    indices[1] = j;
    indices[2] = k;
    for (int start = 0; start < count; start += BLOCK) {
      int length = Math.min(BLOCK, count - start);
      root.evaluate(time, start, length, block);
      System.arraycopy(block, 0, values, start, length);
    }
  }

  private Stage stage(Node node) {
    int space = node.variables() & Node.SPACE;
    if (space == 0) {
      return (time, start, count, out) -> Arrays.fill(out, 0, count, node.at(0, 0, 0, time));
    }
    if (Integer.bitCount(space) == 1) {
      int axis = Integer.numberOfTrailingZeros(space);
      return node.variables() == space ? steadyTable(node, axis) : unsteadyTable(node, axis);
    }
    return loop((Node.Call) node);
  }

  private Stage steadyTable(Node node, int axis) {
    double[] table = Arrays.stream(coordinates[axis]).map(s -> node.at(s, s, s, 0)).toArray();
    return (time, start, count, out) -> {
      int[] index = indices[axis];
      for (int n = 0; n < count; n++) {
        out[n] = table[index[start + n]];
      }
    };
  }

  /** Fills its entries on demand, so that the cost follows the points asked for. */
  private Stage unsteadyTable(Node node, int axis) {
    double[] positions = coordinates[axis];
    double[] table = new double[positions.length];
    double[] validAt = new double[positions.length];
    Arrays.fill(validAt, Double.NaN);
    return (time, start, count, out) -> {
      int[] index = indices[axis];
      for (int n = 0; n < count; n++) {
        int entry = index[start + n];
        if (validAt[entry] != time) {
          double s = positions[entry];
          table[entry] = node.at(s, s, s, time);
          validAt[entry] = time;
        }
        out[n] = table[entry];
      }
    };
  }

  private Stage loop(Node.Call call) {
    Operation operation = call.operation();
    Stage left = stage(call.left());
    if (operation.arity() == 1) {
      return (time, start, count, out) -> {
        left.evaluate(time, start, count, out);
        operation.applyToAll(out, out, count);
      };
    }
    Stage right = stage(call.right());
    double[] second = new double[BLOCK];
    return (time, start, count, out) -> {
      left.evaluate(time, start, count, out);
      right.evaluate(time, start, count, second);
      operation.applyToAll(out, second, count);
    };
  }
}
