package vvof.io.internal.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Vector3;

/**
 * Shades the {@link Discs} of a frame, seen from far away with z up. A first pass finds each
 * pixel's nearest depth, and a second blends the discs near that depth, as in Zwicker, Pfister, van
 * Baar and Gross, "Surface splatting". The report's script does the same in the browser.
 */
final class DiscPainter {
  private static final double AZIMUTH = Math.toRadians(-65);
  private static final double ELEVATION = Math.toRadians(22);
  private static final Vector3 TOWARD =
      new Vector3(
          Math.cos(AZIMUTH) * Math.cos(ELEVATION),
          Math.sin(AZIMUTH) * Math.cos(ELEVATION),
          Math.sin(ELEVATION));
  private static final Vector3 RIGHT = new Vector3(-Math.sin(AZIMUTH), Math.cos(AZIMUTH), 0);
  private static final Vector3 DOWN = RIGHT.cross(TOWARD);
  private static final Vector3 LIGHT = new Vector3(-0.4, -0.55, 0.73).normalized();
  private static final Vector3 HALFWAY = LIGHT.plus(new Vector3(0, 0, 1)).normalized();

  /** A disc seen more obliquely is drawn as if it were turned this far, so it keeps some width. */
  private static final double LEAST_FACING = 0.12;

  /**
   * The outline is drawn with this share of a disc's radius, so that flat discs do not roughen it.
   */
  private static final double OUTLINE = 0.72;

  private static final int WHITE = 0xFFFFFF;

  private record Disc(Vector3 centre, Vector3 normal, float red, float green, float blue) {}

  private final List<Disc> discs = new ArrayList<>();
  private final double scale;
  private final Vector3 corner;
  private final double radius;
  final int width;
  final int height;

  /** Fits the surface into a picture of at most the given size. */
  DiscPainter(Frame frame, int mostWidth, int mostHeight) {
    DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    DoubleSummaryStatistics down = new DoubleSummaryStatistics();
    for (ByteBuffer bytes = frame.bytes(); bytes.hasRemaining(); ) {
      Vector3 centre =
          view(
              frame.size().get(0) * Frame.share(bytes.getShort()),
              frame.size().get(1) * Frame.share(bytes.getShort()),
              frame.size().get(2) * Frame.share(bytes.getShort()));
      Vector3 normal = view(bytes.get(), bytes.get(), bytes.get()).normalized();
      normal = normal.z() < 0 ? normal.times(-1) : normal;
      float[] colour = shade(normal, Byte.toUnsignedInt(bytes.get()) / 255.0);
      discs.add(new Disc(centre, normal, colour[0], colour[1], colour[2]));
      across.accept(centre.x());
      down.accept(centre.y());
    }
    double margin = 2 * frame.radius();
    double wide = Math.max(0, across.getMax() - across.getMin()) + margin;
    double high = Math.max(0, down.getMax() - down.getMin()) + margin;
    scale = Math.min(mostWidth / wide, mostHeight / high);
    radius = scale * frame.radius();
    corner = new Vector3(across.getMin() - margin / 2, down.getMin() - margin / 2, 0);
    width = Math.max(1, (int) (scale * wide));
    height = Math.max(1, (int) (scale * high));
  }

  private static Vector3 view(double x, double y, double z) {
    Vector3 vector = new Vector3(x, y, z);
    return new Vector3(vector.dot(RIGHT), vector.dot(DOWN), vector.dot(TOWARD));
  }

  private static float[] shade(Vector3 normal, double share) {
    double light = 0.45 + 0.2 * normal.z() + 0.45 * Math.max(0, normal.dot(LIGHT));
    double gloss = 45 * Math.pow(Math.max(0, normal.dot(HALFWAY)), 24);
    float[] colour = Colours.at(share);
    for (int n = 0; n < 3; n++) {
      colour[n] = (float) Math.min(255, light * colour[n] + gloss);
    }
    return colour;
  }

  /** Pixels to a unit of length. */
  double scale() {
    return scale;
  }

  /** The picture's pixels as RGB, row by row, on white. */
  int[] paint() {
    float[] depths = new float[width * height];
    Arrays.fill(depths, Float.NEGATIVE_INFINITY);
    float[] sums = new float[4 * depths.length];
    discs.forEach(disc -> splat(disc, depths, null));
    discs.forEach(disc -> splat(disc, depths, sums));
    int[] pixels = new int[depths.length];
    for (int at = 0; at < pixels.length; at++) {
      float weight = sums[4 * at + 3];
      for (int n = 0; n < 3; n++) {
        pixels[at] = (pixels[at] << 8) | (weight > 0 ? (int) (sums[4 * at + n] / weight) : 255);
      }
    }
    return smoothRim(pixels);
  }

  private void splat(Disc disc, float[] depths, float @Nullable [] sums) {
    Vector3 centre = disc.centre.minus(corner).times(scale);
    double facing = Math.max(LEAST_FACING, disc.normal.z());
    double slopeX = -disc.normal.x() / facing;
    double slopeY = -disc.normal.y() / facing;
    double reach = sums == null ? OUTLINE * radius : radius;
    int bottom = (int) Math.min(height - 1, centre.y() + reach);
    int right = (int) Math.min(width - 1, centre.x() + reach);
    for (int y = (int) Math.max(0, centre.y() - reach); y <= bottom; y++) {
      for (int x = (int) Math.max(0, centre.x() - reach); x <= right; x++) {
        double dx = x - centre.x();
        double dy = y - centre.y();
        double dz = slopeX * dx + slopeY * dy;
        double left = 1 - (dx * dx + dy * dy + dz * dz) / (reach * reach);
        int at = y * width + x;
        if (left > 0 && sums == null) {
          depths[at] = Math.max(depths[at], (float) (centre.z() + dz));
        } else if (left > 0 && sums != null && Math.abs(centre.z() + dz - depths[at]) < radius) {
          float weight = (float) (left * left);
          sums[4 * at] += weight * disc.red;
          sums[4 * at + 1] += weight * disc.green;
          sums[4 * at + 2] += weight * disc.blue;
          sums[4 * at + 3] += weight;
        }
      }
    }
  }

  /** Blurs the pixels where the surface meets the background. */
  private int[] smoothRim(int[] pixels) {
    int[] result = pixels.clone();
    for (int at = width + 1; at < pixels.length - width - 1; at++) {
      if ((pixels[at - 1] == WHITE) != (pixels[at + 1] == WHITE)
          || (pixels[at - width] == WHITE) != (pixels[at + width] == WHITE)) {
        result[at] = 0;
        for (int shift = 0; shift < 24; shift += 8) {
          int sum = 0;
          for (int offset : new int[] {0, 0, -1, 1, -width, width}) {
            sum += (pixels[at + offset] >> shift) & 255;
          }
          result[at] |= (sum / 6) << shift;
        }
      }
    }
    return result;
  }
}
