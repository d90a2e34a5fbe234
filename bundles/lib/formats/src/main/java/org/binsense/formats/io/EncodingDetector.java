package org.binsense.formats.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** Finds the encoding of a text file. */
public final class EncodingDetector {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** UTF-32 comes first: its little-endian mark starts with that of UTF-16. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  private static final int SAMPLE = 256;

  private EncodingDetector() {}

  /** Opens text past its byte-order mark. Text that is not marked or UTF-16 is taken as UTF-8. */
  public static Reader open(InputFile input) throws IOException {
    return open(input, UTF_8);
  }

  /** As {@link #open(InputFile)}, with another encoding for text that is not marked or UTF-16. */
  public static Reader open(InputFile input, Charset otherwise) throws IOException {
    byte[] start = input.readStart(SAMPLE);
    InputStream in = input.open();
    for (Charset charset : MARKED) {
      byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
      if (Arrays.equals(mark, Arrays.copyOf(start, mark.length)) && start.length >= mark.length) {
        in.skipNBytes(mark.length);
        return new InputStreamReader(in, charset);
      }
    }
    return new InputStreamReader(in, unmarked(start, otherwise));
  }

  /** Digits and Latin letters have a zero in every other byte of UTF-16. */
  private static Charset unmarked(byte[] start, Charset otherwise) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (4 * Math.abs(zeros[0] - zeros[1]) > start.length) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    return otherwise;
  }
}
