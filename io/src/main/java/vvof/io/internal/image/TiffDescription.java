package vvof.io.internal.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import vvof.io.internal.voxel.FlatArray;
import vvof.io.internal.voxel.VoxelSize;

/** What ImageJ, OME and tifffile say of a stack's axes and units, in its first page. */
final class TiffDescription {
  private static final Pattern SHAPE =
      Pattern.compile("^(?:\\{.*?\"shape\": *\\[|shape=\\()([\\d, ]{1,200})");
  private static final Pattern OME_PIXELS = Pattern.compile("<(?:\\w+:)?Pixels\\s[^>]*+");

  /** Dots per inch that programs write when they know no size. */
  private static final Set<Double> NOMINAL_RESOLUTIONS = Set.of(1.0, 72.0, 96.0);

  private final TiffDirectory tags;
  private final String text;
  private final boolean imageJ;

  /** The start tag of each OME image. */
  private final List<String> ome;

  /**
   * The axes that run over a stack's images, slowest first.
   *
   * @param inImage the names of an image's own axes, or empty for the usual ones
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Stack(long[] shape, String names, String inImage) {
    double count() {
      return FlatArray.count(shape);
    }
  }

  TiffDescription(TiffDirectory tags) throws IOException {
    this.tags = tags;
    text = tags.text(TIFF.TAG_IMAGE_DESCRIPTION);
    imageJ = text.startsWith("ImageJ=");
    ome =
        text.contains("OME")
            ? OME_PIXELS.matcher(text).results().map(MatchResult::group).toList()
            : List.of();
  }

  /** These programs store an array, and read it back whatever the tags say of its display. */
  boolean holdsArray() throws IOException {
    return imageJ
        || isOme()
        || SHAPE.matcher(text).find()
        || tags.text(TIFF.TAG_SOFTWARE).startsWith("tifffile");
  }

  boolean isOme() {
    return !ome.isEmpty();
  }

  int seriesCount() {
    return ome.size();
  }

  /** Whether further images may follow the first one's bytes without pages of their own. */
  boolean allowsTruncation() {
    return imageJ || text.contains("\"truncated\": true");
  }

  /** tifffile takes a first axis of 3 or 4 for colours, unless it is told the axes. */
  boolean mayHideSlices() {
    return (SHAPE.matcher(text).find() && !axes().contains("S"));
  }

  /**
   * @param image the shape of one image: rows, columns, and interleaved samples
   * @param planes the samples that are images of their own; 1 if there are none such
   */
  Optional<Stack> stack(long[] image, int samples, int planes) {
    if (imageJ) {
      long[] shape = {count("frames"), count("slices"), count("channels"), planes};
      boolean hyperstack = FlatArray.count(shape) == (double) count("images") * planes;
      return Optional.of(
          hyperstack
              ? new Stack(shape, "tzcc", "")
              : new Stack(new long[] {count("images"), planes}, "zc", ""));
    }
    if (isOme()) {
      String order =
          new StringBuilder(attribute("DimensionOrder").replaceAll("[^ZCT]", ""))
              .reverse()
              .toString();
      LongStream sizes =
          order
              .chars()
              .mapToLong(
                  axis ->
                      (long)
                          Math.max(
                              1,
                              number(attribute("Size" + (char) axis))
                                  / (axis == 'C' ? samples : 1)));
      return Optional.of(
          new Stack(
              LongStream.concat(sizes, LongStream.of(planes)).toArray(),
              order.toLowerCase(Locale.ROOT) + "c",
              ""));
    }
    Matcher shape = SHAPE.matcher(text);
    return shape.find()
        ? shaped(
            Pattern.compile("\\d{1,18}")
                .matcher(shape.group(1))
                .results()
                .mapToLong(n -> Long.parseLong(n.group()))
                .toArray(),
            image)
        : Optional.empty();
  }

