package org.binsense.shell;

import java.io.PrintWriter;

/** Results on standard output; notices and one line of progress on standard error. */
final class Console {
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private boolean progressShown;

  /** Control codes are written only if standard error is a terminal. */
  Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  boolean isTerminal() {
    return terminal;
  }

  synchronized void print(String text) {
    clearProgress();
    out.println(text.stripTrailing());
    out.flush();
  }

  synchronized void notice(String message) {
    clearProgress();
    err.println("binsense: " + message);
    err.flush();
  }

  /** Replaces the last line of progress on a terminal, and adds a line anywhere else. */
  synchronized void progress(String line) {
    err.print(terminal ? CLEAR_LINE + line : line + System.lineSeparator());
    err.flush();
    progressShown = terminal;
  }

  synchronized void clearProgress() {
    if (progressShown) {
      err.print(CLEAR_LINE);
      err.flush();
      progressShown = false;
    }
  }

  /** Returns standard error, for text that is no notice. */
  PrintWriter err() {
    return err;
  }

  PrintWriter out() {
    return out;
  }
}
