package org.binsense.shell.interactive;

import java.io.PrintWriter;
import java.io.Writer;
import org.jline.reader.LineReader;

/** Writes through to a stream, but above the prompt while the user is typing. */
final class PromptAwareWriter extends Writer {
  private final LineReader reader;
  private final PrintWriter stream;
  private final StringBuilder pending = new StringBuilder();

  PromptAwareWriter(LineReader reader, PrintWriter stream) {
    this.reader = reader;
    this.stream = stream;
  }

  @Override
  public synchronized void write(char[] text, int start, int length) {
    pending.append(text, start, length);
  }

  @Override
  public synchronized void flush() {
    String text = pending.toString();
    pending.setLength(0);
    if (text.endsWith("\n") && reader.isReading()) {
      reader.printAbove(text);
    } else {
      stream.print(text);
      stream.flush();
    }
  }

  @Override
  public void close() {
    flush();
  }
}
