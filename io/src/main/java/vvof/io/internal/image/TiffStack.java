package vvof.io.internal.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.Samples;
import vvof.io.internal.voxel.Voxels;
import vvof.solver.Warning;

/** The pages of an open TIFF file as one array. Samples are numbers, and pass no colour model. */
final class TiffStack {
  /** By the Orientation tag, the axes whose index runs against the coordinate. */
  private static final List<String> FALLING = List.of("y", "xy", "x", "", "y", "xy", "x", "");

  private final Path file;
  private final List<TiffDirectory> pages;
  private final TiffPage first;
  private final TiffDescription description;
  private final Optional<Palette> palette;

  /** Whether a pixel's samples make one brightness, and are not an axis. */
  private final boolean merged;

  /** The samples of a pixel that are images of their own, and those that lie within an image. */
  private final int planes;

  private final int channels;
  private final TiffDescription.Stack stack;
  private final boolean transposed;
  private final List<Warning> doubts = new ArrayList<>();
  private final Axes axes;

  TiffStack(FileChannel channel, Path file, AxisKeys keys, Palette.Use use) throws IOException {
    this.file = file;
    pages = TiffDirectory.all(channel, file);
    TiffDirectory tags = pages.get(0);
    first = TiffPage.of(tags, file);
    description = new TiffDescription(tags);
    palette =
        palette(
            tags,
            use == Palette.Use.DEFAULT && description.holdsArray() ? Palette.Use.INDICES : use);
    int rank = 2 + (pages.size() > 1 || first.depth() > 1 ? 1 : 0);
    boolean slices =
        first.planar() && rank == 2 && first.colours() == 3 && description.mayHideSlices();
    boolean asked =
        keys.channel().isPresent()
            || keys.names().filter(names -> names.length() > rank).isPresent();
    merged = first.isPicture() || (first.visibleSamples() > 1 && !slices && !asked);
    palette.ifPresent(colours -> doubts.addAll(colours.warnings(file)));
    if (merged && rank == 2 && first.colours() == 3 && description.mayHideSlices()) {
      doubts.add(
          new Warning(
              "axes",
              "%s: the last axis of its array is read as %s colours; shape.axes = \"zyx\" reads it as x"
                  .formatted(file, first.samples())));
    }
    planes = first.planar() && !merged ? first.samples() : 1;
    channels = first.planar() || merged ? 1 : first.samples();
    stack = stack();
    Pictures.checkSize(file, first.width(), first.height(), stack.count());
    int orientation = Math.max(1, Math.min(FALLING.size(), tags.number(TIFF.TAG_ORIENTATION, 1)));
    transposed = orientation > 4;
    String inImage =
        stack.inImage().isEmpty()
            ? (transposed ? "xyc" : "yxc")
            : (stack.inImage() + "c").substring(0, 3);
    long[] shape =
        LongStream.concat(
                Arrays.stream(stack.shape()),
                LongStream.of(first.height(), first.width(), channels))
            .toArray();
    // An axis of length 1 must not take a name from a real one.
    String names =
        IntStream.range(0, stack.shape().length)
                .mapToObj(n -> shape[n] > 1 ? stack.names().substring(n, n + 1) : "?")
                .collect(Collectors.joining())
            + inImage;
    axes =
        new Axes(
            file.toString(),
            shape,
            names,
            Axes.Order.LAST_FASTEST,
            FALLING.get(orientation - 1),
            keys);
  }

  private Optional<Palette> palette(TiffDirectory tags, Palette.Use use) throws IOException {
    long[] map = tags.numbers(TIFF.TAG_COLOR_MAP);
    int count = map.length / 3;
    if (first.photometric() != TiffPage.PALETTE
        || first.samples() > 1
        || count != first.type().white() + 1) {
      return Optional.empty();
    }
    // Some programs store bytes where 16 bits are due.
    int shift = Arrays.stream(map).anyMatch(level -> level > Palette.WHITE) ? Byte.SIZE : 0;
    int[] colours = new int[count];
    Arrays.setAll(
        colours,
        n ->
            (int)
                (0xFF000000L
                    | ((map[n] >> shift) << 16)
                    | ((map[count + n] >> shift) << 8)
                    | (map[2 * count + n] >> shift)));
    return Optional.of(new Palette(colours, use));
  }

