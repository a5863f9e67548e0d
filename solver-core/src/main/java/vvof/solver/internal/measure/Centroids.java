package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import vvof.geometry.Vector3;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.grid.Wall;

/**
 * The volumes and centroids of labelled cells. What lies across a periodic seam is first put
 * together, by cutting the axis at a layer that the label leaves empty.
 */
public final class Centroids {
  /** A layer with less than this part of a label's volume holds only dust. */
  private static final double DUST = 1e-9;

  private final Tiles tiles;
  private final Domain domain;
  private final double[] volumes;
  private final double[][] moments;

  /** Along each periodic axis, each label's volume in each layer; otherwise no numbers. */
  private final double[][][] layers = new double[3][][];

  private final boolean wraps;

  /** Sums the wet cells under the label that each one's key has. */
  Centroids(Tiles tiles, int labels, LongToIntFunction label) {
    this.tiles = tiles;
    Addressing at = tiles.addressing;
    domain = at.domain;
    wraps = domain.hasWall(Wall::isPeriodic);
    volumes = new double[labels];
    moments = new double[3][labels];
    Arrays.setAll(
        layers,
        axis ->
            domain.wall(2 * axis).isPeriodic()
                ? new double[labels][domain.cells(axis)]
                : new double[0][]);
    tiles.fullTiles().forEach(tile -> addFull(tile, label.applyAsInt((long) tile << tiles.shift)));
    for (int rank = 0; rank < tiles.storedCount(); rank++) {
      addStored(tiles.storedTile(rank), label);
    }
  }

  /** The whole body's centroid; NaN if there is no body. */
  public static Vector3 ofBody(Tiles tiles) {
    return new Centroids(tiles, 1, key -> 0).centroid(0);
  }

  private void addFull(int tile, int label) {
    Addressing at = tiles.addressing;
    double volume = tiles.content(tile);
    volumes[label] += volume;
    for (int axis = 0; axis < 3; axis++) {
      int start = at.start(tile, axis);
      int end = at.end(tile, axis);
      moments[axis][label] += volume * 0.5 * (start + end);
      for (int layer = start; layers[axis].length > 0 && layer < end; layer++) {
        layers[axis][label][layer] += volume / (end - start);
      }
    }
  }

  private void addStored(int tile, LongToIntFunction label) {
    Addressing at = tiles.addressing;
    int first = at.start(tile, 0);
    int count = at.end(tile, 0) - first;
    int firstJ = at.start(tile, 1);
    int firstK = at.start(tile, 2);
    int rows = at.end(tile, 1) - firstJ;
    int depth = at.end(tile, 2) - firstK;
    double[] values = tiles.values;
    int slot = tiles.slot(tile) << tiles.shift;
    for (int z = 0; z < depth; z++) {
      for (int y = 0; y < rows; y++) {
        int row = Addressing.TILE * (y + Addressing.TILE * z);
        for (int x = 0; x < count; x++) {
          double c = values[slot + row + x];
          if (c > 0) {
            int start = x;
            // Full cells side by side have one label, and are added at once.
            while (c == 1 && x + 1 < count && values[slot + row + x + 1] == 1) {
              x++;
            }
            add(
                first + start,
                x + 1 - start,
                firstJ + y,
                firstK + z,
                c,
                label.applyAsInt(((long) tile << tiles.shift) + row + x));
          }
        }
      }
    }
  }

  private void add(int i, int length, int j, int k, double c, int label) {
    double x = i + 0.5 * length;
    double y = j + 0.5;
    double z = k + 0.5;
    double volume = c * length * domain.metric(x);
    if (c < 1) {
      // The centroid of a partly filled cell lies about (1 - C) / 2 up the slope from its centre.
      double slopeX = tiles.get(i + 1, j, k) - tiles.get(i - 1, j, k);
      double slopeY = tiles.get(i, j + 1, k) - tiles.get(i, j - 1, k);
      double slopeZ = tiles.get(i, j, k + 1) - tiles.get(i, j, k - 1);
      double slope = Math.sqrt(slopeX * slopeX + slopeY * slopeY + slopeZ * slopeZ);
      double shift = slope > Frames.NO_LENGTH ? 0.5 * (1 - c) / slope : 0;
      x += shift * slopeX;
      y += shift * slopeY;
      z += shift * slopeZ;
    }
    volumes[label] += volume;
    moments[0][label] += volume * x;
    moments[1][label] += volume * y;
    moments[2][label] += volume * z;
    if (wraps) {
      for (int n = 0; n < length; n++) {
        addToLayer(0, label, i + n, volume / length);
      }
      addToLayer(1, label, j, volume);
      addToLayer(2, label, k, volume);
    }
  }

  private void addToLayer(int axis, int label, int layer, double volume) {
    if (layers[axis].length > 0) {
      layers[axis][label][layer] += volume;
    }
  }

  double volume(int label) {
    return volumes[label] * domain.unitVolume();
  }

  /** Inside the box. That of a solid of revolution lies on its axis. */
  Vector3 centroid(int label) {
    double[] position = new double[3];
    Arrays.setAll(position, axis -> position(label, axis));
    Vector3 point = domain.locate(position);
    return domain.isAxisymmetric() && point.isFinite() ? new Vector3(0, point.y()) : point;
  }

  private double position(int label, int axis) {
    double mean = moments[axis][label] / volumes[label];
    if (layers[axis].length == 0) {
      return mean;
    }
    double[] profile = layers[axis][label];
    double dust = DUST * volumes[label];
    double beforeCut = 0;
    for (int layer = 0; profile[profile.length - 1] > dust && layer < profile.length; layer++) {
      if (profile[layer] <= dust) {
        return (mean + profile.length * beforeCut / volumes[label]) % profile.length;
      }
      beforeCut += profile[layer];
    }
    return mean;
  }
}
