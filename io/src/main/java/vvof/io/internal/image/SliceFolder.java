package vvof.io.internal.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.VoxelSize;
import vvof.io.internal.voxel.Voxels;
import vvof.solver.Warning;

/** A folder of PNG or TIFF slices, in natural order: {@code s2} comes before {@code s10}. */
public final class SliceFolder implements VoxelFormat {
  private static final int MOST_SLICES = 1 << 16;
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern LAST_NUMBER = Pattern.compile("(\\d{1,18})\\D*$");

  /** No file name is longer. */
  private static final int LONGEST_NUMBER = 255;

  @Override
  public List<String> types() {
    return List.of("slices");
  }

  @Override
  public String title() {
    return "a folder of slices";
  }

  @Override
  public List<String> keys() {
    return List.of(ImageFile.PALETTE);
  }

  @Override
  public boolean hasSignature(FileHead file) {
    return Files.isDirectory(file.path());
  }

  @Override
  public List<String> endings() {
    return List.of();
  }

  @Override
  public Supplier<Voxels> open(Path folder, Keys keys) {
    AxisKeys axes = AxisKeys.of(keys);
    Palette.Use use = ImageFile.paletteUse(keys);
    return () -> {
      List<Path> files = FileErrors.decoded(folder, () -> list(folder));
      return stacked(folder, files.stream().map(file -> ImageFile.open(file, axes, use)).toList())
          .doubted(doubts(folder, files));
    };
  }

  private static List<Path> list(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> entries = Files.list(folder)) {
      files =
          entries
              .filter(file -> name(file).matches("[^.].*\\.(png|tiff?)"))
              .limit(MOST_SLICES + 1)
              .toList();
    }
    if (files.isEmpty() || files.size() > MOST_SLICES) {
      throw new InputException(
          folder
              + ": a folder of slices must hold from 1 to "
              + MOST_SLICES
              + " PNG or TIFF files");
    }
    if (Files.exists(folder.resolve("fields.xdmf"))) {
      throw new InputException(
          folder + " holds a run, not slices; give one of the snapshots in its fields folder");
    }
    if (files.stream().map(file -> name(file).endsWith(".png")).distinct().count() > 1) {
      throw new InputException(
          folder + " holds both PNG and TIFF files; keep only the slices there");
    }
    Map<Path, String> keys =
        files.stream().collect(Collectors.toMap(file -> file, SliceFolder::sortKey));
    return files.stream()
        .sorted(
            Comparator.<Path, String>comparing(keys::get).thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  private static String sortKey(Path file) {
    return DIGITS
        .matcher(name(file))
        .replaceAll(
            number -> "0".repeat(LONGEST_NUMBER - number.group().length()) + number.group());
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static Voxels stacked(Path folder, List<Voxels> slices) {
    Voxels first = slices.get(0);
    for (Voxels slice : slices) {
      if (slice.grid().dimensions() > 2) {
        throw new InputException(slice.source() + " is a stack itself, not a slice");
      }
      if (!described(slice).equals(described(first))) {
        throw new InputException(
            "%s has %s, but %s has %s"
                .formatted(slice.source(), described(slice), first.source(), described(first)));
      }
    }
    if (slices.size() == 1) {
      return first;
    }
    long[] shape = {slices.size(), first.axes().count(1), first.axes().count(0)};
    String names = first.axes().direction(0) == 0 ? "zyx" : "zxy";
    Axes axes =
        new Axes(folder.toString(), shape, names, Axes.Order.LAST_FASTEST, "", AxisKeys.NONE);
    Consumer<Rows> values =
        rows ->
            IntStream.range(0, slices.size())
                .forEach(
                    z ->
                        slices
                            .get(z)
                            .values()
                            .accept(
                                (u, v, w, count, run, opacity) ->
                                    rows.row(u, v, z, count, run, opacity)));
    return new Voxels(folder.toString(), axes, first.white(), Voxels.Content.IMAGE, values)
        .sized(
            first
                .size()
                .flatMap(
                    size ->
                        VoxelSize.of(
                            new double[] {size.side(0), size.side(1), Double.NaN},
                            size.unit(),
                            size.isDefault())))
        .doubted(first.warnings());
  }

  private static String described(Voxels slice) {
    return "%s x %s pixels with white at %s%s"
        .formatted(
            slice.grid().cells(0),
            slice.grid().cells(1),
            Numbers.exact(slice.white()),
            slice.axes().direction(0) == 0 ? "" : ", stored on its side");
  }

  /** A stray picture or a lost slice shows in the names. */
  private static List<Warning> doubts(Path folder, List<Path> files) {
    for (int n = 1; n < files.size(); n++) {
      String before = name(files.get(n - 1));
      String after = name(files.get(n));
      boolean alike =
          DIGITS.matcher(before).replaceAll("0").equals(DIGITS.matcher(after).replaceAll("0"));
      if (!alike
          || number(after) - number(before)
              != number(name(files.get(1))) - number(name(files.get(0)))) {
        return List.of(
            new Warning(
                "slices",
                "%s: the names are not evenly numbered, as where %s follows %s; a slice may be missing or stray"
                    .formatted(
                        folder, files.get(n).getFileName(), files.get(n - 1).getFileName())));
      }
    }
    return List.of();
  }

  private static long number(String name) {
    Matcher number = LAST_NUMBER.matcher(name);
    return number.find() ? Long.parseLong(number.group(1)) : 0;
  }
}
