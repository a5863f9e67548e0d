package vvof.io.internal.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.SampleType;

/**
 * How a TIFF page stores its samples. A strip counts as a tile of the page's width.
 *
 * @param depth above 1 in a volumetric page
 * @param planar whether each of a pixel's samples has tiles of its own
 * @param alpha 1 if an alpha sample follows the colours and they are premultiplied, 2 if they are
 *     not, and else 0
 */
record TiffPage(
    int width,
    int height,
    int depth,
    int samples,
    boolean planar,
    SampleType type,
    int photometric,
    int alpha,
    int compression,
    int predictor,
    boolean lowBitFirst,
    int tileWidth,
    int tileHeight,
    int tileDepth) {
  static final int WHITE_IS_ZERO = 0;
  static final int PALETTE = 3;
  private static final int RGB = 2;
  private static final int CMYK = 5;
  private static final int LUMA_CHROMA = 6;
  private static final int TAG_DEPTH = 32997;
  private static final int TAG_TILE_DEPTH = 32998;
  private static final int MOST_ROW_BYTES = 1 << 24;

  /** The fax codes and JPEG, which hold pictures and not numbers. */
  private static final Set<Integer> PICTURE_COMPRESSIONS = Set.of(2, 3, 4, 6, 7);

  private static final Map<Integer, String> OTHER_COMPRESSIONS =
      Map.of(
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          34925,
          "LZMA",
          50000,
          "zstd",
          50001,
          "WebP",
          50002,
          "JPEG XL");

  static TiffPage of(TiffDirectory tags, Path file) throws IOException {
    int width = tags.number(TIFF.TAG_IMAGE_WIDTH, 0);
    int height = tags.number(TIFF.TAG_IMAGE_HEIGHT, 0);
    int samples = tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    int compression = tags.number(TIFF.TAG_COMPRESSION, TiffStrip.PLAIN);
    int rows = Math.min(height, tags.number(TIFF.TAG_ROWS_PER_STRIP, height));
    TiffPage page =
        new TiffPage(
            width,
            height,
            tags.number(TAG_DEPTH, 1),
            samples,
            samples > 1 && tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2,
            type(tags, file),
            tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples < 3 ? 1 : RGB),
            tags.number(TIFF.TAG_EXTRA_SAMPLES, 0),
            compression,
            compression == TiffStrip.PLAIN ? 1 : tags.number(TIFF.TAG_PREDICTOR, 1),
            tags.number(TIFF.TAG_FILL_ORDER, 1) == 2,
            tags.number(TIFF.TAG_TILE_WIDTH, width),
            tags.number(TIFF.TAG_TILE_HEIGTH, rows),
            tags.number(TAG_TILE_DEPTH, 1));
    page.check(file);
    return page;
  }

  private static SampleType type(TiffDirectory tags, Path file) throws IOException {
    int bits = tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    int format = tags.number(TIFF.TAG_SAMPLE_FORMAT, 1);
    char letter = format == 1 || format == 4 ? 'u' : format == 2 ? 'i' : format == 3 ? 'f' : '?';
    Optional<SampleType> type =
        letter == 'u' && bits > 0 && bits < Short.SIZE
            ? Optional.of(new SampleType(SampleType.Kind.UNSIGNED, bits, tags.order))
            : SampleType.of(letter, bits % Byte.SIZE == 0 ? bits / Byte.SIZE : 0, tags.order);
    if (type.isEmpty()
        || Arrays.stream(tags.numbers(TIFF.TAG_BITS_PER_SAMPLE)).anyMatch(other -> other != bits)) {
      throw new InputException(
          file + ": its samples of " + bits + " bits are not plain integers or floats of one size");
    }
    return type.get();
  }

  private void check(Path file) throws IOException {
    if (IntStream.of(width, height, depth, samples, tileWidth, tileHeight, tileDepth)
            .anyMatch(count -> count < 1)
        || samples < colours()
        || samples > Short.MAX_VALUE) {
      throw new IOException("a page has no size");
    }
    if (photometric > PALETTE && photometric != LUMA_CHROMA) {
      throw new InputException(
          file
              + (photometric == CMYK ? " is CMYK" : " has the colour space " + photometric)
              + "; save it as grey or RGB");
    }
    if (!isPicture() && !TiffStrip.COMPRESSIONS.contains(compression)) {
      throw new InputException(
          "%s uses the compression %s, which vvof cannot undo; save it with deflate or LZW"
              .formatted(
                  file, OTHER_COMPRESSIONS.getOrDefault(compression, "number " + compression)));
    }
    if (predictor > 3 || (predictor > 1 && type.bits() % Byte.SIZE != 0)) {
      throw new InputException(
          file + " uses the predictor " + predictor + ", which vvof cannot undo");
    }
    if (rowBytes() > MOST_ROW_BYTES
        || (double) tileWidth * tileHeight > Pictures.MOST_PIXELS * 4.0) {
      throw new InputException(
          file + ": too large; the limits are 16 MB a row, and 2³⁰ pixels a strip");
    }
  }

  /** Whether the page is left to an image library. */
  boolean isPicture() {
    return PICTURE_COMPRESSIONS.contains(compression) || photometric == LUMA_CHROMA;
  }

  int colours() {
    return photometric == RGB || photometric == LUMA_CHROMA ? 3 : 1;
  }

  /** How many of a pixel's samples make its brightness and its opacity. */
  int visibleSamples() {
    return colours() + (samples > colours() && (alpha == 1 || alpha == 2) ? 1 : 0);
  }

  /** The samples that a pixel has within one tile. */
  int interleaved() {
    return planar ? 1 : samples;
  }

  long rowBytes() {
    return ((long) tileWidth * interleaved() * type.bits() + Byte.SIZE - 1) / Byte.SIZE;
  }

  int tilesAcross() {
    return (width - 1) / tileWidth + 1;
  }

  int tilesDown() {
    return (height - 1) / tileHeight + 1;
  }

  /** Of one plane. */
  double tileCount() {
    return (double) tilesAcross() * tilesDown() * Math.ceil((double) depth / tileDepth);
  }

  /** What every page of a stack must share. */
  String described() {
    return "%s x %s%s pixels of %s %s-bit %s %s%s"
        .formatted(
            width,
            height,
            depth > 1 ? " x " + depth : "",
            samples,
            type.bits(),
            type.kind().name().toLowerCase(Locale.ROOT),
            planar ? "planes" : samples > 1 ? "samples" : "sample",
            (photometric == WHITE_IS_ZERO ? " from white" : "")
                + (isPicture() ? ", as fax or JPEG" : ""));
  }
}
