package org.binsense.api.workbench;

import java.util.Arrays;
import java.util.HexFormat;
import org.binsense.api.BadInputException;

/**
 * A value for one key of a descriptor, or for one parameter of a plug-in.
 *
 * @param key a key, or keys joined by dots, as in {@code pipelines.mine.matrix.degree}
 * @param yaml the value in YAML or JSON, as in {@code 8} or {@code [0, 1, 2]}
 * @param origin how an error message names the place where the user wrote this
 * @since 1.2
 */
public record Setting(String key, String yaml, String origin) {
  /**
   * Reads {@code KEY=VALUE} as {@code --set} does. A relative path in it starts from the current
   * folder, whereas that in any other setting starts from the descriptor's.
   */
  public static Setting parse(String assignment) {
    String origin = "--set " + assignment;
    String[] parts = assignment.split("=", 2);
    if (parts.length < 2 || parts[0].isEmpty()) {
      throw new BadInputException(origin + ": write it as KEY=VALUE, as in --set trials=20.");
    }
    return new Setting(parts[0].strip(), parts[1], origin);
  }

  /** Returns one number, or a list of several, which sweeps a numeric parameter. */
  public static Setting of(String key, Number... values) {
    String yaml = values.length == 1 ? values[0].toString() : Arrays.toString(values);
    return new Setting(key, yaml, "setting " + key);
  }

  /** Returns a name, a path or any other text, which is never read as YAML. */
  public static Setting of(String key, String text) {
    var yaml = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = c == '"' || c == '\\' || Character.isISOControl(c);
      yaml.append(special ? "\\u" + HexFormat.of().toHexDigits(c) : String.valueOf(c));
    }
    return new Setting(key, yaml.append('"').toString(), "setting " + key);
  }
}
