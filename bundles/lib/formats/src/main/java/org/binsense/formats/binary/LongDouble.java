package org.binsense.formats.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The bits of a long double: IEEE binary128, or x86's 80 bits under padding that may be anything.
 */
record LongDouble(long high, long low) {
  private static final int BIAS = 16383;
  private static final int EXPONENT = 0x7fff;

  /** Takes 12 or 16 bytes. */
  static LongDouble take(ByteBuffer from, int bytes) {
    if (from.order().equals(ByteOrder.BIG_ENDIAN)) {
      return new LongDouble(bytes == 16 ? from.getLong() : from.getInt(), from.getLong());
    }
    long low = from.getLong();
    return new LongDouble(bytes == 16 ? from.getLong() : from.getInt(), low);
  }

  double asX86() {
    return value((int) high, low);
  }

  double asBinary128() {
    return value((int) (high >>> 48), Long.MIN_VALUE | (high << 15) | (low >>> 49));
  }

  boolean isX86Zero() {
    return low == 0 && (high & EXPONENT) == 0;
  }

  /** x86 stores the leading 1 of the significand. */
  boolean fitsX86() {
    return isX86Zero() || (low < 0 && isUsual((int) high));
  }

  boolean fitsBinary128() {
    return (low == 0 && (high << 1) == 0) || isUsual((int) (high >>> 48));
  }

  /** Tells whether an exponent is in the range of a double, or that of infinity and NaN. */
  private static boolean isUsual(int signAndExponent) {
    int exponent = signAndExponent & EXPONENT;
    return exponent == EXPONENT || Math.abs(exponent - BIAS) <= 1074;
  }

  private static double value(int signAndExponent, long significand) {
    int exponent = signAndExponent & EXPONENT;
    double size =
        exponent == EXPONENT && (significand << 1) != 0
            ? Double.NaN
            : Math.scalb(NumberType.unsigned(significand), exponent - BIAS - 63);
    return (signAndExponent & 0x8000) != 0 ? -size : size;
  }
}