  /** A shape that does not end in the image's was left behind by an edit. */
  private Optional<Stack> shaped(long[] shape, long[] image) {
    String axes =
        axes().length() == shape.length
            ? axes().toLowerCase(Locale.ROOT).replace('s', 'c').replaceAll("[^xyzct]", "?")
            : "?".repeat(shape.length);
    String names =
        IntStream.range(0, shape.length)
            .filter(n -> shape[n] != 1)
            .mapToObj(n -> axes.substring(n, n + 1))
            .collect(Collectors.joining());
    long[] real = Arrays.stream(shape).filter(length -> length != 1).toArray();
    long[] tail = Arrays.stream(image).filter(length -> length != 1).toArray();
    int lead = real.length - tail.length;
    if (lead < 0 || !Arrays.equals(real, lead, real.length, tail, 0, tail.length)) {
      return Optional.empty();
    }
    boolean named = names.contains("x") && names.contains("y") && image[0] > 1 && image[1] > 1;
    return Optional.of(
        new Stack(
            Arrays.copyOf(real, lead),
            names.substring(0, lead),
            named ? names.substring(lead) : ""));
  }

  private String axes() {
    return first(text, "\"axes\": *\"(\\w*)\"");
  }

  /** ImageJ stores signed 16-bit values as unsigned ones, with a straight line back. */
  boolean isCalibrated() {
    return imageJ && entry("cf").equals("0") && Double.isFinite(factor() + offset());
  }

  double factor() {
    return number(entry("c1"));
  }

  double offset() {
    return number(entry("c0"));
  }

  /** Along a row, a column and, in 3D, the stack. */
  Optional<VoxelSize> size(int dimensions, boolean transposed) throws IOException {
    double[] sides = {side(TIFF.TAG_X_RESOLUTION), side(TIFF.TAG_Y_RESOLUTION), Double.NaN};
    String unit =
        Map.of(2, "inch", 3, "cm").getOrDefault(tags.number(TIFF.TAG_RESOLUTION_UNIT, 2), "");
    if (isOme() && !attribute("PhysicalSizeX").isEmpty()) {
      unit = omeUnit('X');
      for (int axis = 0; axis < 3; axis++) {
        char name = "XYZ".charAt(axis);
        sides[axis] =
            VoxelSize.converted(number(attribute("PhysicalSize" + name)), omeUnit(name), unit);
      }
    } else if (imageJ) {
      unit = entry("unit").isEmpty() ? unit : entry("unit").replace("\\u00B5", "u");
      sides[1] =
          VoxelSize.converted(sides[1], entry("yunit").isEmpty() ? unit : entry("yunit"), unit);
      // ImageJ leaves out a spacing of 1.
      sides[2] =
          VoxelSize.converted(
              entry("spacing").isEmpty() ? 1 : Math.abs(number(entry("spacing"))),
              entry("zunit").isEmpty() ? unit : entry("zunit"),
              unit);
      sides[0] = Double.isNaN(sides[0]) ? 1 : sides[0];
    } else if (!unit.equals("cm")
        && NOMINAL_RESOLUTIONS.contains(Math.rint(1e6 / sides[0]) / 1e6)) {
      return Optional.empty();
    }
    double[] inSpace = transposed ? new double[] {sides[1], sides[0], sides[2]} : sides;
    return VoxelSize.of(Arrays.copyOf(inSpace, dimensions), unit, false);
  }

  private String omeUnit(char axis) {
    String unit = attribute("PhysicalSize" + axis + "Unit");
    return unit.isEmpty() ? "um" : unit.replaceAll("µ|μ|&#181;|&#xB5;", "u");
  }

  private double side(int tag) throws IOException {
    long[] fraction = tags.numbers(tag);
    return fraction.length == 2 ? (double) fraction[1] / (double) fraction[0] : Double.NaN;
  }

  private long count(String key) {
    return (long) Math.max(1, entry(key).isEmpty() ? 1 : number(entry(key)));
  }

  private String entry(String key) {
    return first(text, "(?m)^" + key + "=(.*)$").strip();
  }

  private String attribute(String name) {
    return first(ome.get(0), "\\s" + name + "=[\"']([^\"']*)");
  }

  private static String first(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .findFirst()
        .orElse("");
  }

  private static double number(String word) {
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException absent) {
      return Double.NaN;
    }
  }
}
