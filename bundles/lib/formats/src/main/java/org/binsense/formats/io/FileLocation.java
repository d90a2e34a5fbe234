package org.binsense.formats.io;

import java.util.Locale;
import org.binsense.api.BadInputException;

/** A file, or a spot in one, that a message can name. */
public interface FileLocation {
  /** The longest piece of a file that a message repeats. */
  int QUOTED_LENGTH = 40;

  /** Returns text such as "pools.mtx, line 7". */
  String where();

  /** Returns a spot inside this one. */
  default FileLocation at(String spot) {
    return () -> where() + ", " + spot;
  }

  /** Returns a line about this place, from a format string and its values. */
  @SuppressWarnings("AnnotateFormatMethod")
  default String say(String format, Object... values) {
    return where() + ": " + String.format(Locale.ROOT, format, values);
  }

  /** Returns the refusal with this cause and remedy, for the caller to throw. */
  default BadInputException refuse(String causeAndRemedy, Object... values) {
    return new BadInputException(say(causeAndRemedy, values));
  }

  /** Returns a file's text in a form that is safe to print: short, and without control codes. */
  static String quote(CharSequence text) {
    String start =
        text.length() > QUOTED_LENGTH ? text.subSequence(0, QUOTED_LENGTH) + "…" : text.toString();
    return "'" + start.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
  }
}
