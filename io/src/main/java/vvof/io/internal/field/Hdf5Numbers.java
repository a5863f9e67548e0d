package vvof.io.internal.field;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import vvof.io.internal.files.InputException;

/** Decodes the stored bytes of HDF5's integers and IEEE floats, and of h5py's booleans. */
final class Hdf5Numbers {
  private final int size;
  private final ByteOrder order;
  private final boolean floating;
  private final boolean signed;

  Hdf5Numbers(DataType declared, String source) {
    DataType type = declared instanceof EnumDataType labels ? labels.getBaseType() : declared;
    size = type.getSize();
    floating = type instanceof FloatingPoint;
    signed = type instanceof FixedPoint whole && whole.isSigned();
    boolean plain =
        type instanceof FloatingPoint real
            ? real.getMantissaSize() == (size == 2 ? 10 : size == 4 ? 23 : 52)
            : type instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * size;
    if (!plain || !List.of(1, 2, 4, 8).contains(size)) {
      throw new InputException(source + " must hold plain integers, floats or booleans");
    }
    order = ((OrderedDataType) type).getByteOrder();
  }

  /** The bytes that one number takes. */
  int size() {
    return size;
  }

  /** The numbers in a buffer, by position. */
  IntToDoubleFunction of(ByteBuffer buffer) {
    ByteBuffer bytes = buffer.slice().order(order);
    return switch (size) {
      case 1 -> n -> signed ? bytes.get(n) : Byte.toUnsignedInt(bytes.get(n));
      case 2 ->
          floating
              ? n -> half(bytes.getShort(2 * n))
              : n -> signed ? bytes.getShort(2 * n) : Short.toUnsignedInt(bytes.getShort(2 * n));
      case 4 ->
          floating
              ? n -> bytes.getFloat(4 * n)
              : n -> (double) (bytes.getInt(4 * n) & (signed ? -1L : 0xFFFFFFFFL));
      default -> floating ? n -> bytes.getDouble(8 * n) : n -> whole(bytes.getLong(8 * n));
    };
  }

  private double whole(long bits) {
    return (double) bits + (bits < 0 && !signed ? 0x1p64 : 0);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int mantissa = bits & 1023;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) mantissa, -24);
          case 31 -> mantissa == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + mantissa, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
