package vvof.io.internal.image;

import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.Voxels;

/** A PNG, or a TIFF stack: the top row is at high y, and the first page at low z. */
public final class ImageFile implements VoxelFormat {
  static final String PALETTE = "palette";
  private static final String PNG = "\\x89PNG";
  private static final String TIFF_START = "II[*+]\\x00|MM\\x00[*+]";

  @Override
  public List<String> types() {
    return List.of("image");
  }

  @Override
  public String title() {
    return "PNG, TIFF";
  }

  @Override
  public List<String> keys() {
    return List.of(PALETTE);
  }

  @Override
  public boolean hasSignature(FileHead file) {
    return file.startsWith(PNG + "|" + TIFF_START);
  }

  @Override
  public List<String> endings() {
    return List.of(".png", ".tif", ".tiff");
  }

  @Override
  public Supplier<Voxels> open(Path file, Keys keys) {
    AxisKeys axes = AxisKeys.of(keys);
    Palette.Use use = paletteUse(keys);
    return () -> open(file, axes, use);
  }

  static Palette.Use paletteUse(Keys keys) {
    return keys.has(PALETTE)
        ? Palette.Use.valueOf(
            keys.choice(PALETTE, List.of("indices", "colours"), "").toUpperCase(Locale.ROOT))
        : Palette.Use.DEFAULT;
  }

  static Voxels open(Path file, AxisKeys keys, Palette.Use use) {
    FileHead head = FileHead.of(file);
    if (head.startsWith(PNG)) {
      return FileErrors.decoded(file, () -> PngFile.open(file, keys, use));
    }
    if (!head.startsWith(TIFF_START)) {
      throw new InputException(file + ": not a PNG or TIFF image");
    }
    return FileErrors.decoded(
        file,
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            return new TiffStack(channel, file, keys, use)
                .voxels(rows -> stream(file, keys, use, rows));
          }
        });
  }

  private static void stream(Path file, AxisKeys keys, Palette.Use use, Rows rows) {
    FileErrors.decoding(
        file,
        () -> {
          try (FileChannel channel = FileChannel.open(file)) {
            new TiffStack(channel, file, keys, use).stream(rows);
          }
        });
  }
}
