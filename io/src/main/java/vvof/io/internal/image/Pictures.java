package vvof.io.internal.image;

import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.Samples;
import vvof.io.internal.voxel.Voxels;
import vvof.solver.Warning;

/**
 * Pictures that an image library decodes whole: PNG, and TIFF pages as fax or JPEG. Their stored
 * samples count, since Java's colour conversion would apply a gamma to grey.
 */
final class Pictures {
  static final long MOST_PIXELS = 1L << 28;

  /** No compression packs more pixels into a byte: deflate reaches 1032 × 8 at one bit each. */
  private static final long MOST_PIXELS_PER_BYTE = 20_000;

  private static final int PNG_HEADER_BYTES = 26;
  private static final int PNG_INDEXED = 3;

  private Pictures() {}

  static Voxels png(Path file, AxisKeys keys, Palette.Use use) throws IOException {
    ByteBuffer header;
    try (FileChannel channel = FileChannel.open(file)) {
      header = TiffDirectory.read(channel, 0, PNG_HEADER_BYTES, ByteOrder.BIG_ENDIAN);
      checkChunks(channel);
    }
    long[] shape = {header.getInt(20), header.getInt(16), 1};
    checkSize(file, shape[1], shape[0], 1);
    int kind = header.get(25);
    int bits = header.get(24);
    Palette.Use used = kind == PNG_INDEXED ? use : Palette.Use.COLOURS;
    boolean split = keys.channel().isPresent() && kind != PNG_INDEXED;
    shape[2] = split ? (kind & 2) + 1 + (kind >> 2) : 1;
    Axes axes = new Axes(file.toString(), shape, "yxc", Axes.Order.LAST_FASTEST, "y", keys);
    List<Warning> doubts =
        kind == PNG_INDEXED
            ? palette((IndexColorModel) readPng(file).getColorModel(), use).warnings(file)
            : List.of();
    Consumer<Rows> values =
        rows ->
            emit(
                FileErrors.decoded(file, () -> readPng(file)),
                used,
                (int) shape[2],
                (y, samples) ->
                    axes.emit(
                        new int[] {y, 0, 0},
                        new int[] {1, (int) shape[1], (int) shape[2]},
                        samples,
                        rows));
    return new Voxels(
            file.toString(),
            axes,
            bits == Short.SIZE ? 0xFFFF : Palette.WHITE,
            Voxels.Content.IMAGE,
            values)
        .doubted(doubts);
  }

  /** Finds a file that is cut short before memory is taken for its picture. */
  private static void checkChunks(FileChannel channel) throws IOException {
    ByteBuffer end = StandardCharsets.US_ASCII.encode("IEND");
    for (long at = 8; ; ) {
      ByteBuffer chunk = TiffDirectory.read(channel, at, 8, ByteOrder.BIG_ENDIAN);
      at += 12 + Integer.toUnsignedLong(chunk.getInt());
      if (chunk.equals(end)) {
        return;
      }
    }
  }

  static void checkSize(Path file, long width, long height, double pages) throws IOException {
    String size = "%s: %s x %s x %s pixels".formatted(file, width, height, (long) pages);
    if (width * height > MOST_PIXELS || (double) (width * height) * pages > Axes.MOST_VALUES) {
      throw new InputException(size + " is too large; the limit is 16384² a page and 4096³ in all");
    }
    if ((double) (width * height) * pages > (double) (MOST_PIXELS_PER_BYTE * Files.size(file))) {
      throw new InputException(size + " is more than a file of this size can hold");
    }
  }

  private static BufferedImage readPng(Path file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in, true, true);
      return reader.read(0);
    } finally {
      reader.dispose();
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

  private static Palette palette(IndexColorModel model, Palette.Use use) {
    return new Palette(
        IntStream.range(0, 1 << model.getPixelSize()).map(model::getRGB).toArray(), use);
  }
}
