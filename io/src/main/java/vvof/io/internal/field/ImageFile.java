package vvof.io.internal.field;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * Reads a PNG or a TIFF stack as a field with one cell for each pixel: the top row at high y, and
 * the first page at low z. One page gives a 2D field. One layer of tiles is in memory at a time.
 */
public final class ImageFile {
  private static final long MAX_PAGE_PIXELS = 1L << 28;
  private static final long MAX_PIXELS = 1L << 36;

  /** No compression packs more pixels into a byte: deflate reaches 1032 × 8 at one bit each. */
  private static final long MOST_PIXELS_PER_BYTE = 20_000;

  private static final int SLAB = FractionField.TILE_EDGE;
  private static final Pattern IMAGEJ_COUNT =
      Pattern.compile("(?m)^(images|channels|frames|slices)=(\\d{1,9})$");

  /** Other images are taken too, so that they are refused as images and not as case files. */
  public static final class Format implements VoxelFormat {
    @Override
    public List<String> types() {
      return List.of("image");
    }

    @Override
    public boolean hasSignature(FileHead file) {
      return file.startsWith("\\x89PNG|II[*+]\\x00|MM\\x00[*+]");
    }

    @Override
    public List<String> endings() {
      return List.of(".png", ".tif", ".tiff", ".jpg", ".jpeg", ".bmp", ".gif");
    }

    @Override
    public VoxelSource open(Path file, Keys keys) {
      return levels -> read(file, levels);
    }
  }

  private final Path file;
  private final ImageReader reader;
  private final Levels levels;

  private ImageFile(Path file, ImageReader reader, Levels levels) {
    this.file = file;
    this.reader = reader;
    this.levels = levels;
  }

  private static FractionField read(Path file, Levels levels) {
    FileHead.checkReadable(file);
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      ImageReader reader = readerFor(in, file);
      try {
        reader.setInput(in, false, true);
        int pages = reader.getNumImages(true);
        if (reader.getFormatName().toLowerCase(Locale.ROOT).contains("tif")) {
          checkImageJ(file, pages);
        }
        return new ImageFile(file, reader, levels).field(pages);
      } finally {
        reader.dispose();
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The decoders report damage with every kind of exception.
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      String cause = FileErrors.reason(e);
      throw new InputException(
          file
              + ": the image is damaged or of an unsupported kind"
              + (cause.equals("null") ? "" : ": " + cause),
          e);
    }
  }

  /** The JDK's own TIFF reader lacks BigTIFF and the predictor for 16 bits. */
  private static ImageReader readerFor(ImageInputStream in, Path file) throws IOException {
    for (ImageReaderSpi tiff : List.of(new TIFFImageReaderSpi(), new BigTIFFImageReaderSpi())) {
      if (tiff.canDecodeInput(in)) {
        return tiff.createReaderInstance();
      }
    }
    ImageReader png = ImageIO.getImageReadersByFormatName("png").next();
    if (!png.getOriginatingProvider().canDecodeInput(in)) {
      throw new InputException(file + ": not a PNG or TIFF image");
    }
    return png;
  }

  /** ImageJ says in the description when the pages are not simply the slices of one stack. */
  private static void checkImageJ(Path file, int pages) throws IOException {
    String description;
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Directory tags = new TIFFReader().read(in);
      Entry entry = tags.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
      description = entry == null ? "" : String.valueOf(entry.getValue());
    }
    if (!description.startsWith("ImageJ=")) {
      return;
    }
    Map<String, Integer> counts = new HashMap<>();
    IMAGEJ_COUNT
        .matcher(description)
        .results()
        .forEach(match -> counts.put(match.group(1), Integer.valueOf(match.group(2))));
    if (counts.getOrDefault("channels", 1) > 1
        || (counts.getOrDefault("frames", 1) > 1 && counts.getOrDefault("slices", 1) > 1)) {
      throw new InputException(
          file + ": a hyperstack with several channels or frames; save one of them as a stack");
    }
    if (counts.getOrDefault("images", 1) > pages) {
      throw new InputException(
          "%s: has %s images but lists only %s, as ImageJ does past 4 GB; save it as BigTIFF"
              .formatted(file, counts.get("images"), pages));
    }
  }

  private FractionField field(int pages) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    checkSize(width, height, pages);
    FractionField.Builder field =
        FractionField.builder(
            pages == 1
                ? Grid.of(new double[2], 1, width, height)
                : Grid.of(new double[3], 1, width, height, pages));
    double[] band = new double[width * SLAB * Math.min(SLAB, pages)];
    for (int k = 0; k < pages; k += SLAB) {
      List<Pixels> slab = new ArrayList<>();
      for (int page = k; page < Math.min(k + SLAB, pages); page++) {
        slab.add(new Pixels(reader.read(page), levels, file + ": page " + (page + 1)));
      }
      for (int j = 0; j < height; j += SLAB) {
        int rows = Math.min(SLAB, height - j);
        for (int n = 0; n < rows * slab.size(); n++) {
          slab.get(n / rows).readRow(height - 1 - j - n % rows, band, n * width);
        }
        field.set(0, j, k, width, rows, slab.size(), band);
      }
    }
    return field.build();
  }

  private void checkSize(int width, int height, int pages) throws IOException {
    long pixels = (long) width * height;
    String size = file + ": " + width + " x " + height + " x " + pages + " pixels";
    if (pixels > MAX_PAGE_PIXELS || pixels * pages > MAX_PIXELS) {
      throw new InputException(size + " is too large; the limit is 16384² a page and 4096³ in all");
    }
    if (pixels * pages > MOST_PIXELS_PER_BYTE * Files.size(file)) {
      throw new InputException(size + " is more than a file of this size can hold");
    }
    for (int page = 1; page < pages; page++) {
      if (reader.getWidth(page) != width || reader.getHeight(page) != height) {
        throw new InputException(
            "%s: page %s is %s x %s pixels, but the first is %s x %s"
                .formatted(
                    file, page + 1, reader.getWidth(page), reader.getHeight(page), width, height));
      }
    }
  }
}
