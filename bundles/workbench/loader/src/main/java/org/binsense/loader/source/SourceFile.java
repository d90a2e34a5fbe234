package org.binsense.loader.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.binsense.api.BadInputException;
import org.binsense.common.TextFiles;

/** A one-file plug-in. Its bundle depends on these two and the tools, not on the file's folder. */
record SourceFile(String fileName, String text) {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** Decodes a file in any Unicode encoding that editors save. */
  static SourceFile decode(String fileName, byte[] bytes) {
    Charset charset = TextFiles.charset(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString().replaceAll("\r\n?", "\n");
    if (malformed) {
      long line = TextFiles.lineAt(text, text.length());
      throw BadInputException.of("line %d is not %s text. Save the file as UTF-8.", line, charset);
    }
    return new SourceFile(fileName, text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
  }
}
