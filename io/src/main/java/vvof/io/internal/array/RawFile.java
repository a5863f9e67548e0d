package vvof.io.internal.array;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.FlatArray;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.Voxels;

/** Values with no header of a known kind, x fastest. The case says all about them. */
public final class RawFile implements VoxelFormat {
  private static final String DIMENSIONS = "dimensions";
  private static final List<String> SAMPLES =
      List.of(
          "uint8", "int8", "uint16", "int16", "uint32", "int32", "uint64", "int64", "float32",
          "float64");

  @Override
  public List<String> types() {
    return List.of("raw");
  }

  @Override
  public String title() {
    return "raw values (.raw)";
  }

  @Override
  public List<String> keys() {
    return List.of(DIMENSIONS, "sample", "byte_order", "header_bytes");
  }

  @Override
  public List<String> endings() {
    return List.of(".raw");
  }

  @Override
  public Supplier<Voxels> open(Path file, Keys keys) {
    if (!keys.has(DIMENSIONS)) {
      throw new KeyNeededException(
          file + " does not say its size; give shape.dimensions, x first",
          "shape.dimensions=[NX,NY,NZ]");
    }
    List<Double> counts = keys.numbers(DIMENSIONS);
    if (counts.size() < 2
        || counts.size() > 3
        || counts.stream().anyMatch(count -> count < 1 || count != Math.rint(count))) {
      throw keys.error(DIMENSIONS, "must be 2 or 3 whole numbers, each 1 or more");
    }
    long[] shape = counts.stream().mapToLong(Double::longValue).toArray();
    String sample = keys.choice("sample", SAMPLES, "uint8");
    boolean big = keys.choice("byte_order", List.of("little", "big"), "little").equals("big");
    SampleType type =
        SampleType.of(
                sample.charAt(0),
                Integer.parseInt(sample.replaceAll("\\D", "")) / Byte.SIZE,
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
            .orElseThrow();
    int header = keys.index("header_bytes").orElse(0);
    AxisKeys axisKeys = AxisKeys.of(keys);
    return () ->
        FileErrors.decoded(
            file,
            () -> {
              Axes axes =
                  new Axes(
                      file.toString(),
                      shape,
                      "xyz".substring(0, shape.length),
                      Axes.Order.FIRST_FASTEST,
                      "",
                      axisKeys);
              long needed = header + (long) (FlatArray.count(shape) * type.bytes());
              // Nothing else shows that the keys are wrong.
              if (Files.size(file) != needed) {
                throw new InputException(
                    "%s has %s bytes, but %s values of %s take %s; check shape.dimensions, shape.sample and shape.header_bytes"
                        .formatted(file, Files.size(file), Arrays.toString(shape), sample, needed));
              }
              return new StoredArray(file, header, false, 0, type)
                  .voxels(file.toString(), axes, 1, 0);
            });
  }
}
