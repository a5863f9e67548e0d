package vvof.io.internal.voxel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.solver.Fill;
import vvof.solver.FractionField;

/**
 * The fractions of a scan, in tiles along its stored axes u, v and w. An empty or a full tile has
 * no array, and one whose fractions are all multiples of 1/255 takes a byte a voxel.
 */
final class VoxelTiles {
  private static final int EDGE = FractionField.TILE_EDGE;
  private static final double BYTE = 255;
  private static final byte[] NO_CODES = {};
  private static final double[] NO_VALUES = {};

  private static final class Tile {
    byte[] codes = NO_CODES;
    double[] values = NO_VALUES;

    /** The voxels that have not been set full. */
    int unfilled;
  }

  private static final Tile FULL = new Tile();

  private final int[] counts;
  private final int[] tiles;
  private final int tileSize;

  /** The bounds of the voxels that are not empty, which make one small label quick to find. */
  private final int[] lowest = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};

  private final int[] highest = {-1, -1, -1};

  /** By w and v, then by u. Each line is made when it is first needed. */
  private final @Nullable Tile[][] lines;

  /** Whether some voxel is partly full. */
  boolean hasGrey;

  VoxelTiles(Axes axes) {
    counts = IntStream.range(0, 3).map(axes::count).toArray();
    tiles = Arrays.stream(counts).map(count -> (count - 1) / EDGE + 1).toArray();
    tileSize = EDGE * EDGE * Math.min(EDGE, counts[2]);
    lines = new Tile[tiles[1] * tiles[2]][];
    Arrays.fill(lines, new Tile[0]);
  }

  /** Sets a part of the run that starts at u. No voxel may be set twice. */
  void set(int u, int v, int w, int from, int to, double[] fractions) {
    for (int n = from; n < to; ) {
      if (fractions[n] > 0) {
        int end = Math.min(to, n + EDGE - (u + n) % EDGE);
        setWithinTile(u + n, v, w, fractions, n, end);
        int last = end - 1;
        while (fractions[last] == 0) {
          last--;
        }
        include(0, u + n, u + last);
        include(1, v, v);
        include(2, w, w);
        n = end;
      } else {
        n++;
      }
    }
  }

  private void include(int axis, int first, int last) {
    lowest[axis] = Math.min(lowest[axis], first);
    highest[axis] = Math.max(highest[axis], last);
  }

  boolean reachesEnd(int axis) {
    return highest[axis] == counts[axis] - 1;
  }

  private void setWithinTile(int u, int v, int w, double[] fractions, int from, int to) {
    int line = w / EDGE * tiles[1] + v / EDGE;
    if (lines[line].length == 0) {
      lines[line] = new Tile[tiles[0]];
    }
    Tile tile = lines[line][u / EDGE];
    if (tile == null) {
      tile = new Tile();
      tile.codes = new byte[tileSize];
      tile.unfilled = extent(0, u) * extent(1, v) * extent(2, w);
      lines[line][u / EDGE] = tile;
    }
    int place = place(u, v, w) - from;
    for (int n = from; n < to; n++) {
      double fraction = fractions[n];
      hasGrey |= fraction > 0 && fraction < 1;
      int code = (int) (fraction * BYTE + 0.5);
      if (tile.values.length == 0 && fraction != 1 && fraction != 0 && code / BYTE != fraction) {
        byte[] codes = tile.codes;
        tile.values =
            IntStream.range(0, tileSize)
                .mapToDouble(at -> Byte.toUnsignedInt(codes[at]) / BYTE)
                .toArray();
        tile.codes = NO_CODES;
      }
      if (tile.values.length == 0) {
        tile.codes[place + n] = (byte) code;
      } else {
        tile.values[place + n] = fraction;
      }
      tile.unfilled -= fraction == 1 ? 1 : 0;
    }
    if (tile.unfilled == 0) {
      lines[line][u / EDGE] = FULL;
    }
  }

  double get(int u, int v, int w) {
    Tile tile = tile(u / EDGE, v / EDGE, w / EDGE);
    if (tile == null || tile.unfilled == 0) {
      return tile == null ? 0 : 1;
    }
    int place = place(u, v, w);
    return tile.values.length > 0
        ? tile.values[place]
        : Byte.toUnsignedInt(tile.codes[place]) / BYTE;
  }

  /** What the tiles say of the voxels from {@code first} up to, but without, {@code end}. */
  Fill fill(int[] first, int[] end) {
    boolean empty = false;
    boolean full = false;
    for (int axis = 0; axis < 3; axis++) {
      empty |= first[axis] < lowest[axis] || end[axis] > highest[axis] + 1;
    }
    for (int w = Math.max(first[2], lowest[2]) / EDGE;
        w * EDGE < Math.min(end[2], highest[2] + 1);
        w++) {
      for (int v = Math.max(first[1], lowest[1]) / EDGE;
          v * EDGE < Math.min(end[1], highest[1] + 1);
          v++) {
        for (int u = Math.max(first[0], lowest[0]) / EDGE;
            u * EDGE < Math.min(end[0], highest[0] + 1);
            u++) {
          Tile tile = tile(u, v, w);
          empty |= tile == null;
          full |= tile != null;
          if (tile != null && tile.unfilled > 0) {
            return Fill.MIXED;
          }
        }
      }
    }
    return !full ? Fill.EMPTY : empty ? Fill.MIXED : Fill.FULL;
  }

  private @Nullable Tile tile(int u, int v, int w) {
    @Nullable Tile[] line = lines[w * tiles[1] + v];
    return line.length == 0 ? null : line[u];
  }

  private int extent(int axis, int index) {
    return Math.min(EDGE, counts[axis] - index / EDGE * EDGE);
  }

  private static int place(int u, int v, int w) {
    return (w % EDGE * EDGE + v % EDGE) * EDGE + u % EDGE;
  }
}
