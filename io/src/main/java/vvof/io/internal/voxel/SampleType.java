package vvof.io.internal.voxel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** How one number is stored: an integer of up to 64 bits, or an IEEE float. */
public record SampleType(Kind kind, int bits, ByteOrder order) {
  public enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  /** From NumPy's letter for the kind, b, u, i or f, and a size in bytes. */
  public static Optional<SampleType> of(char letter, int bytes, ByteOrder order) {
    int kind = "uif".indexOf(letter == 'b' ? 'u' : letter);
    boolean known =
        kind >= 0 && List.of(1, 2, 4, 8).contains(bytes) && (letter != 'f' || bytes > 1);
    return known
        ? Optional.of(new SampleType(Kind.values()[kind], Byte.SIZE * bytes, order))
        : Optional.empty();
  }

  /** From a code such as {@code u2}, which must be valid. */
  public static SampleType of(String code, ByteOrder order) {
    return of(code.charAt(0), code.charAt(1) - '0', order).orElseThrow();
  }

  public int bytes() {
    return bits / Byte.SIZE;
  }

  /** The value of a full cell. Wider and signed integers are counts, with no white of their own. */
  public double white() {
    return kind == Kind.UNSIGNED && bits <= Short.SIZE ? (1 << bits) - 1 : 1;
  }

  /** The numbers in a buffer, by position. Odd widths are packed with the highest bit first. */
  public IntToDoubleFunction in(ByteBuffer buffer) {
    ByteBuffer bytes = buffer.slice().order(order);
    return switch (kind) {
      case FLOAT ->
          switch (bits) {
            case 16 -> n -> half(bytes.getShort(2 * n));
            case 32 -> n -> bytes.getFloat(4 * n);
            default -> n -> bytes.getDouble(8 * n);
          };
      case SIGNED ->
          switch (bits) {
            case 8 -> n -> bytes.get(n);
            case 16 -> n -> bytes.getShort(2 * n);
            case 32 -> n -> bytes.getInt(4 * n);
            default -> n -> (double) bytes.getLong(8 * n);
          };
      case UNSIGNED ->
          switch (bits) {
            case 8 -> n -> Byte.toUnsignedInt(bytes.get(n));
            case 16 -> n -> Short.toUnsignedInt(bytes.getShort(2 * n));
            case 32 -> n -> (double) Integer.toUnsignedLong(bytes.getInt(4 * n));
            case 64 -> n -> unsigned(bytes.getLong(8 * n));
            default -> n -> packed(bytes, n);
          };
    };
  }

  private static double unsigned(long value) {
    return (double) value + (value < 0 ? 0x1p64 : 0);
  }

  private int packed(ByteBuffer bytes, int index) {
    int value = 0;
    for (int bit = index * bits; bit < (index + 1) * bits; bit++) {
      value = (value << 1) | ((bytes.get(bit >> 3) >> (7 - (bit & 7))) & 1);
    }
    return value;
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
