package org.binsense.shell.console;

import java.util.List;

/** Tells the user of each error in loading a plug-in once, for as long as it lasts. */
public final class PluginErrorAlerts {
  private final CommandContext context;
  private List<String> printed = List.of();

  public PluginErrorAlerts(CommandContext context) {
    this.context = context;
  }

  /** Prints the errors that are new since the last call. */
  public synchronized void poll() {
    List<String> errors = context.plugins().errors();
    errors.stream().filter(error -> !printed.contains(error)).forEach(context.console()::notice);
    printed = errors;
  }
}
