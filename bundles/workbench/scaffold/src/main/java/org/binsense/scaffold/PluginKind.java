package org.binsense.scaffold;

import java.util.Locale;

/** The kinds of plug-in that have a template. Each prints as the user types it. */
public enum PluginKind {
  DECODER,
  MATRIX,
  EXPERIMENT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
