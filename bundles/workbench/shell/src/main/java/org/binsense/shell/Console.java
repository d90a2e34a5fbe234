package org.binsense.shell;

import java.io.PrintWriter;

/** Results on standard output; notices and one line of progress on standard error. */
public final class Console {
  private static final String CLEAR_LINE = "\r\033[K";

  /** A line that wrapped in a narrow window could not be cleared. */
  private static final String UNWRAPPED = "\033[?7l%s\033[?7h";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private boolean progressShown;

  /** Control codes are written only if standard error is a terminal. */
  public Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public boolean isTerminal() {
    return terminal;
  }

  public synchronized void print(String text) {
    clearProgress();
    out.println(text.stripTrailing());
    out.flush();
  }

  public synchronized void notice(String message) {
    clearProgress();
    err.println("binsense: " + message);
    err.flush();
  }

  /** Replaces the last line of progress on a terminal, and adds a line anywhere else. */
  synchronized void progress(String line) {
    err.print(terminal ? CLEAR_LINE + UNWRAPPED.formatted(line) : line + System.lineSeparator());
    err.flush();
    progressShown = terminal;
  }

  public synchronized void clearProgress() {
    if (progressShown) {
      err.print(CLEAR_LINE);
      err.flush();
      progressShown = false;
    }
  }

  /** Returns standard error, for text that is no notice. */
  public PrintWriter err() {
    return err;
  }

  public PrintWriter out() {
    return out;
  }
}
