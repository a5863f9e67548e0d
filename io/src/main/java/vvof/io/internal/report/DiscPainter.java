package vvof.io.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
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

  /** The colour of solids, and the part of the body's that shows through one. */
  static final int SOLID = 0xb9b3a8;

  private static final float SEEN_THROUGH = 0.2f;

  private static final int WHITE = 0xFFFFFF;

  private record Disc(Vector3 centre, Vector3 normal, boolean away, int colour) {}

  private final List<Disc> body;
  private final List<Disc> solid;
  private final double bodyRadius;
  private final double solidRadius;
  private final double scale;
  private final Vector3 corner;
  final int width;
  final int height;

  /** Fits the surface and the solids into a picture of at most the given size. */
  DiscPainter(Frame frame, Optional<Frame> solids, int mostWidth, int mostHeight) {
    bodyRadius = frame.radius();
    solidRadius = solids.map(Frame::radius).orElse(0.0);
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
    byte[] bytes = Base64.getDecoder().decode(frame.data());
    double[] low = new double[3];
    double[] size = new double[3];
    Arrays.setAll(low, axis -> frame.low().get(axis) - origin.low().get(axis));
    Arrays.setAll(size, frame.size()::get);
    float[][] palette = new float[256][];
    Arrays.setAll(palette, level -> colours.apply(level / 255.0));
    for (int at = 0; at < bytes.length; at += Discs.RECORD_BYTES) {
      Vector3 centre =
          view(
              low[0] + size[0] * share(bytes, at),
              low[1] + size[1] * share(bytes, at + 2),
              low[2] + size[2] * share(bytes, at + 4));
      Vector3 normal = view(bytes[at + 6], bytes[at + 7], bytes[at + 8]).normalized();
      boolean away = normal.z() < 0;
      normal = away ? normal.times(-1) : normal;
      discs.add(new Disc(centre, normal, away, shade(normal, palette[bytes[at + 9] & 255])));
    }
    return discs;
  }

  private static double share(byte[] bytes, int at) {
    return Frame.share((short) (bytes[at + 1] << 8 | (bytes[at] & 255)));
  }

  private static Vector3 view(double x, double y, double z) {
    Vector3 vector = new Vector3(x, y, z);
    return new Vector3(vector.dot(RIGHT), vector.dot(DOWN), vector.dot(TOWARD));
  }

  private static int shade(Vector3 normal, float[] colour) {
    double light = 0.45 + 0.2 * normal.z() + 0.45 * Math.max(0, normal.dot(LIGHT));
    double gloss = 45 * Math.pow(Math.max(0, normal.dot(HALFWAY)), 24);

    int shaded = 0;
    for (float part : colour) {
      shaded = shaded << 8 | Math.min(255, (int) (light * part + gloss));
    }
    return shaded;
  }

  /** Pixels to a unit of length. */
  double scale() {
    return scale;
  }

  /** The picture's pixels as RGB, row by row, on white. */
  int[] paint() {
    int[] pixels = new int[width * height];
    Layer own = layer(body, bodyRadius);
    for (int row = 0; row < height; row++) {
      fill(pixels, row, own);
    }
    if (!solid.isEmpty()) {
      Layer front = layer(solid, solidRadius);
      for (int at = 0; at < pixels.length; at++) {
        if (front.covers(at) && front.depths[at] > own.depths[at]) {
          pixels[at] = own.covers(at) ? mix(front.colour(at), pixels[at]) : front.colour(at);
        }
      }
    }
    int[] smooth = pixels.clone();
    for (int row = 1; row < height - 1; row++) {
      smoothRim(pixels, row, smooth);
    }
    return smooth;
  }

  private Layer layer(List<Disc> discs, double radius) {
    List<Layer.Disc> seen = new ArrayList<>();
    for (Disc disc : discs) {
      Vector3 centre = disc.centre.minus(corner).times(scale);
      double facing = Math.max(LEAST_FACING, disc.normal.z());
      seen.add(
          new Layer.Disc(
              centre.x(),
              centre.y(),
              centre.z(),
              -disc.normal.x() / facing,
              -disc.normal.y() / facing,
              disc.away,
              disc.colour));
    }
    return new Layer(width, height, scale * radius, seen);
  }

  private void fill(int[] pixels, int row, Layer layer) {
    for (int at = row * width; at < (row + 1) * width; at++) {
      pixels[at] = layer.covers(at) ? layer.colour(at) : WHITE;
    }
  }

  private static int mix(int front, int behind) {
    int pixel = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      pixel |=
          (int)
                  ((1 - SEEN_THROUGH) * (front >> shift & 255)
                      + SEEN_THROUGH * (behind >> shift & 255))
              << shift;
    }
    return pixel;
  }

  /** Blurs the pixels where the surface meets the background. */
  private void smoothRim(int[] pixels, int row, int[] result) {
    for (int at = row * width + 1; at < (row + 1) * width - 1; at++) {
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
  }
}
