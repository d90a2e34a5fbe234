package org.binsense.shell;

import java.util.List;

/** Tells the user of each fault in a plug-in once, for as long as it lasts. */
public final class FaultAlerts {
  private final CommandContext context;
  private List<String> told = List.of();

  public FaultAlerts(CommandContext context) {
    this.context = context;
  }

  /** Prints the faults that are new since the last call. */
  public synchronized void poll() {
    List<String> faults = context.plugins().errors();
    faults.stream().filter(fault -> !told.contains(fault)).forEach(context.console()::notice);
    told = faults;
  }
}
