package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import vvof.geometry.Vector3;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;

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

  private final int[] index = new int[3];
  private final double[] slope = new double[3];

  /** Sums the wet cells under the label that each one's key has. */
  Centroids(Tiles tiles, int labels, LongToIntFunction label) {
    this.tiles = tiles;
    Addressing at = tiles.addressing;
    domain = at.domain;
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
    for (int axis = 0; axis < 3; axis++) {
      addSpan(
          label,
          tiles.content(tile),
          axis,
          tiles.addressing.start(tile, axis),
          tiles.addressing.end(tile, axis));
    }
    volumes[label] += tiles.content(tile);
  }

  /** A volume that is spread evenly over some layers. */
  private void addSpan(int label, double volume, int axis, int start, int end) {
    moments[axis][label] += volume * 0.5 * (start + end);
    for (int layer = start; layers[axis].length > 0 && layer < end; layer++) {
      layers[axis][label][layer] += volume / (end - start);
    }
  }

  private void addStored(int tile, LongToIntFunction label) {
    Addressing at = tiles.addressing;
    int first = at.start(tile, 0);
    int count = at.end(tile, 0) - first;
    int firstJ = at.start(tile, 1);
    int endJ = at.end(tile, 1);
    int endK = at.end(tile, 2);
    for (int k = at.start(tile, 2); k < endK; k++) {
      for (int j = firstJ; j < endJ; j++) {
        addRow(first, j, k, count, label);
      }
    }
  }

  /** Full cells side by side have one label, and are added at once. */
  private void addRow(int i, int j, int k, int count, LongToIntFunction labels) {
    long key = tiles.addressing.key(i, j, k);
    int address = tiles.address(key);
    double[] values = tiles.values;
    int n = 0;
    while (n < count) {
      int start = n++;
      double c = values[address + start];
      if (c == 1) {
        while (n < count && values[address + n] == 1) {
          n++;
        }
        int label = labels.applyAsInt(key + start);
        double volume = (n - start) * domain.metric(i + 0.5 * (start + n));
        volumes[label] += volume;
        addSpan(label, volume, 0, i + start, i + n);
        addSpan(label, volume, 1, j, j + 1);
        addSpan(label, volume, 2, k, k + 1);
      } else if (c > 0) {
        addPartial(i + start, j, k, c, labels.applyAsInt(key + start));
      }
    }
  }

  private void addPartial(int i, int j, int k, double c, int label) {
    double volume = c * domain.metric(i + 0.5);
    index[0] = i;
    index[1] = j;
    index[2] = k;
    // The centroid of a partly filled cell lies about (1 - C) / 2 up the slope from its centre.
    slope[0] = tiles.get(i + 1, j, k) - tiles.get(i - 1, j, k);
    slope[1] = tiles.get(i, j + 1, k) - tiles.get(i, j - 1, k);
    slope[2] = tiles.get(i, j, k + 1) - tiles.get(i, j, k - 1);
    double length = Frames.length(slope);
    double shift = length > Frames.NO_LENGTH ? 0.5 * (1 - c) / length : 0;
    volumes[label] += volume;
    for (int axis = 0; axis < 3; axis++) {
      moments[axis][label] += volume * (index[axis] + 0.5 + shift * slope[axis]);
      if (layers[axis].length > 0) {
        layers[axis][label][index[axis]] += volume;
      }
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
