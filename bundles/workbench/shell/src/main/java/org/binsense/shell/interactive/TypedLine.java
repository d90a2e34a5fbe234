package org.binsense.shell.interactive;

import java.util.List;
import org.jline.reader.CompletingParsedLine;

/** The words before the cursor, as JLine's completion wants them. */
record TypedLine(String line, int cursor) implements CompletingParsedLine {
  private CommandLineTokenizer head() {
    return CommandLineTokenizer.of(line.substring(0, cursor));
  }

  @Override
  public List<String> words() {
    return head().words();
  }

  @Override
  public int wordIndex() {
    return words().size() - 1;
  }

  @Override
  public String word() {
    return words().get(wordIndex());
  }

  @Override
  public int wordCursor() {
    return word().length();
  }

  @Override
  public int rawWordCursor() {
    return cursor - head().lastStart();
  }

  @Override
  public int rawWordLength() {
    return rawWordCursor();
  }

  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    return CommandLineTokenizer.escape(candidate.toString());
  }
}