  /** The described axes where they fit the pages, and else the pages as slices. */
  private TiffDescription.Stack stack() {
    double listed = (double) pages.size() * planes * first.depth();
    long[] image = {first.height(), first.width(), first.interleaved()};
    Optional<TiffDescription.Stack> described =
        merged && first.planar() && description.mayHideSlices()
            ? Optional.empty()
            : description.stack(image, first.samples(), planes);
    double claimed = described.map(TiffDescription.Stack::count).orElse(0.0);
    if (claimed == listed || (claimed > listed && isTruncated())) {
      return described.orElseThrow();
    }
    if (description.seriesCount() > 1 && pages.size() > 1) {
      throw new InputException(
          file + ": holds " + description.seriesCount() + " OME series; save one of them alone");
    }
    // Each file of an OME set describes all of them.
    if (claimed > listed
        && !(description.isOme() && pages.size() == 1)
        && !(merged && first.planar())) {
      throw new InputException(
          "%s: cut short: it describes %s images, but holds %s"
              .formatted(file, (long) claimed, (long) listed));
    }
    return new TiffDescription.Stack(new long[] {pages.size(), planes, first.depth()}, "?c?", "");
  }

  private boolean isTruncated() {
    return pages.size() == 1
        && first.compression() == TiffStrip.PLAIN
        && first.tileWidth() == first.width()
        && description.allowsTruncation();
  }

  /** What the header says, with the values that {@code values} streams. */
  Voxels voxels(Consumer<Rows> values) throws IOException {
    for (int n = 0; n < pageCount(); n++) {
      tilesOf(n);
    }
    return new Voxels(file.toString(), axes, white(), Voxels.Content.IMAGE, values)
        .sized(description.size(axes.grid().dimensions(), transposed))
        .doubted(doubts);
  }

  private int pageCount() {
    return (int) (stack.count() / planes / first.depth());
  }

  private boolean isCalibrated() {
    return first.type().bits() == Short.SIZE && description.isCalibrated();
  }

  private double white() {
    SampleType type = first.type();
    if (first.isPicture()
        || palette.filter(colours -> colours.isByColour() || type.bits() < Byte.SIZE).isPresent()) {
      return type.bits() > Byte.SIZE && first.isPicture() ? type.white() : Palette.WHITE;
    }
    return isCalibrated()
        ? 1
        : type.kind() == SampleType.Kind.SIGNED && type.bits() == Short.SIZE
            ? Short.MAX_VALUE
            : type.white();
  }

