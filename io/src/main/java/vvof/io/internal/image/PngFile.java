package vvof.io.internal.image;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.Voxels;
import vvof.solver.Warning;

/** A PNG as voxels. Its header is checked before the JDK decodes it. */
final class PngFile {
  private static final int HEADER_BYTES = 26;
  private static final int INDEXED = 3;

  private PngFile() {}

  static Voxels open(Path file, AxisKeys keys, Palette.Use use) throws IOException {
    ByteBuffer header;
    try (FileChannel channel = FileChannel.open(file)) {
      header = FileBytes.read(channel, 0, HEADER_BYTES, ByteOrder.BIG_ENDIAN);
      checkChunks(channel);
    }
    long[] shape = {header.getInt(20), header.getInt(16), 1};
    Pictures.checkSize(file, shape[1], shape[0], 1);
    int colourType = header.get(25);
    int bits = header.get(24);
    Palette.Use used = colourType == INDEXED ? use : Palette.Use.COLOURS;
    boolean split = keys.channel().isPresent() && colourType != INDEXED;
    // The colour type has the bit 2 for three colours, and the bit 4 for alpha.
    shape[2] = split ? (colourType & 2) + 1 + (colourType >> 2) : 1;
    Axes axes = new Axes(file.toString(), shape, "yxc", Axes.Order.LAST_FASTEST, "y", keys);
    List<Warning> doubts =
        colourType == INDEXED
            ? Pictures.palette((IndexColorModel) decode(file).getColorModel(), use).warnings(file)
            : List.of();
    Consumer<Rows> values =
        rows ->
            Pictures.emit(
                FileErrors.decoded(file, () -> decode(file)),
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
      ByteBuffer chunk = FileBytes.read(channel, at, 8, ByteOrder.BIG_ENDIAN);
      at += 12 + Integer.toUnsignedLong(chunk.getInt());
      if (chunk.equals(end)) {
        return;
      }
    }
  }

  private static BufferedImage decode(Path file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in, true, true);
      return reader.read(0);
    } finally {
      reader.dispose();
    }
  }
}
