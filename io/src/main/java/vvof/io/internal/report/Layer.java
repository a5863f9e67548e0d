package vvof.io.internal.report;

import java.util.Arrays;
import java.util.List;

/** The pixels that some discs cover: the nearest depth of each, and its blended colour. */
final class Layer {
  /**
   * The outline is drawn with this share of a disc's radius, so that flat discs do not roughen it.
   */
  private static final double OUTLINE = 0.72;

  /** A disc this many radii behind the surface has no point near it. */
  private static final double HIDDEN = 2;

  /** In pixels: the widest gap between discs that is closed. */
  private static final int HOLE = 3;

  /** The weight of a disc's middle. */
  private static final int FULL_WEIGHT = 1023;

  /**
   * A disc in pixels, whose depth grows by its slopes. {@code away} is whether it shows its back.
   */
  record Disc(
      double x, double y, double z, double slopeX, double slopeY, boolean away, int colour) {}

  private final int width;
  private final int height;
  private final double radius;
  final float[] depths;

  /** The weighted sums of red and green, and of blue and 1, in the two halves of a number. */
  private final long[] redGreen;

  private final long[] blueWeight;

  Layer(int width, int height, double radius, List<Disc> discs) {
    this.width = width;
    this.height = height;
    this.radius = radius;
    depths = new float[width * height];
    for (int row = 0; row < height; row++) {
      Arrays.fill(depths, row * width, (row + 1) * width, Float.NEGATIVE_INFINITY);
    }
    redGreen = new long[depths.length];
    blueWeight = new long[depths.length];
    // Most discs that show their backs lie behind the others.
    for (Disc disc : discs) {
      if (!disc.away) {
        draw(disc, /* blends= */ false);
      }
    }
    for (Disc disc : discs) {
      if (disc.away && !isHidden(disc)) {
        draw(disc, /* blends= */ false);
      }
    }
    for (int row = HOLE; row < height - HOLE; row++) {
      closeHoles(row);
    }
    for (Disc disc : discs) {
      if (!isHidden(disc)) {
        draw(disc, /* blends= */ true);
      }
    }
  }

  /** Gives a depth to the few pixels between outlines that do not quite meet. */
  private void closeHoles(int row) {
    float[] d = depths;
    for (int at = row * width + HOLE; at < (row + 1) * width - HOLE; at++) {
      if (d[at] == Float.NEGATIVE_INFINITY) {
        d[at] = 0.25f * (d[at - HOLE] + d[at + HOLE] + d[at - HOLE * width] + d[at + HOLE * width]);
      }
    }
  }

  private boolean isHidden(Disc disc) {
    for (int n = 0; n < 9; n++) {
      int x = (int) (disc.x + (n % 3 - 1) * OUTLINE * radius);
      int y = (int) (disc.y + (n - n % 3 - 3) * OUTLINE * radius / 3);
      if (x < 0
          || x >= width
          || y < 0
          || y >= height
          || depths[y * width + x] < disc.z + HIDDEN * radius) {
        return false;
      }
    }
    return true;
  }

  /** Goes over the ellipse dx² + dy² + dz² &lt; reach², row by row. */
  private void draw(Disc disc, boolean blends) {
    double reach = blends ? radius : OUTLINE * radius;
    double across = 1 + disc.slopeX * disc.slopeX;
    double down = 1 + disc.slopeY * disc.slopeY / across;
    double tall = reach / Math.sqrt(down);
    int bottom = Math.min(height - 1, (int) (disc.y + tall));
    for (int y = Math.max(0, (int) (disc.y - tall + 1)); y <= bottom; y++) {
      double dy = y - disc.y;
      double left = 1 - down * dy * dy / (reach * reach);
      if (left > 0) {
        double middle = disc.x - disc.slopeX * disc.slopeY * dy / across;
        double half = reach * Math.sqrt(left / across);
        int first = Math.max(0, (int) (middle - half + 1));
        int count = Math.min(width, (int) (middle + half + 1)) - first;
        double depth = disc.z + disc.slopeX * (first - disc.x) + disc.slopeY * dy;
        if (blends) {
          blend(disc, y * width + first, count, depth, (first - middle) / half, 1 / half, left);
        } else {
          raise(y * width + first, count, depth, disc.slopeX);
        }
      }
    }
  }

  private void raise(int first, int count, double depth, double slope) {
    float[] nearest = depths;
    for (int at = first; at < first + count; at++, depth += slope) {
      if (depth > nearest[at]) {
        nearest[at] = (float) depth;
      }
    }
  }

  /** Adds the colour with the weight (peak (1 - u²))², where u runs from -1 to 1 over the row. */
  private void blend(
      Disc disc, int first, int count, double depth, double u, double stride, double peak) {
    long high = (long) (disc.colour >> 16) << 32 | (disc.colour >> 8 & 255);
    long low = (long) (disc.colour & 255) << 32 | 1;
    double scale = FULL_WEIGHT * peak * peak;
    double slope = disc.slopeX;
    for (int at = first; at < first + count; at++, depth += slope, u += stride) {
      if (Math.abs(depth - depths[at]) < radius) {
        int weight = 1 + (int) (scale * (1 - u * u) * (1 - u * u));
        redGreen[at] += weight * high;
        blueWeight[at] += weight * low;
      }
    }
  }

  boolean covers(int at) {
    return blueWeight[at] != 0;
  }

  /** The colour of a pixel that it covers. */
  int colour(int at) {
    float scale = 1f / (int) blueWeight[at];
    return (int) (scale * (int) (redGreen[at] >> 32)) << 16
        | (int) (scale * (int) redGreen[at]) << 8
        | (int) (scale * (int) (blueWeight[at] >> 32));
  }
}
