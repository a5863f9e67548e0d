package vvof.io.internal.voxel;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** The values of a block and their opacities, by position. */
public record Samples(IntToDoubleFunction value, Optional<IntToDoubleFunction> opacity) {
  public Samples(IntToDoubleFunction value) {
    this(value, Optional.empty());
  }

  /** With the values {@code offset + factor × stored}. */
  public Samples calibrated(double factor, double offset) {
    return factor == 1 && offset == 0
        ? this
        : new Samples(n -> offset + factor * value.applyAsDouble(n), opacity);
  }

  /**
   * The brightness of pixels.
   *
   * @param bands grey, or red, green and blue; then alpha, if there is any
   */
  public static Samples ofPixels(
      List<IntToDoubleFunction> bands, double white, boolean premultiplied) {
    IntToDoubleFunction grey =
        bands.size() < 3
            ? bands.get(0)
            : n ->
                luma(
                    bands.get(0).applyAsDouble(n),
                    bands.get(1).applyAsDouble(n),
                    bands.get(2).applyAsDouble(n));
    if (bands.size() % 2 == 1) {
      return new Samples(grey);
    }
    IntToDoubleFunction alpha =
        n -> Math.max(0, Math.min(1, bands.get(bands.size() - 1).applyAsDouble(n) / white));
    return new Samples(
        premultiplied ? n -> Math.min(white, grey.applyAsDouble(n) / alpha.applyAsDouble(n)) : grey,
        Optional.of(alpha));
  }

  /** ITU-R BT.601, in whole weights so that a grey keeps its value exactly. */
  public static double luma(double red, double green, double blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000;
  }
}
