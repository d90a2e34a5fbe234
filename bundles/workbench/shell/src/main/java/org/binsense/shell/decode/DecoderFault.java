package org.binsense.shell.decode;

import org.binsense.common.Throwables;
import org.binsense.runner.registry.Plugin;

/** A decoder broke. The message names it. */
final class DecoderFault extends RuntimeException {
  DecoderFault(Plugin<?> plugin, Throwable cause) {
    super("the " + plugin + " threw " + Throwables.describe(cause) + ".", cause);
  }
}
