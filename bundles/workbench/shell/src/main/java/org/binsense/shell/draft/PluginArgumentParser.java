package org.binsense.shell.draft;

import org.binsense.api.workbench.PluginChoice;

/** Reads one plug-in that a command names as {@code NAME} or {@code NAME:KEY=VALUE,...}. */
public final class PluginArgumentParser {
  private PluginArgumentParser() {}

  /** Reads the word. The origin is how messages name its place, as in {@code --decoder bp}. */
  public static PluginChoice parse(String word, String origin) {
    return ShorthandParser.plugin(word, origin);
  }
}
