package org.binsense.formats.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;

/** The bits of a long double: IEEE binary128, or x86's 80 bits with arbitrary padding. */
public record LongDouble(long high, long low) {
  private static final int BIAS = 16383;
  private static final int EXPONENT = 0x7fff;
  private static final int BYTES = 16;
  private static final int CHUNK = 1 << 16;

  /**
   * Opens NumPy's floats of 16 bytes, whose format depends on the machine that wrote them. A padded
   * x86 zero may look like a short binary128 number, so only the whole array tells them apart.
   */
  public static BinaryNumberReader openArray(
      FileLocation place, InputStream in, ByteOrder order, long count) throws IOException {
    SizeLimits.checkEntries(place, count);
    List<InputStream> chunks = new ArrayList<>();
    boolean allFitX86 = true;
    boolean allX86Zero = true;
    boolean allFitBinary128 = true;
    for (long done = 0; done < count * BYTES; done += CHUNK) {
      SizeLimits.checkHeap(place, 2 * done);
      byte[] chunk = in.readNBytes((int) Math.min(CHUNK, count * BYTES - done));
      chunks.add(new ByteArrayInputStream(chunk));
      for (ByteBuffer bytes = ByteBuffer.wrap(chunk).order(order); bytes.remaining() >= BYTES; ) {
        LongDouble bits = read(bytes, BYTES);
        allFitX86 &= bits.fitsX86();
        allX86Zero &= bits.isX86Zero();
        allFitBinary128 &= bits.fitsBinary128();
      }
      if (chunk.length < CHUNK) {
        break;
      }
    }
    NumberType type =
        allFitBinary128 && (allX86Zero || !allFitX86) ? NumberType.FLOAT128 : NumberType.X86_IN_16;
    return new BinaryNumberReader(
        place, new SequenceInputStream(Collections.enumeration(chunks)), type, order, count);
  }

  /** Reads 12 or 16 bytes. */
  static LongDouble read(ByteBuffer from, int bytes) {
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

  private boolean isX86Zero() {
    return low == 0 && (high & EXPONENT) == 0;
  }

  /** x86 stores the leading 1 of the significand. */
  private boolean fitsX86() {
    return isX86Zero() || (low < 0 && isInRange((int) high));
  }

  private boolean fitsBinary128() {
    return (low == 0 && (high << 1) == 0) || isInRange((int) (high >>> 48));
  }

  /** Tells whether an exponent is in the range of a double, or that of infinity and NaN. */
  private static boolean isInRange(int signAndExponent) {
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
