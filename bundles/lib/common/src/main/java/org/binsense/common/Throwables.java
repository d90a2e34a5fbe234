package org.binsense.common;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells in one line what a plug-in threw, and where. */
public final class Throwables {
  private static final String CAUSE = "Caused by: ";

  /** The first frame outside the JDK and the API is the one that the author can mend. */
  private static final Pattern OWN_FRAME =
      Pattern.compile("\\s+at (?!java\\.|jdk\\.|org\\.binsense\\.api\\.)\\S+\\((\\S+:\\d+)\\)");

  private Throwables() {}

  public static String describe(Throwable thrown) {
    var trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return describe(trace.toString());
  }

  /** Describes the root cause in a printed stack trace. */
  public static String describe(String trace) {
    int root = trace.lastIndexOf("\n" + CAUSE);
    List<String> lines = trace.substring(root < 0 ? 0 : root + 1 + CAUSE.length()).lines().toList();
    String what = lines.isEmpty() ? "" : lines.get(0).replaceFirst("^java\\.lang\\.", "");
    return lines.stream()
        .map(OWN_FRAME::matcher)
        .filter(Matcher::matches)
        .findFirst()
        .map(frame -> what + " (" + frame.group(1) + ")")
        .orElse(what);
  }
}
