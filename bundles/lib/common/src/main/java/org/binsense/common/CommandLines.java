package org.binsense.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Commands that a user can paste into a POSIX shell. */
public final class CommandLines {
  private CommandLines() {}

  /** Returns the command that computes one trial again. */
  public static String replay(Path folder, String pipeline, Map<String, Double> point, long trial) {
    List<String> words =
        new ArrayList<>(List.of("replay", folder.toString(), "--pipeline", pipeline));
    point.forEach(
        (key, value) -> words.addAll(List.of("--at", key + "=" + MessageFormats.exact(value))));
    words.addAll(List.of("--trial", Long.toString(trial)));
    return of(words);
  }

  /** Returns {@code binsense} with these arguments, quoted where need be. */
  public static String of(List<String> arguments) {
    return arguments.stream()
        .map(CommandLines::quote)
        .collect(Collectors.joining(" ", "binsense ", ""));
  }

  private static String quote(String word) {
    return word.matches("[\\w./+,:@-][\\w./+,:@=-]*")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
