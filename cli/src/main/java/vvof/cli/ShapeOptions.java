package vvof.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vvof.cases.internal.source.CaseSource;

/** Short forms for the keys that a shape's file most often needs. */
final class ShapeOptions {
  @Option(
      names = "--threshold",
      paramLabel = "V",
      description = "A scan's values from V up are the body.")
  @Nullable String threshold;

  @Option(
      names = "--labels",
      paramLabel = "A,B",
      description = "These values of a label image are the body.")
  @Nullable String labels;

  @Option(names = "--invert", description = "Swap a scan's inside and outside.")
  boolean invert;

  @Option(
      names = "--scale",
      paramLabel = "S",
      description = "A voxel's size or a mesh's factor: a number, X,Y,Z, or 'file'.")
  @Nullable String scale;

  @Option(names = "--dimensions", paramLabel = "NX,NY,NZ", description = "The size of a .raw file.")
  @Nullable String dimensions;

  boolean isEmpty() {
    return !invert && Stream.of(threshold, labels, scale, dimensions).allMatch(Objects::isNull);
  }

  CaseSource applyTo(CaseSource original) {
    CaseSource source = with(original, "threshold", threshold);
    source = with(source, "labels", labels);
    source = with(source, "invert", invert ? "true" : null);
    source = with(source, "scale", scale);
    return with(source, "dimensions", dimensions);
  }

  private static CaseSource with(CaseSource source, String key, @Nullable String value) {
    if (value == null) {
      return source;
    }
    boolean bareList = value.contains(",") && !value.startsWith("[");
    return source.with("shape." + key, bareList ? "[" + value + "]" : value, "--" + key);
  }
}
