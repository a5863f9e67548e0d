package vvof.io.internal.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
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

  /** The colour of solids, and the part of the body's that shows through one. */
  static final int SOLID = 0xb9b3a8;

  private static final float SEEN_THROUGH = 0.2f;

  private static final int WHITE = 0xFFFFFF;

  private record Disc(
      Vector3 centre, Vector3 normal, double radius, float red, float green, float blue) {}

  private final List<Disc> body;
  private final List<Disc> solid;
  private final double scale;
  private final Vector3 corner;
  final int width;
  final int height;

  /** Fits the surface and the solids into a picture of at most the given size. */
  DiscPainter(Frame frame, Optional<Frame> solids, int mostWidth, int mostHeight) {
    body = discs(frame, frame, Colours::at);
    solid =
        solids
            .map(
                own ->
                    discs(
                        own,
                        frame,
                        share -> new float[] {SOLID >> 16, SOLID >> 8 & 255, SOLID & 255}))
            .orElse(List.of());
    DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    DoubleSummaryStatistics down = new DoubleSummaryStatistics();
    for (List<Disc> discs : List.of(body, solid)) {
      discs.forEach(disc -> across.accept(disc.centre.x()));
      discs.forEach(disc -> down.accept(disc.centre.y()));
    }
    double margin = 2 * frame.radius();
    double wide = Math.max(0, across.getMax() - across.getMin()) + margin;
    double high = Math.max(0, down.getMax() - down.getMin()) + margin;
    scale = Math.min(mostWidth / wide, mostHeight / high);
    corner = new Vector3(across.getMin() - margin / 2, down.getMin() - margin / 2, 0);
    width = Math.max(1, (int) (scale * wide));
    height = Math.max(1, (int) (scale * high));
  }

  /** A frame's discs as seen, from the lowest corner of another. */
  private static List<Disc> discs(Frame frame, Frame origin, DoubleFunction<float[]> colours) {
    List<Disc> discs = new ArrayList<>();
    double[] at = new double[3];
    for (ByteBuffer bytes = frame.bytes(); bytes.hasRemaining(); ) {
      for (int axis = 0; axis < 3; axis++) {
        at[axis] =
            (frame.low().get(axis) - origin.low().get(axis))
                + frame.size().get(axis) * Frame.share(bytes.getShort());
      }
      Vector3 normal = view(bytes.get(), bytes.get(), bytes.get()).normalized();
      normal = normal.z() < 0 ? normal.times(-1) : normal;
      float[] colour = shade(normal, colours.apply(Byte.toUnsignedInt(bytes.get()) / 255.0));
      discs.add(
          new Disc(
              view(at[0], at[1], at[2]), normal, frame.radius(), colour[0], colour[1], colour[2]));
    }
    return discs;
  }

  private static Vector3 view(double x, double y, double z) {
    Vector3 vector = new Vector3(x, y, z);
    return new Vector3(vector.dot(RIGHT), vector.dot(DOWN), vector.dot(TOWARD));
  }

  private static float[] shade(Vector3 normal, float[] colour) {
    double light = 0.45 + 0.2 * normal.z() + 0.45 * Math.max(0, normal.dot(LIGHT));
    double gloss = 45 * Math.pow(Math.max(0, normal.dot(HALFWAY)), 24);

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
    Layer own = layer(body);
    int[] pixels = new int[width * height];
    Arrays.setAll(pixels, at -> own.pixel(at, WHITE, 0));
    if (!solid.isEmpty()) {
      Layer front = layer(solid);
      for (int at = 0; at < pixels.length; at++) {
        if (front.depths[at] > own.depths[at]) {
          pixels[at] = front.pixel(at, pixels[at], pixels[at] == WHITE ? 0 : SEEN_THROUGH);
        }
      }
    }
    return smoothRim(pixels);
  }

  /** Each pixel's nearest depth, and its weighted sums of red, green, blue and 1. */
  private static final class Layer {
    final float[] depths;
    final float[] sums;

    Layer(int pixels) {
      depths = new float[pixels];
      Arrays.fill(depths, Float.NEGATIVE_INFINITY);
      sums = new float[4 * pixels];
    }

    /** Its colour, with a part of that behind it; all of that where it is empty. */
    int pixel(int at, int behind, float part) {
      float weight = sums[4 * at + 3];
      int pixel = 0;
      for (int n = 0; n < 3; n++) {
        int other = behind >> (16 - 8 * n) & 255;
        pixel =
            pixel << 8
                | (weight > 0
                    ? (int) ((1 - part) * sums[4 * at + n] / weight + part * other)
                    : other);
      }
      return pixel;
    }
  }

  private Layer layer(List<Disc> discs) {
    Layer layer = new Layer(width * height);
    discs.forEach(disc -> splat(disc, layer.depths, null));
    discs.forEach(disc -> splat(disc, layer.depths, layer.sums));
    return layer;
  }

  private void splat(Disc disc, float[] depths, float @Nullable [] sums) {
    Vector3 centre = disc.centre.minus(corner).times(scale);
    double radius = scale * disc.radius;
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
