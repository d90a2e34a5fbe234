package org.binsense.formats.binary;

import java.nio.ByteBuffer;

/** The ways in which binary files hold a real number. */
public enum NumberType {
  BOOLEAN(1),
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  X86_IN_12(12),
  X86_IN_16(16),
  FLOAT128(16);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Takes one number from a buffer, in the buffer's byte order. */
  double read(ByteBuffer from) {
    return switch (this) {
      case BOOLEAN -> from.get() == 0 ? 0 : 1;
      case INT8 -> from.get();
      case UINT8 -> Byte.toUnsignedInt(from.get());
      case INT16 -> from.getShort();
      case UINT16 -> from.getChar();
      case INT32 -> from.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt());
      case INT64 -> (double) from.getLong();
      case UINT64 -> unsigned(from.getLong());
      case FLOAT16 -> half(from.getChar());
      case FLOAT32 -> from.getFloat();
      case FLOAT64 -> from.getDouble();
      case X86_IN_12, X86_IN_16 -> LongDouble.read(from, bytes).asX86();
      case FLOAT128 -> LongDouble.read(from, bytes).asBinary128();
    };
  }

  static double unsigned(long value) {
    return value >= 0 ? (double) value : 2 * (double) ((value >>> 1) | (value & 1));
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent with bias 15, and 10 of fraction. */
  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction + 0x400), exponent - 25);
        };
    return bits >= 0x8000 ? -size : size;
  }
}
