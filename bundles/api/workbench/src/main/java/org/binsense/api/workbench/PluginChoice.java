package org.binsense.api.workbench;

import java.util.List;
import java.util.stream.Stream;

/**
 * A plug-in by name, with values for some of its parameters. The others keep their defaults.
 *
 * @param plugin {@code NAME}, {@code NAME@VERSION}, or a descriptor's {@code {type: NAME, ...}}
 * @param settings applied in order
 * @param origin how an error message names the place where the user wrote this
 * @since 1.2
 */
public record PluginChoice(String plugin, List<Setting> settings, String origin) {
  /** Copies the settings. */
  public PluginChoice {
    settings = List.copyOf(settings);
  }

  /** Returns a plug-in with these settings. */
  public static PluginChoice of(String plugin, Setting... settings) {
    return new PluginChoice(plugin, List.of(settings), "plug-in " + plugin);
  }

  /** Returns a copy with one more setting. */
  public PluginChoice with(Setting setting) {
    return new PluginChoice(
        plugin, Stream.concat(settings.stream(), Stream.of(setting)).toList(), origin);
  }
}
