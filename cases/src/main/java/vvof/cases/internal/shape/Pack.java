package vvof.cases.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.Grid;

/**
 * Equal spheres, or discs, strewn over the grid's box from a seed and pushed apart. If they take
 * more room than a random pack has, about 0.64 of the box or 0.84 in 2D, all overlap a little, as
 * in a sandstone. The pack repeats along every axis, so the sides of the box leave no mark on it.
 */
final class Pack {
  private static final int ROUNDS = 400;

  /** The part of an overlap by which each sphere gives way in a round. */
  private static final double YIELD = 0.2;

  /** Every pair is looked at in every round. */
  private static final int MOST = 2000;

  private final int dimensions;
  private final double radius;
  private final double[] sides;
  private final double[][] centres;

  private Pack(Grid grid, int count, double radius, int seed) {
    dimensions = grid.dimensions();
    this.radius = radius;
    sides = new double[dimensions];
    Arrays.setAll(sides, axis -> grid.cells(axis) * grid.spacing());
    centres = new double[count][dimensions];
    Random random = new Random(seed);
    for (double[] centre : centres) {
      Arrays.setAll(centre, axis -> random.nextDouble() * sides[axis]);
    }
    for (int round = 0; round < ROUNDS; round++) {
      pushApart();
    }
  }

  static Shape read(Table table, Grid grid) {
    int count = table.count("count");
    double radius = table.positive("radius");
    if (count > MOST) {
      throw table.error("count", "must be at most " + MOST);
    }
    if (grid.isAxisymmetric()) {
      throw table.error("type", "cannot be \"pack\" on an axisymmetric grid");
    }
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (2 * radius > grid.cells(axis) * grid.spacing()) {
        throw table.error("radius", "must be at most half the box's shortest side");
      }
    }
    int seed = table.has("seed") ? table.count("seed") : table.use("seed", 1);
    return union(new Pack(grid, count, radius, seed).spheres(grid));
  }

  private void pushApart() {
    double[][] moves = new double[centres.length][dimensions];
    double[] apart = new double[dimensions];
    for (int a = 0; a < centres.length; a++) {
      for (int b = 0; b < a; b++) {
        double squared = 0;
        for (int axis = 0; axis < dimensions && squared < 4 * radius * radius; axis++) {
          apart[axis] = centres[a][axis] - centres[b][axis];
          apart[axis] -= sides[axis] * Math.rint(apart[axis] / sides[axis]);
          squared += apart[axis] * apart[axis];
        }
        double push = squared > 0 ? YIELD * (2 * radius / Math.sqrt(squared) - 1) : 0;
        for (int axis = 0; push > 0 && axis < dimensions; axis++) {
          moves[a][axis] += push * apart[axis];
          moves[b][axis] -= push * apart[axis];
        }
      }
    }
    for (int a = 0; a < centres.length; a++) {
      for (int axis = 0; axis < dimensions; axis++) {
        double moved = centres[a][axis] + moves[a][axis];
        centres[a][axis] = moved - sides[axis] * Math.floor(moved / sides[axis]);
      }
    }
  }

  /** With the images that reach into the box. */
  private List<Shape> spheres(Grid grid) {
    List<Shape> spheres = new ArrayList<>();
    for (double[] centre : centres) {
      for (int image = 0; image < (dimensions == 2 ? 9 : 27); image++) {
        double[] at = new double[3];
        boolean reaches = true;
        for (int axis = 0, digits = image; axis < dimensions; axis++, digits /= 3) {
          double within = centre[axis] + (digits % 3 - 1) * sides[axis];
          reaches &= within > -radius && within < sides[axis] + radius;
          at[axis] = grid.origin(axis) + within;
        }
        if (reaches) {
          spheres.add(Shapes.sphere(new Vector3(at[0], at[1], at[2]), radius));
        }
      }
    }
    return spheres;
  }

  private static Shape union(List<Shape> shapes) {
    int half = shapes.size() / 2;
    return half == 0
        ? shapes.get(0)
        : union(shapes.subList(0, half)).add(union(shapes.subList(half, shapes.size())));
  }
}
