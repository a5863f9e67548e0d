package vvof.io.internal.voxel;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import vvof.io.internal.files.Keys;

/**
 * What a case says of a file's axes.
 *
 * @param names a letter for each axis, in place of the file's own names
 */
public record AxisKeys(Optional<String> names, OptionalInt channel, OptionalInt frame) {
  public static final AxisKeys NONE =
      new AxisKeys(Optional.empty(), OptionalInt.empty(), OptionalInt.empty());

  public static AxisKeys of(Keys keys) {
    Optional<String> names =
        keys.has("axes")
            ? Optional.of(keys.text("axes").toLowerCase(Locale.ROOT))
            : Optional.empty();
    if (names.isPresent() && !names.get().matches("(?!.*(.).*\\1)(?=.*x)(?=.*y)[xyzct]+")) {
      throw keys.error(
          "axes", "must have x and y, and may have z, c for channels and t for frames, each once");
    }
    return new AxisKeys(names, keys.index("channel"), keys.index("frame"));
  }
}
