package org.binsense.loader.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.binsense.api.BadInputException;

/** A one-file plug-in. Its bundle depends on these two and the tools, not on the file's folder. */
record SourceFile(String fileName, String text) {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** Decodes a file in any Unicode encoding that editors save. */
  static SourceFile decode(String fileName, byte[] bytes) {
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString().replaceAll("\r\n?", "\n");
    if (malformed) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw BadInputException.of("line %d is not %s text. Save the file as UTF-8.", line, charset);
    }
    return new SourceFile(fileName, text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
  }

  /** Java begins with an ASCII character, so zero bytes tell the encoding where no mark does. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < Integer.BYTES) {
      return UTF_8;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((head & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
      return UTF_16BE;
    }
    return head >>> 16 == 0xFFFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
