package vvof.io.internal.field;

import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.voxel.SampleType;
import vvof.io.internal.voxel.Samples;

/** Decodes a dataset's bytes, with the packing and the masks of netCDF's CF conventions. */
final class Hdf5Samples {
  final SampleType type;

  /** netCDF's own mark for what was never written is also white, in the types that have one. */
  final boolean whiteMayBeUnwritten;

  private final double factor;
  private final double offset;
  private final double[] missing;
  private final double least;
  private final double most;
  private final ByteBuffer fill;
  private final boolean netCdf;

  Hdf5Samples(DatasetBase dataset, String source) {
    SampleType stored = type(dataset, source);
    boolean unsigned =
        stored.kind() == SampleType.Kind.SIGNED
            && Attributes.text(dataset, "_Unsigned").equalsIgnoreCase("true");
    type =
        unsigned ? new SampleType(SampleType.Kind.UNSIGNED, stored.bits(), stored.order()) : stored;
    DoubleUnaryOperator asStored =
        value ->
            unsigned && value < 0
                ? value + Math.scalb(1.0, type.bits())
                : type.kind() == SampleType.Kind.FLOAT && type.bits() == Float.SIZE
                    ? (float) value
                    : value;
    factor = first(dataset, "scale_factor", 1);
    offset = first(dataset, "add_offset", 0);
    double[] range = Attributes.numbers(dataset, "valid_range");
    least =
        asStored.applyAsDouble(
            range.length == 2 ? range[0] : first(dataset, "valid_min", Double.NaN));
    most =
        asStored.applyAsDouble(
            range.length == 2 ? range[1] : first(dataset, "valid_max", Double.NaN));
    fill = fill(dataset, type.bytes());
    netCdf = dataset.getHdfFile().getAttribute("_NCProperties") != null;
    double[] marks = Attributes.numbers(dataset, "_FillValue");
    double unwritten = type.in(fill).applyAsDouble(0);
    boolean unmarked = marks.length == 0 && netCdf && unwritten != 0;
    whiteMayBeUnwritten = unmarked && white() > 1 && unwritten == white();
    if (unmarked && !whiteMayBeUnwritten) {
      marks = new double[] {unwritten};
    }
    missing =
        DoubleStream.concat(
                Arrays.stream(marks), Arrays.stream(Attributes.numbers(dataset, "missing_value")))
            .map(asStored)
            .toArray();
  }

  double white() {
    return factor == 1 && offset == 0 ? type.white() : 1;
  }

  Samples in(ByteBuffer bytes) {
    IntToDoubleFunction stored = type.in(bytes);
    boolean masks = missing.length > 0 || !Double.isNaN(least) || !Double.isNaN(most);
    return new Samples(
            stored,
            masks ? Optional.of(n -> isMissing(stored.applyAsDouble(n)) ? 0 : 1) : Optional.empty())
        .calibrated(factor, offset);
  }

  /** The one value of a chunk that was never written. */
  Samples unwritten() {
    return netCdf ? new Samples(n -> 0, Optional.of(n -> 0)) : in(fill);
  }

  private boolean isMissing(double value) {
    for (double mark : missing) {
      if (value == mark || (Double.isNaN(value) && Double.isNaN(mark))) {
        return true;
      }
    }
    return value < least || value > most;
  }

  private static double first(Dataset dataset, String name, double fallback) {
    return Arrays.stream(Attributes.numbers(dataset, name)).findFirst().orElse(fallback);
  }

  private static ByteBuffer fill(DatasetBase dataset, int size) {
    if (dataset.getHeader().hasMessageOfType(FillValueMessage.class)) {
      FillValueMessage message = dataset.getHeader().getMessageOfType(FillValueMessage.class);
      ByteBuffer value = message.isFillValueDefined() ? message.getFillValue() : null;
      if (value != null && value.limit() > 0) {
        return ByteBuffer.allocate(value.limit()).put(value.duplicate().rewind()).rewind();
      }
    }
    return ByteBuffer.allocate(size);
  }

  private static SampleType type(Dataset dataset, String source) {
    DataType type =
        dataset.getDataType() instanceof EnumDataType labels
            ? labels.getBaseType()
            : dataset.getDataType();
    int size = type.getSize();
    char letter = '?';
    if (type instanceof FloatingPoint real
        && real.getMantissaSize() == (size == 2 ? 10 : size == 4 ? 23 : 52)) {
      letter = 'f';
    } else if (type instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * size) {
      letter = whole.isSigned() ? 'i' : 'u';
    }
    return SampleType.of(
            letter,
            size,
            type instanceof OrderedDataType ordered
                ? ordered.getByteOrder()
                : ByteOrder.LITTLE_ENDIAN)
        .orElseThrow(
            () -> new InputException(source + " must hold plain integers, floats or booleans"));
  }
}
