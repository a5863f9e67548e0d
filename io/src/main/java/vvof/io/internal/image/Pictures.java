package vvof.io.internal.image;

import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.Samples;

/**
 * Pictures that an image library decodes whole: PNG, and TIFF pages as fax or JPEG. Their stored
 * samples count, since Java's colour conversion would apply a gamma to grey.
 */
final class Pictures {
  static final long MOST_PIXELS = 1L << 28;

  /** No compression packs more pixels into a byte: deflate reaches 1032 × 8 at one bit each. */
  private static final long MOST_PIXELS_PER_BYTE = 20_000;

  private Pictures() {}

  static void checkSize(Path file, long width, long height, double pages) throws IOException {
    String size = "%s: %s x %s x %s pixels".formatted(file, width, height, (long) pages);
    if (width * height > MOST_PIXELS || (double) (width * height) * pages > Axes.MOST_VALUES) {
      throw new InputException(size + " is too large; the limit is 16384² a page and 4096³ in all");
    }
    if ((double) (width * height) * pages > (double) (MOST_PIXELS_PER_BYTE * Files.size(file))) {
      throw new InputException(size + " is more than a file of this size can hold");
    }
  }

  /** The JDK's own reader lacks BigTIFF. */
  static ImageReader tiffReader(ImageInputStream in) throws IOException {
    ImageReaderSpi plain = new TIFFImageReaderSpi();
    ImageReader reader =
        (plain.canDecodeInput(in) ? plain : new BigTIFFImageReaderSpi()).createReaderInstance();
    reader.setInput(in, false, true);
    return reader;
  }

  /** Takes each row of a picture, from the top. */
  interface RowTaker {
    void take(int y, Samples samples);
  }

  /** Gives each pixel's brightness, or else its first so many {@code channels}. */
  static void emit(BufferedImage image, Palette.Use use, int channels, RowTaker taker) {
    Raster raster = image.getRaster();
    ColorModel model = image.getColorModel();
    int bands = raster.getNumBands();
    int[] row = new int[raster.getWidth() * bands];
    Samples samples;
    if (model instanceof IndexColorModel indexed) {
      samples = palette(indexed, use).samples(n -> row[n]);
    } else if (channels > 1) {
      samples = new Samples(n -> row[n / channels * bands + n % channels]);
    } else {
      samples =
          Samples.ofPixels(
              IntStream.range(0, bands)
                  .<IntToDoubleFunction>mapToObj(band -> n -> row[n * bands + band])
                  .toList(),
              (1 << model.getComponentSize(0)) - 1,
              model.isAlphaPremultiplied());
    }
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, raster.getWidth(), 1, row);
      taker.take(y, samples);
    }
  }

  static Palette palette(IndexColorModel model, Palette.Use use) {
    return new Palette(
        IntStream.range(0, 1 << model.getPixelSize()).map(model::getRGB).toArray(), use);
  }
}
