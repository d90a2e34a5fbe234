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

/**
 * Reads NumPy's floats of 16 bytes, which are x86's or binary128 by the machine that wrote them. A
 * padded 0 of the first kind may look like any short number of the second, so only the whole array
 * tells.
 */
public final class LongDoubles {
  private static final int BYTES = 16;
  private static final int CHUNK = 1 << 16;

  private LongDoubles() {}

  public static BinaryNumberReader read(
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
        LongDouble bits = LongDouble.take(bytes, BYTES);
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
}
