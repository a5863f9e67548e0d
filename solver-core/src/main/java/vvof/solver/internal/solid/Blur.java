package vvof.solver.internal.solid;

import java.util.Arrays;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;

/**
 * The distance to a solid that is known by its fractions alone, such as a scan. A Gaussian of width
 * σ turns a plane into the fractions Φ(-distance / σ), which are inverted. That takes a staircase
 * off, and keeps what grey values say of the surface's place.
 */
final class Blur {
  /** The least σ, in cells, at which the grid does not show. */
  private static final double NARROWEST = 0.8;

  /** σ in voxels. More smooths long terraces little, and closes throats. */
  private static final double PER_VOXEL = 1.1;

  private static final double REACH_IN_WIDTHS = 3.2;

  /** Tukey's λ distribution is the normal one to 1%, and bounded: 4.91 (u^λ - (1 - u)^λ). */
  private static final double LAMBDA = 0.14;

  private static final double SCALE = 4.91;

  private final Tiles fractions;
  private final double width;
  private final int reach;
  private final double[] weights;

  /** For a solid with these fractions, and steps of {@code voxel} cells. */
  Blur(Tiles fractions, double voxel) {
    this.fractions = fractions;
    double sigma =
        Math.min(Math.max(NARROWEST, PER_VOXEL * voxel), Addressing.TILE / REACH_IN_WIDTHS);
    // A cell's own average has the variance 1/12.
    width = Math.sqrt(sigma * sigma + 1.0 / 12);
    reach = (int) Math.ceil(REACH_IN_WIDTHS * sigma);
    weights = new double[2 * reach + 1];
    Arrays.setAll(weights, n -> Math.exp(-0.5 * Math.pow((n - reach) / sigma, 2)));
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, n -> weights[n] / sum);
  }

  /** How far from the surface a distance is known. */
  int reach() {
    return reach;
  }

  /** The distances at the centres of a tile's cells, in the tile's order. */
  double[] distances(int tile) {
    Addressing at = fractions.addressing;
    int dimensions = at.domain.dimensions();
    int side = Addressing.TILE + 2 * reach;
    int[] size = {side, side, dimensions == 2 ? 1 : side};
    int[] low = new int[3];
    Arrays.setAll(low, axis -> axis < dimensions ? at.start(tile, axis) - reach : 0);
    double[] values = new double[size[0] * size[1] * size[2]];
    for (int k = 0, n = 0; k < size[2]; k++) {
      for (int j = 0; j < side; j++) {
        for (int i = 0; i < side; i++) {
          values[n++] = fractions.get(low[0] + i, low[1] + j, low[2] + k);
        }
      }
    }
    for (int axis = 0; axis < dimensions; axis++) {
      values = along(values, size, axis);
    }
    for (int n = 0; n < values.length; n++) {
      double solid = Tiles.snap(values[n]);
      values[n] = width * SCALE * (Math.pow(1 - solid, LAMBDA) - Math.pow(solid, LAMBDA));
    }
    return values;
  }

  /** Blurs along an axis, and trims the block to a tile's length there. */
  private double[] along(double[] values, int[] size, int axis) {
    int row = size[0];
    int layer = row * size[1];
    int stride = axis == 0 ? 1 : axis == 1 ? row : layer;
    size[axis] = Addressing.TILE;
    double[] blurred = new double[size[0] * size[1] * size[2]];
    for (int k = 0, n = 0; k < size[2]; k++) {
      for (int j = 0; j < size[1]; j++) {
        for (int i = 0; i < size[0]; i++, n++) {
          for (int tap = 0; tap < weights.length; tap++) {
            blurred[n] += weights[tap] * values[i + row * j + layer * k + tap * stride];
          }
        }
      }
    }
    return blurred;
  }
}
