package vvof.io.internal.image;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import vvof.io.internal.voxel.Samples;
import vvof.solver.Warning;

/**
 * The colours of an indexed image. They are for display, and the indices are its values, unless the
 * palette is some of the greys: that is how a grey picture is packed.
 */
final class Palette {
  /** What the key {@code palette} asks for. */
  enum Use {
    DEFAULT,
    INDICES,
    COLOURS
  }

  static final int WHITE = 255;

  private final double[] brightness;
  private final double[] opacity;
  private final boolean byColour;
  private final boolean doubtful;

  /** Each colour is alpha, red, green and blue, a byte each. */
  Palette(int[] colours, Use use) {
    brightness =
        Arrays.stream(colours)
            .mapToDouble(c -> Samples.luma((c >> 16) & WHITE, (c >> 8) & WHITE, c & WHITE))
            .toArray();
    opacity = Arrays.stream(colours).mapToDouble(c -> (c >>> 24) / (double) WHITE).toArray();
    boolean grey = Arrays.stream(colours).allMatch(c -> (c & 0xFFFFFF) == 0x010101 * (c & WHITE));
    long greys = Arrays.stream(brightness).distinct().count();
    // Entries that are not used are black or white, and may add a third grey to a mask's two.
    byColour = use == Use.DEFAULT ? grey && greys > 3 && greys <= WHITE : use == Use.COLOURS;
    doubtful = use == Use.DEFAULT && grey && brightness[0] > (byColour ? 0 : brightness[1]);
  }

  boolean isByColour() {
    return byColour;
  }

  Samples samples(IntToDoubleFunction index) {
    return new Samples(
        byColour ? n -> brightness[(int) index.applyAsDouble(n)] : index,
        Optional.of(n -> opacity[(int) index.applyAsDouble(n)]));
  }

  List<Warning> warnings(Path file) {
    return doubtful
        ? List.of(
            new Warning(
                "palette",
                "%s: its grey palette does not start from black, and the %s are read; shape.palette = \"%s\" reads the others"
                    .formatted(
                        file, byColour ? "colours" : "indices", byColour ? "indices" : "colours")))
        : List.of();
  }
}