  /** Where the tiles of a page are, all within the file. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tiles(TiffPage page, long[] starts, long[] lengths) {}

  private Tiles tilesOf(int number) throws IOException {
    TiffDirectory tags = pages.get(number < pages.size() ? number : 0);
    TiffPage page = TiffPage.of(tags, file);
    if (!page.described().equals(first.described())) {
      throw new InputException(
          "%s: page %s has %s, but the first has %s"
              .formatted(file, number + 1, page.described(), first.described()));
    }
    boolean tiled = tags.numbers(TIFF.TAG_TILE_OFFSETS).length > 0;
    long[] starts = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] lengths = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    long size = tags.channel.size();
    if (lengths.length == 0) {
      lengths = Arrays.stream(starts).map(start -> size - start).toArray();
    }
    if (!page.isPicture()
        && Math.min(starts.length, lengths.length)
            < page.tileCount() * page.samples() / page.interleaved()) {
      throw new IOException("page " + (number + 1) + " lacks some of its strips");
    }
    long shift =
        number < pages.size()
            ? 0
            : number
                * page.rowBytes()
                * page.height()
                * page.depth()
                * page.samples()
                / page.interleaved();
    for (int n = 0; n < Math.min(starts.length, lengths.length); n++) {
      starts[n] += shift;
      if (starts[n] < 0 || lengths[n] < 0 || lengths[n] > size - starts[n]) {
        throw new EOFException();
      }
    }
    return new Tiles(page, starts, lengths);
  }

  void stream(Rows rows) throws IOException {
    if (first.isPicture()) {
      streamPictures(rows);
      return;
    }
    for (int number = 0; number < pageCount(); number++) {
      Tiles tiles = tilesOf(number);
      TiffPage page = tiles.page();
      List<TiffStrip> strips =
          Stream.generate(() -> new TiffStrip(page))
              .limit(merged && page.planar() ? page.visibleSamples() : 1)
              .toList();
      Samples samples = samples(page, strips);
      int count = (int) page.tileCount();
      for (int tile = 0; tile < planes * count; tile++) {
        for (int band = 0; band < strips.size(); band++) {
          strips
              .get(band)
              .open(
                  pages.get(0).channel,
                  tiles.starts()[band * count + tile],
                  tiles.lengths()[band * count + tile]);
        }
        streamTile(
            page, (long) number * planes + tile / count, tile % count, strips, samples, rows);
        for (TiffStrip strip : strips) {
          strip.finish();
        }
      }
    }
  }

  private void streamTile(
      TiffPage page, long plane, int tile, List<TiffStrip> strips, Samples samples, Rows rows)
      throws IOException {
    int x = tile % page.tilesAcross() * page.tileWidth();
    int y = tile / page.tilesAcross() % page.tilesDown() * page.tileHeight();
    int z = tile / page.tilesAcross() / page.tilesDown() * page.tileDepth();
    int layers = Math.min(page.tileDepth(), page.depth() - z);
    int height = Math.min(page.tileHeight(), page.height() - y);
    int[] layout = layout(page.tileWidth());
    for (int layer = 0; layer < layers; layer++) {
      int[] start = start(plane * page.depth() + z + layer, x);
      for (int row = 0; row < (layer < layers - 1 ? page.tileHeight() : height); row++) {
        for (TiffStrip strip : strips) {
          strip.nextRow();
        }
        if (row < height) {
          start[start.length - 3] = y + row;
          axes.emit(start, layout, samples, rows);
        }
      }
    }
  }

  private Samples samples(TiffPage page, List<TiffStrip> strips) throws IOException {
    IntToDoubleFunction stored = strips.get(0).samples();
    if (palette.isPresent()) {
      return palette.get().samples(stored);
    }
    Samples samples = new Samples(stored);
    if (merged) {
      samples =
          Samples.ofPixels(
              IntStream.range(0, page.visibleSamples())
                  .<IntToDoubleFunction>mapToObj(
                      band ->
                          page.planar()
                              ? strips.get(band).samples()
                              : n -> stored.applyAsDouble(n * page.samples() + band))
                  .toList(),
              white(),
              page.alpha() == 1);
    }
    if (isCalibrated()) {
      return samples.calibrated(description.factor(), description.offset());
    }
    return page.photometric() == TiffPage.WHITE_IS_ZERO && !description.holdsArray()
        ? samples.calibrated(-1, white())
        : samples;
  }

  /** The library gives a picture as it is shown, so an array's inversion must be undone. */
  private void streamPictures(Rows rows) throws IOException {
    boolean inverted = first.photometric() == TiffPage.WHITE_IS_ZERO && description.holdsArray();
    int[] layout = layout(first.width());
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      ImageReader reader = Pictures.tiffReader(in);
      for (int number = 0; number < pages.size(); number++) {
        int[] start = start(number, 0);
        BufferedImage image = reader.read(pages.get(number).number);
        if (image.getWidth() != first.width()
            || image.getHeight() != first.height()
            || first.depth() > 1) {
          throw new IOException("a picture does not have its page's size");
        }
        Pictures.emit(
            image,
            Palette.Use.COLOURS,
            1,
            (y, samples) -> {
              start[start.length - 3] = y;
              axes.emit(start, layout, inverted ? samples.calibrated(-1, white()) : samples, rows);
            });
      }
      reader.dispose();
    }
  }

  /** The block that one row of a tile is. */
  private int[] layout(int width) {
    return IntStream.concat(
            Arrays.stream(stack.shape()).mapToInt(axis -> 1), IntStream.of(1, width, channels))
        .toArray();
  }

  /** The index of a pixel in the top row of an image. */
  private int[] start(long image, int x) {
    long[] shape = stack.shape();
    int[] start = new int[shape.length + 3];
    long rest = image;
    for (int n = shape.length - 1; n >= 0; rest /= shape[n--]) {
      start[n] = (int) (rest % shape[n]);
    }
    start[shape.length + 1] = x;
    return start;
  }
}
